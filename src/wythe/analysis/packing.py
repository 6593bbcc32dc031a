"""Members and their laws as the engine's records."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import get_args

import numpy as np

from wythe.engine import data
from wythe.engine.data import Floats, Records
from wythe.frame import (
    CompressedLength,
    Coulomb,
    Criterion,
    Member,
    Mode,
    MomentCurve,
    PrincipalStress,
    StressBlock,
)

MODES: tuple[Mode, ...] = get_args(Mode)
_SIDES = {"start": 1, "middle": 0, "end": -1}


def bending_stiffness(member: Member) -> tuple[float, float]:
    """The moments at the near and the far end for a unit chord rotation (Timoshenko)."""
    length, rigidity = member.length, member.rigidity
    shear = 12 * rigidity.bending / (rigidity.shear * length**2)
    scale = rigidity.bending / (length * (1 + shear))
    return (4 + shear) * scale, (2 - shear) * scale


def pack_members(members: Sequence[Member], drift: str) -> tuple[Records, Records, Floats]:
    """The records of the members and of their criteria, and the points of their moment curves."""
    packed: list[tuple[float, ...]] = []
    rows: list[tuple[float, ...]] = []
    points: list[tuple[float, float]] = [(0.0, 0.0)]
    for member in members:
        first_row, length = len(rows), member.length
        # Moments come first: where two edges coincide, the earlier one names the mode.
        for criterion in sorted(member.law.criteria, key=lambda c: c.mode != "flexure"):
            first_point, limit = len(points), criterion.drift
            if isinstance(criterion, MomentCurve):
                points += criterion.points
            rows += [
                (
                    side,
                    p0,
                    p1,
                    p2,
                    limit.cap,
                    limit.intercept,
                    limit.slope,
                    limit.max_span,
                    limit.residual,
                    limit.ultimate,
                    kind,
                    MODES.index(criterion.mode),
                    first_point,
                    len(points),
                )
                for kind, side, p0, p1, p2 in _rows(criterion, length)
            ]
        packed.append(
            (
                member.rigidity.axial / length,
                *bending_stiffness(member),
                length,
                member.weight / 2,
                member.law.compression - member.weight / 2,
                member.law.tension,
                0.0,
                0.0,
                drift == "mean",
                first_row,
                len(rows),
                0,
                0,
                0,
            )
        )
    return np.array(packed, data.MEMBER), np.array(rows, data.ROW), np.array(points, float)


def _rows(criterion: Criterion, length: float) -> Iterator[tuple[int, int, float, float, float]]:
    """Kind, side and parameters. A bound on the shear is a bound on Mi + Mj, hence `length`."""
    match criterion:
        case StressBlock(depth=depth, crushing=crushing):
            for side in (1, -1):
                yield data.STRESS_BLOCK, side, depth / 2, 1 / crushing, 0.0
        case MomentCurve(section=end):
            for side in (1, -1) if end is None else (_SIDES[end],):
                yield data.MOMENT_CURVE, side, 0.0, 0.0, 0.0
        case Coulomb(cohesion=cohesion, friction=friction, section=section):
            yield data.COULOMB, _SIDES[section], cohesion * length, friction * length, 0.0
        case PrincipalStress(unloaded=unloaded, tension=tension):
            yield data.PRINCIPAL_STRESS, 0, unloaded * length, 1 / tension, 0.0
        case CompressedLength(cohesion=cohesion, friction=friction, depth=depth):
            whole, rubbing = cohesion * length, friction * length
            yield data.COULOMB, -1, whole, rubbing, 0.0  # uncracked: the lighter end is weaker
            for side in (1, -1) if cohesion > 0 else ():
                yield data.CRACKED_SECTION, side, 1.5 * whole, rubbing, 3 * whole / depth
        case _:
            raise TypeError(f"the engine has no criterion {type(criterion).__name__}")
