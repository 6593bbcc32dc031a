"""A frame while it is being put together, and what the mesher needs from a code."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Protocol

from wythe.building import Building, ConcreteSection
from wythe.errors import InputError, Problem
from wythe.frame import Frame, Freedom, Law, Link, Load, Mass, Member, Node
from wythe.meshing.planes import Origin

#: The one fixed node, which everything that stands on the foundation starts from.
GROUND = 0


class Masonry(Protocol):
    """A material as a code sees it."""

    @property
    def E(self) -> float:
        """The uncracked Young's modulus."""

    @property
    def G(self) -> float:
        """The uncracked shear modulus."""

    @property
    def weight(self) -> float:
        """The unit weight."""

    @property
    def compression(self) -> float:
        """The compressive strength for the analysis."""


class Laws(Protocol):
    """The properties and strengths of members, which are a code's business."""

    def masonry(self, material: str) -> Masonry:
        """A material by name."""

    def pier(self, material: str, length: float, height: float, thickness: float) -> Law:
        """The law of a pier."""

    def spandrel(
        self, material: str, depth: float, span: float, thickness: float, tie: float, known: bool
    ) -> Law:
        """The law of a spandrel beside a tie (0 for none), whose axial force may be `known`."""

    def concrete_moduli(self, section: ConcreteSection) -> tuple[float, float]:
        """E and G of a concrete section, uncracked."""

    def tie_strength(self, section: ConcreteSection) -> float:
        """The pull that a ring beam can carry."""

    def beam(self, section: ConcreteSection, width: float, length: float) -> Law:
        """The law of a concrete beam."""

    def column(self, section: ConcreteSection, depth: float, width: float, length: float) -> Law:
        """The law of a concrete column in one plane, which carries half of its axial force."""

    def cite(self, rule: str) -> None:
        """Record that a modelling rule was used."""


@dataclass
class Draft:
    """The growing lists of a frame, and the faults and doubts found on the way."""

    building: Building
    laws: Laws
    origin: Origin
    nodes: list[Node] = field(default_factory=lambda: [Node((0.0, 0.0, 0.0), Freedom.FIXED)])
    members: list[Member] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)
    masses: list[Mass] = field(default_factory=list)
    resting_mass: float = 0.0
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def add_node(self, node: Node) -> int:
        """Add a node and return its index."""
        self.nodes.append(node)
        return len(self.nodes) - 1

    def stop_on_errors(self) -> None:
        """Raise the faults found so far: the next stage cannot work around them."""
        if self.errors:
            raise InputError(self.errors, self.building.source)

    def frame(self) -> Frame:
        """The finished frame."""
        return Frame(
            nodes=tuple(self.nodes),
            members=tuple(self.members),
            levels=self.building.levels,
            links=tuple(self.links),
            loads=tuple(self.loads),
            masses=tuple(self.masses),
            resting_mass=self.resting_mass,
            drift=self.building.modelling.drift,
        )
