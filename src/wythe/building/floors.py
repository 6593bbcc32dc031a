"""Floors and the other loads on the structure."""

from __future__ import annotations

import math
from typing import Annotated

from pydantic import BeforeValidator, Field

from wythe.building.fields import Fraction, Name, Point, choice, fold, number
from wythe.building.structure import OnStoreys
from wythe.units import Quantity


def _span(raw: object) -> float:
    axes = {"x": 0.0, "y": math.pi / 2}
    if fold(raw) in axes:
        return axes[fold(raw)]
    try:
        return Quantity("deg", -360, 360).parse(raw)
    except ValueError:
        raise ValueError(f"'{raw}' is not x, y or an angle from X in degrees") from None


AreaLoad = Annotated[float, number("kN/m2", 0, 80)]
LengthLoad = Annotated[float, number("kN/m", 0, 2000)]
Force = Annotated[float, number("kN", 0, 50_000)]
Outline = Annotated[tuple[Point, ...], Field(min_length=3)]


class Loaded(OnStoreys):
    """A dead load and a live one, of which the share `psi2` is there in an earthquake."""

    dead: float
    live: float = 0.0
    psi2: Fraction | None = None


class Floor(Loaded):
    """The floor on top of each of its storeys."""

    name: Name | None = None
    dead: AreaLoad
    live: AreaLoad = 0.0
    outline: Outline | None = None
    voids: tuple[Outline, ...] = ()
    span: Annotated[float, BeforeValidator(_span)] | None = None
    share: Fraction = 1.0
    diaphragm: Annotated[str, choice("rigid")] | None = None


class PointLoad(Loaded):
    """A load at one point of the floor on top of each of its storeys."""

    name: Name | None = None
    at: Point
    dead: Force
    live: Force = 0.0
    mass_only: bool = False


class LineLoad(Loaded):
    """A load along a whole wall, or between two points, at the top of each of its storeys."""

    name: Name | None = None
    wall: Name | None = None
    start: Point | None = Field(None, alias="from")
    end: Point | None = Field(None, alias="to")
    dead: LengthLoad
    live: LengthLoad = 0.0
    mass_only: bool = False
