"""Open an input file, or write one to start from."""

from __future__ import annotations

import os
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

from wythe.building import Document
from wythe.codes.registry import code_checks
from wythe.errors import InputError, suggest
from wythe.formats.documents import read_document
from wythe.formats.folder import write_new
from wythe.formats.text import read_text


def load(path: str | os.PathLike[str], overrides: Mapping[str, object] | None = None) -> Document:
    """Read and validate an input file, whose kind follows from its content.

    `overrides` replaces values of the file by their dotted keys, as `--set` does:
    `{"modelling.wall_connection": "none"}`. Raises `InputError` with every fault found.
    """
    return read_document(read_text(Path(path)), overrides or {}, code_checks)


def examples() -> list[str]:
    """The names of the packaged examples."""
    names = (entry.name for entry in files("wythe").joinpath("examples").iterdir())
    return sorted(name.removesuffix(".yaml") for name in names if name.endswith(".yaml"))


def new(path: str | os.PathLike[str], example: str = "house") -> Path:
    """Write a commented input file to start from. An existing file is never replaced."""
    if example not in examples():
        raise InputError(f"there is no example '{example}'; {suggest(example, examples())}")
    return write_new(
        Path(path), files("wythe").joinpath("examples", f"{example}.yaml").read_bytes()
    )
