"""The site. Each code reads its own keys and refuses the others."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated

from wythe.building.fields import TEXT, Part, Reads, choice, number, pair, schema_of, whole
from wythe.units import Quantity

_GROUND = Quantity("g", 0.001, 1.5)
Acceleration = Annotated[float, Reads(_GROUND.parse, schema_of(_GROUND))]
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
_UNITS = Quantity("s", 0, 50), Quantity("g", 1e-6, 10)
TABLE = {"anyOf": [TEXT, {"type": "array", "items": pair(*_UNITS)}]}


def spectrum_table(raw: object) -> SpectrumTable:
    """Pairs of a period and an acceleration."""
    if not isinstance(raw, list | tuple) or not 3 <= len(raw) <= 5000:
        raise ValueError("give 3 to 5000 pairs of [period, g], or the path of a table")
    points = []
    for count, point in enumerate(raw, 1):
        if not isinstance(point, list | tuple) or len(point) != 2:
            raise ValueError(f"point {count} is not a pair [period, g], with a point for decimals")
        points.append((_UNITS[0].parse(point[0]), _UNITS[1].parse(point[1])))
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

    spectrum: (
        Annotated[
            dict[str, SpectrumTable],
            Reads(
                _tables,
                {"anyOf": [*TABLE["anyOf"], {"type": "object", "additionalProperties": TABLE}]},
            ),
        ]
        | None
    ) = None

    soil: Annotated[str, choice("A", "B", "C", "D", "E")] | None = None

    topography: Annotated[str, choice("T1", "T2", "T3", "T4")] | None = None
    hazard: dict[Annotated[int, whole(1, 100_000)], Hazard] | None = None
    latitude: Annotated[float, number("", -90, 90)] | None = None
    longitude: Annotated[float, number("", -180, 180)] | None = None
    island: Annotated[str, choice("sardinia", aliases={"sardegna": "sardinia"})] | None = None
    nominal_life: Annotated[float, number("years", 1, 1000)] = 50.0
    use_class: UseClass = "II"

    agR: (
        Annotated[
            float | dict[str, float],
            Reads(
                _by_limit_state,
                {
                    "anyOf": [
                        schema_of(_GROUND),
                        {"type": "object", "additionalProperties": schema_of(_GROUND)},
                    ]
                },
            ),
        ]
        | None
    ) = None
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
