"""Open an input file, or write one to start from."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

from wythe.building import Document, Imported
from wythe.codes.registry import code_checks
from wythe.errors import InputError, Source, suggest
from wythe.formats.documents import read_document
from wythe.formats.folder import write_new
from wythe.formats.text import read_text
from wythe.formats.tremuri.syntax import is_tremuri


def load(
    path: str | os.PathLike[str],
    overrides: Mapping[str, object] | None = None,
    *,
    extra: str | os.PathLike[str] | None = None,
) -> Document:
    """Read and validate an input file, whose kind follows from its content.

    `overrides` replaces values of the file by their dotted keys, as `--set` does:
    `{"modelling.wall_connection": "none"}`. `extra` gives a TREMURI file its code and site.
    Raises `InputError` with every fault found.
    """
    source = read_text(Path(path))
    if not is_tremuri(source.text):
        if extra is not None:
            raise InputError(f"{path}: --with is only for a TREMURI file; use --set here")
        return read_document(source, overrides or {}, code_checks)
    added = Source(source.name, text="{}") if extra is None else read_text(Path(extra))
    document = read_document(added, overrides or {}, code_checks, Imported)
    if extra is not None or overrides:
        digest = hashlib.sha256((source.sha256 + document.source.sha256).encode()).hexdigest()
        text = (
            source.text if extra is None else f"{source.text}\n! {Path(extra).name}\n{added.text}"
        )
        source = replace(source, sha256=digest, text=text, overrides=document.source.overrides)
    document._source = replace(source, guessed_encoding=False)  # its names are numbers
    return document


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
