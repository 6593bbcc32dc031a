"""Render a result as one HTML file that needs nothing else."""

from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from wythe.analysis.packing import MODES
from wythe.assessment.check import CheckResult
from wythe.assessment.panel import PanelResult
from wythe.assessment.pushover_check import AssessResult
from wythe.assessment.result import Result
from wythe.assessment.structure import Structure
from wythe.report import curves
from wythe.report.axonometric import draw_axonometric
from wythe.report.chart import Chart
from wythe.report.elevation import draw_walls
from wythe.report.plan import draw_plan
from wythe.units import GRAVITY, KN, MM, MPA, format_index

_SCALES = {"mm": MM, "kN": KN, "MPa": MPA, "g": GRAVITY, "%": 0.01, "": 1.0}


def _number(value: float | None, digits: int = 2, unit: str = "") -> str:
    return "n/a" if value is None else f"{value / _SCALES[unit]:z.{digits}f}"


@functools.cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("wythe.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"n": _number, "index": format_index}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def _model(structure: Structure) -> dict[str, Any]:
    names = structure.building.storey_names
    return {
        "building": structure.building,
        "model": structure.summary(),
        "materials": structure.laws.materials,
        "members": list(structure.member_table())[1:],
        "plans": [(name, draw_plan(structure, index)) for index, name in enumerate(names)],
        "views": [draw_axonometric(structure, bearing) for bearing in (-32, 148)],
        "meshes": list(draw_walls(structure, labelled=True)),
    }


def _check(result: CheckResult) -> dict[str, Any]:
    return _model(result._structure)


def _assess(result: AssessResult) -> dict[str, Any]:
    runs, spectra = result.analyses, result._judge.spectra
    governing = next((run for run in runs if run.id == result.governing), None)
    player, damage = curves.damage_player(runs)
    context = _model(result._structure) | {
        "runs": runs,
        "governing": governing,
        "worst": result._worst(),
        "spectra": spectra,
        "spectra_chart": curves.spectra(spectra),
        "curves": list(curves.all_curves(runs, result.governing)),
        "player": player,
        "damage": {"modes": MODES, "runs": damage},
        "damage_walls": list(draw_walls(result._structure, labelled=False)),
    }
    if governing and (verdict := governing._verdict):
        context["capacity_chart"] = curves.capacity_and_demand(governing._curve, verdict)
        context["spectrum_chart"] = curves.capacity_spectrum(
            verdict, spectra[verdict.ultimate_state]
        )
        context["comparison"] = result._comparison()
    return context


def _panel(result: PanelResult) -> dict[str, Any]:
    points = [(displacement / MM, shear / KN) for displacement, shear in result._backbone.points]
    x, y = ((min(values), max(values)) for values in zip(*points, strict=True))
    chart = Chart(("Displacement (mm)", "Shear (kN)"), x, y, (460, 280))
    chart.curve(points, "governing")
    return {"chart": chart.draw("The panel's curve"), "materials": result._laws.materials}


_CONTEXTS: dict[str, Callable[[Any], dict[str, Any]]] = {
    "assess": _assess,
    "check": _check,
    "panel": _panel,
}


def render(result: Result) -> str:
    """The report of a result."""
    document = result._code.document
    file_name = PurePath(document.source.name).name
    return (
        _environment()
        .get_template(f"{result.command}.html")
        .render(
            result=result,
            data=result.to_dict(),
            document=document,
            code=result._code,
            rules=result._rules,
            file_name=file_name,
            title=document.name or file_name,
            **_CONTEXTS[result.command](result),
        )
    )
