"""The laws of members as far as the codes agree on them. Each code fills in the rest."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping

from wythe.building import ConcreteSection, Document, Material
from wythe.codes import masonry as criteria
from wythe.codes.concrete import Concrete
from wythe.codes.masonry import Masonry, Shape
from wythe.codes.rules import Rulebook
from wythe.errors import KeyPath, Problem
from wythe.frame import Coulomb, Criterion, DriftLimit, Law


class MemberLaws(ABC):
    """Turns a file's materials and sections into laws, and notes what it had to assume."""

    def __init__(
        self, document: Document, materials: Mapping[str, Material], rules: Rulebook, height: float
    ) -> None:
        self.rules, self.existing, self.height = rules, document.existing, height
        self.warnings: list[Problem] = []
        self.confidence = 1.0
        if document.existing and document.knowledge_level:
            self.confidence = rules[f"confidence_{document.knowledge_level}"]
        self._given, self._resolved = materials, dict[str, Masonry]()
        self._concrete = Concrete(rules, self.confidence)

    @abstractmethod
    def default_criteria(self, material: Material) -> tuple[str, ...]:
        """The shear criteria of a material that names none."""

    @abstractmethod
    def criteria_warning(self, chosen: tuple[str, ...]) -> str | None:
        """What to say if these shear criteria are not the code's."""

    @abstractmethod
    def shear_cap(self, material: Material, name: str) -> float:
        """The mean cap on the shear stress of the compressed length; 0 for none."""

    @abstractmethod
    def flexural_drift(self, masonry: Masonry, shape: Shape, kind: str) -> DriftLimit:
        """The drift limit in flexure of a `pier`, a `spandrel` or a `tied_spandrel`."""

    @abstractmethod
    def shear_drift(self, masonry: Masonry, kind: str) -> DriftLimit:
        """The drift limit in shear."""

    def shear_factor(self) -> float:
        """What divides mean shear strengths."""
        return self.confidence

    def toe_stress(self) -> float:
        """The stress on the compressed toe over the compressive strength."""
        return self.rules["stress_block"]

    def warn(self, name: str, message: str) -> None:
        """Note a doubt about a material."""
        path: KeyPath = ("materials", name) if name else ("material",)
        self.warnings.append(Problem(f"material '{name}': {message}" if name else message, path))

    def cite(self, rule: str) -> None:
        """Record that a modelling rule was used."""
        self.rules.cite(rule)

    @property
    def materials(self) -> tuple[Masonry, ...]:
        """The materials that members have used."""
        return tuple(self._resolved[name] for name in sorted(self._resolved))

    def masonry(self, material: str) -> Masonry:
        """A material's properties for the analysis."""
        if material not in self._resolved:
            self._resolved[material] = self._resolve(material, self._given[material])
        return self._resolved[material]

    def mean_compression(self, material: Material) -> float:
        """fm, as given or from fk."""
        if material.fm is not None:
            return material.fm
        assert material.fk is not None
        return material.fk / self.rules["characteristic_compression"]

    def _resolve(self, name: str, given: Material) -> Masonry:
        rules = self.rules
        chosen = tuple(dict.fromkeys(given.shear or self.default_criteria(given)))
        if message := self.criteria_warning(chosen):
            self.warn(name, message)
        if self.existing and given.fm is None:
            self.warn(name, "an existing building needs mean strengths; they are taken from fk")
        factor, values = self.shear_factor(), dict[str, float]()
        if "diagonal" in chosen:
            assert given.tau0 is not None
            values["tau0"] = given.tau0 / factor
        if chosen != ("diagonal",):
            cohesion = given.fv0
            if cohesion is None:
                cohesion = (given.fvk0 or 0.0) / rules["characteristic_shear"]
            values["cohesion"] = cohesion / factor
        if "sliding" in chosen:
            friction = rules["friction"] if given.friction is None else given.friction
            values |= {
                "friction": friction / factor,
                "shear_cap": self.shear_cap(given, name) / factor,
            }
        if "stepped" in chosen:
            values |= self._stepped_values(name, given, factor)
        compression = self.mean_compression(given) / self.confidence
        return Masonry(
            name,
            given.E,
            given.G,
            given.weight or 0.0,
            compression,
            self.toe_stress(),
            chosen,
            **values,
        )

    def _stepped_values(self, name: str, given: Material, factor: float) -> dict[str, float]:
        tension = given.fbt or (given.fb and given.fb * self.rules["unit_tension_ratio"])
        if not tension:
            self.warn(name, "neither fb nor fbt is given, so cracking of the units is not checked")
        return {
            "joint_friction": self.rules["joint_friction"],
            "interlocking": given.interlocking or self.rules["interlocking"],
            "unit_tension": (tension or 0.0) / factor,
        }

    def horizontal_compression(self, material: str) -> float:
        """fh: as given; else a share of fm, and no more than the units' own strength that way."""
        given = self._given[material]
        if given.fh is not None:
            return given.fh / self.confidence
        strength = self.rules["horizontal_compression"] * self.mean_compression(given)
        if given.fbh is not None:
            strength = min(strength, given.fbh / self.rules["characteristic_compression"])
        return strength / self.confidence

    def _drifts(self, masonry: Masonry, shape: Shape, kind: str) -> tuple[DriftLimit, DriftLimit]:
        given = self._given[masonry.name]
        flexure, shear = given.drift_flexure, given.drift_shear
        if flexure or shear:
            self.warn(masonry.name, "its own drift limits replace the code's")
        return (
            DriftLimit(flexure) if flexure else self.flexural_drift(masonry, shape, kind),
            DriftLimit(shear) if shear else self.shear_drift(masonry, kind),
        )

    def _cracking(self, masonry: Masonry, shape: Shape, drift: DriftLimit) -> list[Criterion]:
        found: list[Criterion] = []
        for name, build in (("diagonal", criteria.diagonal), ("stepped", criteria.stepped)):
            if name in masonry.criteria:
                self.rules.cite(f"{name}_cracking")
                found += build(masonry, shape, drift)
        return found

    def pier(self, material: str, length: float, height: float, thickness: float) -> Law:
        """A pier rocks or fails in shear, and takes no tension."""
        masonry, shape = self.masonry(material), Shape(length, height, thickness)
        flexure, shear = self._drifts(masonry, shape, "pier")
        toe = criteria.rocking(masonry.block * masonry.compression, shape, flexure)
        found = [toe, *self._cracking(masonry, shape, shear)]
        if "sliding" in masonry.criteria:
            self.rules.cite("sliding")
            found += criteria.sliding(masonry, shape, shear)
        return Law(tuple(found), compression=toe.crushing, tension=0.0)

    def spandrel(
        self, material: str, depth: float, span: float, thickness: float, tie: float, known: bool
    ) -> Law:
        """With a tie, a strut that the tie holds. Without one, a pier on its side.

        Unless its axial force is `known`, its strengths are those at no axial force.
        """
        masonry, shape = self.masonry(material), Shape(depth, span, thickness)
        flexure, shear = self._drifts(masonry, shape, "tied_spandrel" if tie else "spandrel")
        strength = self.horizontal_compression(material)
        found = self._cracking(masonry, shape, shear)
        if not known:
            found = [criteria.unloaded(criterion) for criterion in found]
        if tie:
            thrust = min(tie, self.rules["spandrel_thrust"] * strength * shape.area)
            found.append(criteria.strut(masonry.block * strength, shape, thrust, flexure))
            if "sliding" in masonry.criteria:
                self.rules.cite("spandrel_shear")
                found.append(Coulomb("sliding", shear, masonry.cohesion * shape.area))
        elif known:
            self.rules.cite("spandrel_untied")
            found.append(criteria.rocking(masonry.block * strength, shape, flexure))
            if "sliding" in masonry.criteria:
                found += criteria.sliding(masonry, shape, shear)
        else:
            self.rules.cite("spandrel_loose")
            found = [criteria.strut(masonry.block * strength, shape, 0.0, flexure)]
        return Law(tuple(found), compression=masonry.block * strength * shape.area, tension=0.0)

    def concrete_moduli(self, section: ConcreteSection) -> tuple[float, float]:
        """E and G of a concrete section, uncracked."""
        return self._concrete.moduli(section)

    def tie_strength(self, section: ConcreteSection) -> float:
        """The pull that a ring beam can carry."""
        return self._concrete.tie_strength(section)

    def beam(self, section: ConcreteSection, width: float, length: float) -> Law:
        """The law of a concrete beam."""
        return self._concrete.beam(section, width, length)

    def column(self, section: ConcreteSection, depth: float, width: float, length: float) -> Law:
        """The law of a concrete column in one plane."""
        return self._concrete.column(section, depth, width, length)
