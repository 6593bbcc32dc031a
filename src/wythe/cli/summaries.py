"""The short text that each command prints for people, from its JSON."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from wythe.units import format_index

Data = dict[str, Any]


def _check(data: Data) -> Iterator[str]:
    yield f"{data['piers']} piers, {data['spandrels']} spandrels, {data['mass_t']:.1f} t"
    for row in data["storeys"]:
        yield (
            f"  {row['name']}: {row['mass_t']:.1f} t at its top, floor {row['floor_area_m2']:.1f} "
            f"m2, piers {row['wall_area_x_m2']:.2f} m2 along X and {row['wall_area_y_m2']:.2f} "
            "m2 along Y"
        )
    for number, mode in enumerate(data["modes"][:3], 1):
        yield (
            f"  mode {number}: {mode['period_s']:.4f} s, mass {mode['mass_ratio_x']:.0%} along X "
            f"and {mode['mass_ratio_y']:.0%} along Y"
        )


def _verdict(data: Data) -> Iterator[str]:
    if data["verified"] is None:
        yield "NO VERDICT"
        return
    word = "VERIFIED" if data["verified"] else "NOT VERIFIED"
    governing = f" ({data['governing']})" if "governing" in data else ""
    yield f"{word}: safety index {format_index(data['safety_index'])}{governing}"
    yield "  state  capacity mm  demand mm     q*   index"
    for name, state in data["limit_states"].items():
        capacity = f"{'>= ' * state['lower_bound']}{state['capacity_mm']:.2f}"
        note = ("ok" if state["verified"] else "FAILS") + ", not required" * (not state["required"])
        yield (
            f"  {name:<5} {capacity:>12} {state['demand_mm']:>10.2f} {state['q_star']:>6.2f} "
            f"{format_index(state['safety_index']):>7}  {note}"
        )


def _panel(data: Data) -> Iterator[str]:
    yield (
        f"Strength {data['strength_kN']:.2f} kN in {data['mode']}; "
        f"ultimate drift {data['ultimate_drift']:.3%}"
    )


_SUMMARIES: dict[str, Callable[[Data], Iterator[str]]] = {
    "assess": _verdict,
    "check": _check,
    "panel": _panel,
}


def summarise(data: Data) -> Iterator[str]:
    """The lines to print for a result."""
    yield ", ".join(filter(None, (data["name"], data["code"])))
    yield from _SUMMARIES[data["command"]](data)
    yield from (f"Warning: {warning}" for warning in data["warnings"])
    if unconfirmed := sum(not rule["confirmed"] for rule in data["rules"]):
        yield f"Unconfirmed rules used: {unconfirmed}; the report lists them"
