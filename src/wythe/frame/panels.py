"""What the mesher tells a code about a panel, to get its law."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class SpandrelData:
    """A spandrel of clear length `span`, beside a `tie` of some strength (0 for none).

    Its strengths follow its axial force only if that is `known`. `pier_stress` is the mean
    stress of the piers beside it under gravity, and `prestress` the force with which ties press it.
    """

    material: str
    depth: float
    span: float
    thickness: float
    tie: float = 0.0
    known: bool = False
    lintel: str | None = None
    pier_stress: float = 0.0
    prestress: float = 0.0
