"""Render a result as one HTML file that needs nothing else."""

from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from wythe.analysis.packing import MODES
from wythe.assessment.check import CheckResult
from wythe.assessment.hazard import HazardResult
from wythe.assessment.lv1 import Lv1Result
from wythe.assessment.out_of_plane.verdict import MechanismsResult
from wythe.assessment.panel import PanelResult
from wythe.assessment.pushover_check import AssessResult
from wythe.assessment.result import Result
from wythe.assessment.structure import Structure
from wythe.assessment.verify import VerifyResult
from wythe.codes.capacity import Curve
from wythe.codes.spectrum import Spectrum
from wythe.codes.verdict import Verdict
from wythe.report import curves, mechanisms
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
        "membranes": [
            (
                slab.floor.name or names[slab.storey],
                given.type or "given",
                structure.laws.membrane(given, slab.width),
            )
            for slab in {slab.path: slab for slab in structure.mesh.slabs}.values()
            if (given := slab.floor.diaphragm) and not slab.floor.rigid
        ],
        "members": list(structure.member_table())[1:],
        "plans": [(name, draw_plan(structure, index)) for index, name in enumerate(names)],
        "views": [draw_axonometric(structure, bearing) for bearing in (-32, 148)],
        "meshes": list(draw_walls(structure, labelled=True)),
    }


def _check(result: CheckResult | Lv1Result) -> dict[str, Any]:
    return _model(result._structure)


def _action(spectra: dict[str, Spectrum]) -> dict[str, Any]:
    return {"spectra": spectra, "spectra_chart": curves.spectra(spectra)}


def _verdict(curve: Curve, verdict: Verdict, spectra: dict[str, Spectrum]) -> dict[str, Any]:
    return {
        "capacity_chart": curves.capacity_and_demand(curve, verdict),
        "spectrum_chart": curves.capacity_spectrum(verdict, spectra[verdict.ultimate_state]),
    }


def _verify(result: VerifyResult) -> dict[str, Any]:
    spectra = result._judge.spectra
    return _action(spectra) | _verdict(result._curve, result._verdict, spectra)


def _hazard(result: HazardResult) -> dict[str, Any]:
    return _action(result._spectra)


def _mechanisms(result: MechanismsResult) -> dict[str, Any]:
    structure, bays = result._structure, dict[str, list[Any]]()
    levels, label = structure.frame.levels, structure.mesh.origin.label
    for found in result.mechanisms:
        facade = found._facade
        ends = " to ".join(label(facade.plane.plan(end)) for end in (facade.left, facade.right))
        drawing = mechanisms.draw_mechanism(found, levels, min(20, 150 / levels[-1]))
        name = found.id.rpartition(f"/{found.kind}/")[0]
        bays.setdefault(f"{name}, from {ends}", []).append((found.to_dict(), drawing))
    worst = next(found for found in result.mechanisms if found.id == result.governing)
    return _action(structure.code.spectra(structure.building.site)) | {
        "bays": list(bays.items()),
        "plan": draw_plan(structure, 0, list(mechanisms.bay_marks(result.mechanisms))),
        "chart": mechanisms.capacity_chart(worst, structure.code.ultimate_state),
    }


def _assess(result: AssessResult) -> dict[str, Any]:
    runs, spectra = result.analyses, result._judge.spectra
    governing = next((run for run in runs if run.id == result.governing), None)
    player, damage = curves.damage_player(runs)
    context = _model(result._structure) | {
        "runs": runs,
        "governing": governing,
        "worst": result._worst(),
        **_action(spectra),
        "curves": list(curves.all_curves(runs, result.governing)),
        "player": player,
        "damage": {"modes": MODES, "runs": damage},
        "damage_walls": list(draw_walls(result._structure, labelled=False)),
    }
    if governing and (verdict := governing._verdict):
        context |= _verdict(governing._curve, verdict, spectra)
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
    "hazard": _hazard,
    "lv1": _check,
    "mechanisms": _mechanisms,
    "panel": _panel,
    "verify": _verify,
}


def render(result: Result) -> str:
    """The report of a result."""
    document, kind = result._code and result._code.document, result._template or result.command
    file_name = PurePath(result._source.name).name
    return (
        _environment()
        .get_template(f"{kind}.html")
        .render(
            result=result,
            data=result.to_dict(),
            document=document,
            code=result._code,
            rules=result._rules,
            file_name=file_name,
            source=result._source,
            title=(document and document.name) or file_name,
            **_CONTEXTS[kind](result),
        )
    )
