"""A building meshed, loaded with its own weight, and with its modes: where every method starts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from wythe.analysis.gravity import Gravity, apply_gravity
from wythe.analysis.modal import Modes, natural_modes
from wythe.analysis.system import System
from wythe.assessment.result import Table
from wythe.building import Building
from wythe.codes.code import Code
from wythe.codes.laws import MemberLaws
from wythe.codes.registry import code_for
from wythe.errors import AnalysisError, InputError, KeyPath, Problem
from wythe.frame import Frame
from wythe.meshing import Mesh, mesh_building
from wythe.units import KN, MPA, TONNE

_LISTED_MODES = 12


@dataclass(frozen=True)
class Structure:
    """Everything about a building that does not depend on the earthquake."""

    building: Building
    code: Code
    laws: MemberLaws
    mesh: Mesh
    system: System
    gravity: Gravity
    modes: Modes

    @property
    def frame(self) -> Frame:
        """The equivalent frame."""
        return self.mesh.frame

    @property
    def warnings(self) -> list[Problem]:
        """The doubts about the model."""
        return [*self.laws.warnings, *self.mesh.warnings]

    def storey_table(self) -> list[dict[str, Any]]:
        """For each storey: the mass at its top with its centre, and the floor and pier areas."""
        system, rows = self.system, []
        for index, storey in enumerate(self.building.storeys):
            masses = system.masses * (system.mass_levels == index + 1)
            x, y, _ = masses @ system.mass_points / masses.sum()
            piers = [m for m in self.frame.members if m.kind == "pier" and m.storey == index]
            rows.append(
                {
                    "name": storey.name,
                    "height_m": storey.height,
                    "mass_t": float(masses.sum()) / TONNE,
                    "centre_x_m": float(x) + self.mesh.origin.x,
                    "centre_y_m": float(y) + self.mesh.origin.y,
                    "floor_area_m2": sum(
                        s.shape.area for s in self.mesh.slabs if s.storey == index
                    ),
                    "wall_area_x_m2": sum(p.depth * p.width * p.normal[1] ** 2 for p in piers),
                    "wall_area_y_m2": sum(p.depth * p.width * p.normal[0] ** 2 for p in piers),
                }
            )
        return rows

    def summary(self) -> dict[str, Any]:
        """The model as it appears in JSON. Modes go on until both main ones are listed."""
        count = max(_LISTED_MODES, self.modes.main(0) + 1, self.modes.main(1) + 1)
        modes = zip(self.modes.periods.tolist(), self.modes.mass_ratios.tolist(), strict=True)
        return {
            "mass_t": self.frame.total_mass / TONNE,
            "piers": self.frame.count("pier"),
            "spandrels": self.frame.count("spandrel"),
            "storeys": self.storey_table(),
            "modes": [
                {"period_s": period, "mass_ratio_x": x, "mass_ratio_y": y}
                for period, (x, y) in modes
            ][:count],
        }

    def member_table(self) -> Table:
        """Each member's size and its force under gravity."""
        yield (
            "name",
            "kind",
            "length_m",
            "depth_m",
            "width_m",
            "gravity_axial_kN",
            "gravity_stress_MPa",
        )
        for member, axial in zip(self.frame.members, self.gravity.axial_forces, strict=True):
            whole = axial * (2 if member.kind == "column" else 1)
            stress = whole / (member.depth * member.width) / MPA
            yield (
                member.name,
                member.kind,
                member.length,
                member.depth,
                member.width,
                whole / KN,
                stress,
            )


def prepare(building: Building) -> Structure:
    """Mesh a building and apply its weight. Raises InputError if it cannot stand."""
    code = code_for(building)
    laws = code.laws()
    mesh = mesh_building(building, laws)
    system = System(mesh.frame)
    gravity = apply_gravity(system)
    if laws.uses_pier_stress:
        mesh = mesh.with_pier_stresses(laws, gravity.axial_forces.tolist())
        system = System(mesh.frame)
        gravity = apply_gravity(system)
    if problems := list(_overloads(building, mesh, gravity)):
        raise InputError(problems, building.source)
    if not gravity.converged:
        raise AnalysisError(f"{building.source.name}: the analysis under gravity did not converge")
    return Structure(building, code, laws, mesh, system, gravity, natural_modes(system))


def _overloads(building: Building, mesh: Mesh, gravity: Gravity) -> Iterator[Problem]:
    paths: dict[str, KeyPath] = {
        pier.name: pier.segment.path for plan in mesh.layouts for row in plan.piers for pier in row
    }
    # Once a pier is crushed, its neighbours' turning is an effect and not a second cause.
    for index in gravity.crushed or gravity.toppled:
        member = mesh.frame.members[index]
        if gravity.crushed:
            scale = (2 if member.kind == "column" else 1) / KN
            axial = np.maximum(
                gravity.axial_forces[index] + member.weight / 2, member.law.compression
            )
            cause = (
                f"is crushed: it takes {member.law.compression * scale:.0f} kN at most and gets "
                f"{axial * scale:.0f} kN or more; check its size, its strength and the loads"
            )
        else:
            cause = "topples under a load far from its centre; check the openings beside it"
        yield Problem(
            f"the building cannot carry its own weight: {member.kind} {member.name} {cause}",
            paths.get(member.name, ("columns",)),
        )
