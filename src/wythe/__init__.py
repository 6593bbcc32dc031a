"""Seismic assessment of masonry buildings by the equivalent-frame method.

The names below are the whole public API. They are imported on first use, so that the command
line starts at once.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wythe._version import __version__
from wythe.errors import AnalysisError, InputError, WytheError

if TYPE_CHECKING:
    from wythe.assessment.check import CheckResult, check
    from wythe.assessment.compare import CompareResult, compare
    from wythe.assessment.design.linear import LinearResult, linear
    from wythe.assessment.design.simple import SimpleResult
    from wythe.assessment.export import export
    from wythe.assessment.hazard import HazardResult, hazard
    from wythe.assessment.history import HistoryResult, history
    from wythe.assessment.out_of_plane.verdict import MechanismsResult, mechanisms
    from wythe.assessment.panel import PanelResult, panel
    from wythe.assessment.pushover_check import AssessResult, assess
    from wythe.assessment.record import RecordResult, record
    from wythe.assessment.risk.fragility import FragilityResult, fragility
    from wythe.assessment.risk.result import RiskResult
    from wythe.assessment.risk.study import risk
    from wythe.assessment.screening.lv1 import Lv1Result
    from wythe.assessment.screening.portfolio import PortfolioResult
    from wythe.assessment.screening.resisto import ResistoResult
    from wythe.assessment.screening.screen import screen
    from wythe.assessment.verify import VerifyResult, verify
    from wythe.building import Building, CapacityCurve, Panel
    from wythe.files import load, new, schema
    from wythe.importing import ImportResult, import_plan
    from wythe.viewer.server import view

_HOMES = {
    "wythe.assessment.check": ("CheckResult", "check"),
    "wythe.assessment.compare": ("CompareResult", "compare"),
    "wythe.assessment.design.linear": ("LinearResult", "linear"),
    "wythe.assessment.design.simple": ("SimpleResult",),
    "wythe.assessment.export": ("export",),
    "wythe.assessment.hazard": ("HazardResult", "hazard"),
    "wythe.assessment.history": ("HistoryResult", "history"),
    "wythe.assessment.out_of_plane.verdict": ("MechanismsResult", "mechanisms"),
    "wythe.assessment.panel": ("PanelResult", "panel"),
    "wythe.assessment.pushover_check": ("AssessResult", "assess"),
    "wythe.assessment.record": ("RecordResult", "record"),
    "wythe.assessment.risk.fragility": ("FragilityResult", "fragility"),
    "wythe.assessment.risk.result": ("RiskResult",),
    "wythe.assessment.risk.study": ("risk",),
    "wythe.assessment.screening.lv1": ("Lv1Result",),
    "wythe.assessment.screening.portfolio": ("PortfolioResult",),
    "wythe.assessment.screening.resisto": ("ResistoResult",),
    "wythe.assessment.screening.screen": ("screen",),
    "wythe.assessment.verify": ("VerifyResult", "verify"),
    "wythe.building": ("Building", "CapacityCurve", "Panel"),
    "wythe.files": ("load", "new", "schema"),
    "wythe.importing": ("ImportResult", "import_plan"),
    "wythe.viewer.server": ("view",),
}

__all__ = [
    "AnalysisError",
    "AssessResult",
    "Building",
    "CapacityCurve",
    "CheckResult",
    "CompareResult",
    "FragilityResult",
    "HazardResult",
    "HistoryResult",
    "ImportResult",
    "InputError",
    "LinearResult",
    "Lv1Result",
    "MechanismsResult",
    "Panel",
    "PanelResult",
    "PortfolioResult",
    "RecordResult",
    "ResistoResult",
    "RiskResult",
    "SimpleResult",
    "VerifyResult",
    "WytheError",
    "__version__",
    "assess",
    "check",
    "compare",
    "export",
    "fragility",
    "hazard",
    "history",
    "import_plan",
    "linear",
    "load",
    "mechanisms",
    "new",
    "panel",
    "record",
    "risk",
    "schema",
    "screen",
    "verify",
    "view",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 'wythe' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
