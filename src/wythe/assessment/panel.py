"""One pier or spandrel: its strength, its mode of failure and its curve."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from wythe.analysis.single import Backbone, backbone
from wythe.assessment.result import Result, Table, described, expect, idle_rules
from wythe.building import Document, Panel
from wythe.codes.laws import MemberLaws
from wythe.codes.registry import code_for
from wythe.errors import InputError, Problem
from wythe.frame import Member, Rigidity, SpandrelData, Y
from wythe.units import KN, MM


@dataclass(frozen=True, eq=False, repr=False)
class PanelResult(Result):
    """A panel's shear `strength`, the `mode` that sets it, and the drift at which it fails."""

    command = "panel"

    strength: float
    mode: str
    ultimate_drift: float
    _backbone: Backbone
    _laws: MemberLaws

    def _content(self) -> dict[str, Any]:
        curve = self._backbone
        return {
            "strength_kN": self.strength / KN,
            "mode": self.mode,
            "ultimate_drift": self.ultimate_drift,
            "stiffness_kN_per_m": curve.stiffness / KN,
            "mechanisms": {mode: {"strength_kN": v / KN} for mode, v in curve.strengths.items()},
            "curve": {
                "displacement_mm": [displacement / MM for displacement, _ in curve.points],
                "base_shear_kN": [shear / KN for _, shear in curve.points],
            },
        }

    def _tables(self) -> dict[str, Table]:
        curve = self._content()["curve"]
        return {"curve": [tuple(curve), *zip(*curve.values(), strict=True)]}


def _member(given: Panel, laws: MemberLaws) -> Member:
    if given.kind == "pier":
        depth, span = given.length, given.height
        law = laws.pier("", depth, span, given.thickness)
    else:
        depth, span = given.height, given.length
        law = laws.spandrel(
            SpandrelData(
                "",
                depth,
                span,
                given.thickness,
                given.tie,
                True,
                None if given.lintel == "none" else given.lintel,
                given.pier_stress,
            )
        )
    masonry, cracked = laws.masonry(""), given.modelling.cracked_stiffness
    return Member(
        name=given.kind,
        kind="pier" if given.kind == "pier" else "spandrel",
        nodes=(0, 1),
        ends=((0.0, 0.0, 0.0), (0.0, 0.0, span)),
        normal=Y,
        rigidity=Rigidity.rectangle(
            depth, given.thickness, cracked * masonry.E, cracked * masonry.G
        ),
        law=law,
        depth=depth,
        width=given.thickness,
        storey=0,
    )


def panel(panel: Document) -> PanelResult:
    """Push one pier or spandrel to failure, by the laws of its code."""
    given = expect(panel, Panel, "panel")
    code = code_for(given)
    laws = code.laws()
    member = _member(given, laws)
    if given.axial >= member.law.compression:
        message = (
            f"the axial force crushes the panel, which takes {member.law.compression / KN:.0f} kN"
        )
        raise InputError([Problem(message, ("axial",))], given.source)
    curve = backbone(member, given.axial, given.shear_span, given.modelling.drift)
    mode, strength = next(iter(curve.strengths.items()))
    doubts = [*laws.warnings, *idle_rules(code)]
    if given.material.weight:
        message = "weight is not used: 'axial' is the force along the whole panel"
        doubts.append(Problem(message, ("material", "weight")))
    for key in ("tie", "lintel", "pier_stress"):
        if getattr(given, key) and given.kind == "pier":
            doubts.append(Problem(f"{key} is not used: it belongs to a spandrel", (key,)))
    if not strength:
        doubts.append(
            Problem("with no axial force and no tie the panel has no strength", ("axial",))
        )
    return PanelResult(
        described(code, doubts),
        code,
        code.rules.used,
        strength,
        mode,
        curve.ultimate_drift,
        curve,
        laws,
    )
