"""The site. Each code reads its own keys and refuses the others."""

from __future__ import annotations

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


class Hazard(Part):
    """The Italian hazard parameters at one return period."""

    ag: Acceleration
    F0: Annotated[float, number("", 1.5, 4)]
    Tc_star: Annotated[float, number("s", 0.05, 1)]


class Site(Part):
    """The seismic action at the building."""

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
