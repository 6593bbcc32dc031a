"""What the sections of the validation page share."""

import os
from importlib.resources import files
from pathlib import Path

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
