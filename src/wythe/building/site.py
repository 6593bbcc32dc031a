"""The site. Each code reads its own keys and refuses the others."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated

from pydantic import BeforeValidator

from wythe.building.fields import Part, choice, number, whole
from wythe.units import Quantity

_GROUND = Quantity("g", 0.001, 1.5)
Acceleration = Annotated[float, BeforeValidator(_GROUND.parse)]
Period = Annotated[float, number("s", 0.01, 10)]
_CLASSES = ("I", "II", "III", "IV")
UseClass = Annotated[str, choice(*_CLASSES, aliases=dict(zip("1234", _CLASSES, strict=True)))]


def _by_limit_state(raw: object) -> float | dict[str, float]:
    if isinstance(raw, dict):
        return {str(state).strip().upper(): _GROUND.parse(value) for state, value in raw.items()}
    return _GROUND.parse(raw)


SpectrumTable = tuple[tuple[float, float], ...]
#: The key of a table that is given for no limit state in particular.
ULTIMATE = ""


def spectrum_table(raw: object) -> SpectrumTable:
    """Pairs of a period and an acceleration."""
    if not isinstance(raw, list | tuple) or not 3 <= len(raw) <= 5000:
        raise ValueError("give 3 to 5000 pairs of [period, g], or the path of a table")
    units = Quantity("s", 0, 50), Quantity("g", 1e-6, 10)
    points = []
    for count, pair in enumerate(raw, 1):
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            raise ValueError(f"point {count} is not a pair [period, g], with a point for decimals")
        points.append((units[0].parse(pair[0]), units[1].parse(pair[1])))
    if points[0][0] > 0.02 or points[-1][0] < 1 or any(b[0] <= a[0] for a, b in pairwise(points)):
        raise ValueError("the periods must rise, from 0 to 1 s or more")
    return tuple(points)


def _tables(raw: object) -> dict[str, SpectrumTable]:
    if isinstance(raw, dict):
        return {str(state).strip().upper(): spectrum_table(table) for state, table in raw.items()}
    return {ULTIMATE: spectrum_table(raw)}


class Hazard(Part):
    """The Italian hazard parameters at one return period."""

    ag: Acceleration
    F0: Annotated[float, number("", 1.5, 4)]
    Tc_star: Annotated[float, number("s", 0.05, 1)]


class Site(Part):
    """The seismic action at the building."""

    spectrum: Annotated[dict[str, SpectrumTable], BeforeValidator(_tables)] | None = None

    soil: Annotated[str, choice("A", "B", "C", "D", "E")] | None = None

    topography: Annotated[str, choice("T1", "T2", "T3", "T4")] | None = None
    hazard: dict[Annotated[int, whole(1, 100_000)], Hazard] | None = None
    latitude: Annotated[float, number("", -90, 90)] | None = None
    longitude: Annotated[float, number("", -180, 180)] | None = None
    island: Annotated[str, choice("sardinia", aliases={"sardegna": "sardinia"})] | None = None
    nominal_life: Annotated[float, number("years", 1, 1000)] = 50.0
    use_class: UseClass = "II"

    agR: Annotated[float | dict[str, float], BeforeValidator(_by_limit_state)] | None = None
    spectrum_type: Annotated[int, whole(1, 2)] | None = None
    importance: UseClass = "II"
    S: Annotated[float, number("", 0.5, 3)] | None = None
    TB: Period | None = None
    TC: Period | None = None
    TD: Period | None = None

    agS: Acceleration | None = None
    p: Annotated[float, number("", 1, 5)] | None = None
    soil_damping: Annotated[float, number("", 0, 0.3)] = 0.0
    soil_displacement: Annotated[float, number("m", 0, 0.5)] = 0.0
    sliding_stiffness: Annotated[float, number("kN/m", 100, 1e12)] | None = None
    rocking_stiffness: Annotated[float, number("kNm", 100, 1e15)] | None = None
