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
    from wythe.assessment.export import export
    from wythe.assessment.panel import PanelResult, panel
    from wythe.assessment.pushover_check import AssessResult, assess
    from wythe.building import Building, Panel
    from wythe.files import load, new

_HOMES = {
    "wythe.assessment.check": ("CheckResult", "check"),
    "wythe.assessment.export": ("export",),
    "wythe.assessment.panel": ("PanelResult", "panel"),
    "wythe.assessment.pushover_check": ("AssessResult", "assess"),
    "wythe.building": ("Building", "Panel"),
    "wythe.files": ("load", "new"),
}

__all__ = [
    "AnalysisError",
    "AssessResult",
    "Building",
    "CheckResult",
    "InputError",
    "Panel",
    "PanelResult",
    "WytheError",
    "__version__",
    "assess",
    "check",
    "export",
    "load",
    "new",
    "panel",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 'wythe' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
