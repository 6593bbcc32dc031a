"""The laws of members as far as the codes agree on them. Each code fills in the rest."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import ClassVar

from wythe.building import Building, Diaphragm, Imported, Material, Panel
from wythe.codes import cyclic, floors
from wythe.codes import masonry as criteria
from wythe.codes.masonry import Masonry, Shape
from wythe.codes.presets import fill_in
from wythe.codes.rules import Rulebook
from wythe.codes.sections import Sections
from wythe.errors import KeyPath, Problem
from wythe.frame import Coulomb, Criterion, DriftLimit, Law, Macroelement, Multilinear, SpandrelData


class MemberLaws(ABC):
    """Turns a file's materials and sections into laws, and notes what it had to assume."""

    #: Whether the strengths of existing buildings are divided by a confidence factor.
    uses_confidence: ClassVar[bool] = True

    def __init__(
        self,
        document: Building | Panel | Imported,
        rules: Rulebook,
        packages: tuple[str, ...],
        element: str,
    ) -> None:
        self.element = document.modelling.element or element
        #: The factor on the masonry's moduli. The cyclic laws crack by themselves.
        self.cracked = document.modelling.cracked_stiffness if self.element == "bilinear" else 1.0
        self.rules, self.existing = rules, document.existing
        self._document, self._packages = document, packages
        self._written: Mapping[str, Material]
        if isinstance(document, Panel):
            self._written = {"": document.material}
            self.height = document.shear_span * document.height
        elif isinstance(document, Building):
            self._written, self.height = document.materials, document.levels[-1]
        else:
            self._written, self.height = {}, math.inf
        #: Whether a law has asked for the stress in the piers beside its spandrel.
        self.uses_pier_stress = False
        self.warnings: list[Problem] = []
        self.confidence = 1.0
        if document.existing and document.knowledge_level and self.uses_confidence:
            self.confidence = rules[f"confidence_{document.knowledge_level}"]
        elif document.existing and document.knowledge_level not in (None, "LC3"):
            message = "knowledge_level is not used: this code takes mean strengths as they are"
            self.warnings.append(Problem(message, ("knowledge_level",)))
        self._given, self._resolved = dict[str, Material](), dict[str, Masonry]()
        self.sections = Sections(rules, self.confidence, document.modelling.cracked_stiffness)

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
        self.warnings.append(self.problem(name, message))

    def problem(self, name: str, message: str) -> Problem:
        """A message about a material, at its place in the file."""
        path: KeyPath = ("materials", name) if name else ("material",)
        return Problem(f"material '{name}': {message}" if name else message, path)

    def cite(self, rule: str) -> None:
        """Record that a modelling rule was used."""
        self.rules.cite(rule)

    @property
    def materials(self) -> tuple[Masonry, ...]:
        """The materials that members have used."""
        return tuple(self._resolved[name] for name in sorted(self._resolved))

    def given(self, name: str) -> Material:
        """A material as the file gives it, with its preset filled in."""
        if name not in self._given:
            self._given[name] = fill_in(
                self._written[name],
                self._document,
                self.rules,
                self._packages,
                partial(self.warn, name),
            )
        return self._given[name]

    def masonry(self, material: str) -> Masonry:
        """A material's properties for the analysis."""
        if material not in self._resolved:
            self._resolved[material] = self._resolve(material, self.given(material))
        return self._resolved[material]

    def mean_compression(self, material: Material) -> float:
        """fm, as given or from fk."""
        if material.fm is not None:
            return material.fm
        assert material.fk is not None
        return material.fk / self.rules["characteristic_compression"]

    def mean_cohesion(self, material: Material) -> float:
        """fv0, as given or from fvk0."""
        if material.fv0 is not None:
            return material.fv0
        return (material.fvk0 or 0.0) / self.rules["characteristic_shear"]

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
            values["cohesion"] = self.mean_cohesion(given) / factor
        if "sliding" in chosen:
            friction = rules["friction"] if given.friction is None else given.friction
            values |= {
                "friction": friction / factor,
                "shear_cap": self.shear_cap(given, name) / factor,
            }
        if "stepped" in chosen:
            values |= self._stepped_values(name, given, factor)
        compression = self.mean_compression(given) / self.confidence
        assert given.E is not None and given.G is not None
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
        given = self.given(material)
        if given.fh is not None:
            return given.fh / self.confidence
        strength = self.rules["horizontal_compression"] * self.mean_compression(given)
        if given.fbh is not None:
            strength = min(strength, given.fbh / self.rules["characteristic_compression"])
        return strength / self.confidence

    def drifts(self, masonry: Masonry, shape: Shape, kind: str) -> tuple[DriftLimit, DriftLimit]:
        """A panel's drift limits in flexure and in shear."""
        given = self.given(masonry.name)
        flexure, shear = given.drift_flexure, given.drift_shear
        if flexure or shear:
            self.warn(masonry.name, "its own drift limits apply where they are below the code's")
        return (
            replace(self.flexural_drift(masonry, shape, kind), ceiling=flexure or math.inf),
            replace(self.shear_drift(masonry, kind), ceiling=shear or math.inf),
        )

    def cyclic_law(
        self, material: str, kind: str, strength: float | None
    ) -> Multilinear | Macroelement | None:
        """The cyclic law of a panel. Without a `strength` for its toes it is no macroelement."""
        given = self.given(material).cyclic
        if self.element == "macroelement" and strength:
            corrected = self._document.modelling.flexural_correction is not False
            return cyclic.macroelement(given, kind, strength, corrected, self.rules)
        return None if self.element == "bilinear" else cyclic.multilinear(given, kind, self.rules)

    def _cracking(self, masonry: Masonry, shape: Shape, drift: DriftLimit) -> list[Criterion]:
        found: list[Criterion] = []
        for name, build in (("diagonal", criteria.diagonal), ("stepped", criteria.stepped)):
            if name in masonry.criteria:
                self.rules.cite(f"{name}_cracking")
                found += build(masonry, shape, drift)
        return found

    def pier(
        self, material: str, length: float, height: float, thickness: float, slip: float | None
    ) -> Law:
        """A pier rocks, fails in shear or slides on a `slip` plane, and takes no tension."""
        masonry, shape = self.masonry(material), Shape(length, height, thickness)
        flexure, shear = self.drifts(masonry, shape, "pier")
        toe = criteria.rocking(masonry.block * masonry.compression, shape, flexure)
        found = [toe, *self._cracking(masonry, shape, shear)]
        if "sliding" in masonry.criteria:
            self.rules.cite("sliding")
            found += self.sliding(masonry, shape, shear, flexure)
        if slip is not None:
            self.rules.cite("slip_plane")
            found.append(Coulomb("slip", replace(shear, softens=False), 0.0, slip, "start"))
        return Law(
            tuple(found), toe.crushing, 0.0, self.cyclic_law(material, "pier", masonry.compression)
        )

    def sliding(
        self, masonry: Masonry, shape: Shape, shear: DriftLimit, flexure: DriftLimit
    ) -> list[Criterion]:
        """A pier's criteria on its compressed length, from its drift limits in the two modes."""
        return criteria.sliding(masonry, shape, shear)

    def spandrel(self, data: SpandrelData) -> Law:
        """With a tie, a strut that the tie holds. Without one, a pier on its side."""
        masonry, shape = self.masonry(data.material), Shape(data.depth, data.span, data.thickness)
        flexure, shear = self.drifts(masonry, shape, "tied_spandrel" if data.tie else "spandrel")
        strength = self.horizontal_compression(data.material)
        toe = masonry.block * strength
        bond, shear = self.lintel(data, shear) if data.lintel else (0.0, shear)
        found = self._cracking(masonry, shape, shear)
        if not data.known:
            found = [criteria.unloaded(criterion) for criterion in found]
        if data.tie or bond:
            thrust = data.tie and min(
                data.tie, self.rules["spandrel_thrust"] * strength * shape.area
            )
            hinge = criteria.strut(toe, shape, thrust, flexure)
            found.append(replace(hinge, points=((0.0, max(hinge.points[0][1], bond)),)))
            if "sliding" in masonry.criteria:
                self.rules.cite("spandrel_shear")
                found.append(Coulomb("sliding", shear, masonry.cohesion * shape.area))
        elif data.known:
            self.rules.cite("spandrel_untied")
            found.append(criteria.rocking(toe, shape, flexure))
            if "sliding" in masonry.criteria:
                found += criteria.sliding(masonry, shape, shear)
        else:
            self.rules.cite("spandrel_loose")
            found = [criteria.strut(toe, shape, 0.0, flexure)]
        # A macroelement's strength comes from its axial force, so that must be known.
        arches = data.known and not (data.tie or bond)
        element = self.cyclic_law(data.material, "spandrel", strength if arches else None)
        return Law(tuple(found), toe * shape.area, 0.0, element)

    def lintel(self, data: SpandrelData, shear: DriftLimit) -> tuple[float, DriftLimit]:
        """The moment that a spandrel on a lintel has with no tie, and its drift limit in shear."""
        message = "lintels are not used: this code gives them no strength here"
        self.warnings.append(Problem(message, ("code",)))
        return 0.0, shear

    def membrane(self, given: Diaphragm, width: float) -> tuple[float, float, float]:
        """E1 t, E2 t and G t of a floor. A vault spans `width`."""
        masonry = self.masonry(given.material) if given.material else None
        moduli = (masonry.E, masonry.G) if masonry else None
        cracked = self._document.modelling.cracked_stiffness
        return floors.membrane(given, width, moduli, cracked, self.rules)
