"""Validate and mesh a building, and give its weights, wall areas and periods."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from wythe.assessment.result import Result, Table, described, expect
from wythe.assessment.structure import Structure, prepare
from wythe.building import Building, Document


@dataclass(frozen=True, eq=False, repr=False)
class CheckResult(Result):
    """The model of a building: its whole `mass`, its panel counts and its `periods`."""

    command = "check"

    mass: float
    piers: int
    spandrels: int
    periods: tuple[float, ...]
    _structure: Structure

    def _content(self) -> dict[str, Any]:
        return self._structure.summary()

    def _tables(self) -> dict[str, Table]:
        return {"members": self._structure.member_table()}


def check(building: Document) -> CheckResult:
    """Mesh a building and analyse it under its own weight."""
    structure = prepare(expect(building, Building, "check"))
    frame, code = structure.frame, structure.code
    return CheckResult(
        warnings=described(code, structure.warnings),
        _code=code,
        _rules=code.rules.used,
        mass=frame.total_mass,
        piers=frame.count("pier"),
        spandrels=frame.count("spandrel"),
        periods=tuple(structure.modes.periods.tolist()),
        _structure=structure,
    )
