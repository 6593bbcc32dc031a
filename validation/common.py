"""What the sections of the validation page share."""

import os
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import numpy as np

import wythe

DOCS = Path(__file__).parents[1] / "docs"


class MissingData(Exception):
    """A section cannot run here."""


def reference_data(name):
    """A folder of outside data."""
    root = os.environ.get("WYTHE_REFERENCE_DATA")
    if not root or not Path(root, name).is_dir():
        raise MissingData(f"it needs the folder '{name}' in WYTHE_REFERENCE_DATA")
    return Path(root, name)


def example(name, overrides=None):
    """A packaged example."""
    return wythe.load(str(files("wythe") / "examples" / f"{name}.yaml"), overrides)


def table(header, rows):
    """A Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines) + "\n"


def _figures(values):
    return ", ".join("none" if np.isnan(v) else f"{v:.5g}" for v in values)


class Check(NamedTuple):
    """One number, or several. The tolerance is a share of each, unless it is `absolute`."""

    what: str
    source: str
    expected: object
    obtained: object
    tolerance: float
    absolute: bool = False

    def _arrays(self):
        return [np.array(values, float, ndmin=1) for values in (self.expected, self.obtained)]

    @property
    def agrees(self):
        expected, obtained = self._arrays()
        allowed = self.tolerance * (1 if self.absolute else abs(np.nan_to_num(expected)))
        both_none = np.isnan(expected) & np.isnan(obtained)
        return bool(np.all(both_none | (abs(obtained - expected) <= allowed)))

    def row(self):
        tolerance = f"{self.tolerance:g}" if self.absolute else f"{100 * self.tolerance:g} %"
        verdict = "yes" if self.agrees else "**no**"
        return self.what, self.source, *map(_figures, self._arrays()), tolerance, verdict


def check_table(checks):
    """A table of checks. One that disagrees is shown, and does not stop the others."""
    header = ("", "Source", "Expected", "Obtained", "Tolerance", "Agrees")
    return table(header, [check.row() for check in checks])
