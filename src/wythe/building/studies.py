"""Files that run a method over several buildings."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PrivateAttr

from wythe.building.fields import Document, Name, Names, Part
from wythe.building.options import Resisto
from wythe.building.site import Site


class Variant(Part):
    """A building file, or a packaged example, with some of its values replaced."""

    name: Name | None = None
    file: Name | None = None
    example: Name | None = None
    changes: dict[Name, Any] = Field({}, alias="set")


#: A bare path stands for that file as it is.
Listed = Annotated[
    Variant, BeforeValidator(lambda raw: {"file": raw} if isinstance(raw, str) else raw)
]


class Comparison(Document):
    """Buildings, sites and methods to set side by side. Get one from `wythe.load`."""

    buildings: Annotated[tuple[Listed, ...], Field(max_length=200)] = ()
    sites: Annotated[dict[Name, Site], Field(max_length=200)] = {}
    methods: Names | None = None


class Portfolio(Document):
    """A table or a folder of buildings, at `path`. Get one from `wythe.load`.

    A table takes its `resisto` and `rules` from overrides; a folder passes those to each building.
    """

    format: int = 1
    resisto: Resisto = Field(default_factory=Resisto)
    rules: dict[Name, Name] = {}

    _path: Path = PrivateAttr(default_factory=Path)
    _overrides: dict[str, object] = PrivateAttr(default_factory=dict)
