"""The strength and the drift capacity of a member, as numbers. No code clause appears here.

N is the axial force, positive in compression. Each criterion bounds the end moments or the
shear, and the lowest governs.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

Mode = Literal["flexure", "sliding", "diagonal", "stepped", "shear"]
Section = Literal["start", "middle", "end"]


@dataclass(frozen=True)
class DriftLimit:
    """The drift at which a yielded member loses strength.

    It is `min(cap, intercept - slope * N)`. With `max_span` it is also multiplied by the shear
    span over the member's length, the span being taken as at most `max_span`. Beyond it the
    member keeps the share `residual` of its strength until the drift `ultimate`.
    """

    cap: float
    intercept: float = math.inf
    slope: float = 0.0
    max_span: float = 0.0
    residual: float = 0.0
    ultimate: float = 0.0


@dataclass(frozen=True)
class Criterion:
    """A way to fail, and the drift that it allows."""

    mode: Mode
    drift: DriftLimit


@dataclass(frozen=True)
class StressBlock(Criterion):
    """Rocking with a crushed toe: M = (N depth / 2)(1 - N / crushing) at each end."""

    depth: float
    crushing: float


@dataclass(frozen=True)
class MomentCurve(Criterion):
    """An end moment that is linear between (N, M) points and constant beyond them.

    It holds at both ends, unless `section` names one.
    """

    points: tuple[tuple[float, float], ...]
    section: Section | None = None


@dataclass(frozen=True)
class Coulomb(Criterion):
    """V = cohesion + friction N, with N at one section."""

    cohesion: float
    friction: float = 0.0
    section: Section = "middle"


@dataclass(frozen=True)
class CompressedLength(Criterion):
    """V = cohesion l'/depth + friction N at each end, with l' = min(depth, 3(depth/2 - M/N))."""

    cohesion: float
    friction: float
    depth: float


@dataclass(frozen=True)
class PrincipalStress(Criterion):
    """V = unloaded * sqrt(1 + N / tension), with N at mid-length."""

    unloaded: float
    tension: float


@dataclass(frozen=True)
class Law:
    """A member's criteria and axial strengths. An axial strength of zero opens as a gap."""

    criteria: tuple[Criterion, ...] = ()
    compression: float = math.inf
    tension: float = math.inf
