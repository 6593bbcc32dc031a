"""The input files: a building, and a single panel."""

from __future__ import annotations

from itertools import accumulate
from typing import Annotated

from pydantic import BeforeValidator, Field

from wythe.building.fields import THICKNESS, Document, Name, choice, number
from wythe.building.floors import Floor, LineLoad, PointLoad
from wythe.building.materials import ConcreteSection, Material
from wythe.building.options import Analysis, Modelling
from wythe.building.site import Site
from wythe.building.structure import Beam, Column, Storey, Wall


class Building(Document):
    """A building as the engineer describes it. Get one from `wythe.load`."""

    site: Site
    materials: dict[Name, Material]
    ring_beams: dict[Name, ConcreteSection] = {}
    sections: dict[Name, ConcreteSection] = {}
    storeys: Annotated[tuple[Storey, ...], Field(min_length=1, max_length=30)]
    walls: Annotated[tuple[Wall, ...], Field(min_length=1, max_length=3000)]
    beams: tuple[Beam, ...] = ()
    columns: tuple[Column, ...] = ()
    floors: Annotated[tuple[Floor, ...], Field(min_length=1)]
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    modelling: Modelling = Field(default_factory=Modelling)
    analysis: Analysis = Field(default_factory=Analysis)

    @property
    def storey_names(self) -> tuple[str, ...]:
        """The storeys' names, from the bottom."""
        return tuple(storey.name for storey in self.storeys)

    @property
    def levels(self) -> tuple[float, ...]:
        """The height of the foundation (0) and of each floor."""
        return (0.0, *accumulate(storey.height for storey in self.storeys))


class Panel(Document):
    """One pier or spandrel under a constant axial force. Get one from `wythe.load`.

    `length` is horizontal and `height` vertical for both, so a spandrel spans its `length`.
    """

    material: Material
    kind: Annotated[str, choice("pier", "spandrel")] = "pier"
    length: Annotated[float, number("m", 0.05, 50)]
    height: Annotated[float, number("m", 0.05, 20)]
    thickness: Annotated[float, BeforeValidator(THICKNESS.parse)]
    axial: Annotated[float, number("kN", 0, 100_000)] = 0.0
    shear_span: Annotated[float, number("", 0.5, 10)] = 0.5
    tie: Annotated[float, number("kN", 0, 10_000)] = 0.0
    modelling: Modelling = Field(default_factory=Modelling)
