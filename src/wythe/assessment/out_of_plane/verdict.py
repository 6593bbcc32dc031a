"""Out-of-plane mechanisms of every outer wall, and the code's verdict on them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from wythe.assessment.out_of_plane.chains import Candidate, candidates
from wythe.assessment.out_of_plane.facades import Facade, find_facades
from wythe.assessment.out_of_plane.section import WallSection
from wythe.assessment.result import Result, Table, described, expect, idle_rules
from wythe.assessment.structure import Structure, prepare
from wythe.building import Building, Document
from wythe.codes.code import Reach
from wythe.codes.local import LocalCapacity, LocalState
from wythe.codes.spectrum import Spectrum
from wythe.codes.verdict import required_states
from wythe.errors import InputError, Problem
from wythe.units import GRAVITY, KN, MM


@dataclass(frozen=True, eq=False)
class Mechanism:
    """One way for a wall to fall. `multiplier` is the share of its weight that starts it."""

    id: str
    wall: str
    kind: str
    multiplier: float
    safety_index: float
    verified: bool
    _bay: str
    _facade: Facade
    _candidate: Candidate
    _capacity: LocalCapacity
    _states: Mapping[str, LocalState]
    _details: Mapping[str, Any]

    def __repr__(self) -> str:
        return f"<Mechanism {self.id}>"

    def to_dict(self) -> dict[str, Any]:
        """The mechanism as it appears in JSON."""
        chain = self._candidate.chain
        return {
            "id": self.id,
            "wall": self.wall,
            "kind": self.kind,
            **self._details,
            "counted": self._candidate.counted,
            "hinge_heights_m": [hinge.imag for hinge in chain.hinges],
            "weight_kN": sum(weight.inertia for weight in chain.weights) / KN,
            "restraint_kN": -sum(min(force.value, 0.0) for force in chain.forces) / KN + 0.0,
            "thrust_kN": sum(max(force.value, 0.0) for force in chain.forces) / KN,
            "multiplier": self.multiplier,
            "acceleration_g": float(self._capacity.acceleration[0]) / GRAVITY,
            "collapse_displacement_mm": float(self._capacity.displacement[-1]) / MM,
            "safety_index": self.safety_index,
            "verified": self.verified,
            "limit_states": {name: state.to_dict() for name, state in self._states.items()},
        }


@dataclass(frozen=True, eq=False, repr=False)
class MechanismsResult(Result):
    """The verdict on the outer walls. The index is the lowest at the ultimate limit state."""

    command = "mechanisms"

    verified: bool
    safety_index: float
    governing: str
    mechanisms: tuple[Mechanism, ...]
    _reach: Reach | None
    _period: float
    _structure: Structure

    def _content(self) -> dict[str, Any]:
        state = self._structure.code.ultimate_state
        return {
            "verified": self.verified,
            "safety_index": self.safety_index,
            "governing": self.governing,
            "period_s": self._period,
            "hazard_capacity": {state: self._reach.to_dict()} if self._reach else {},
            "mechanisms": [mechanism.to_dict() for mechanism in self.mechanisms],
        }

    def _tables(self) -> dict[str, Table]:
        rows = [mechanism.to_dict() for mechanism in self.mechanisms]
        keys = [key for key, value in rows[0].items() if not isinstance(value, list | dict)]
        return {"mechanisms": [keys, *([row[key] for key in keys] for row in rows)]}


class _Examiner:
    """Applies a building's code to its mechanisms."""

    def __init__(self, structure: Structure) -> None:
        self._structure, building, code = structure, structure.building, structure.code
        self.options, height = building.mechanisms, building.levels[-1]
        period = self.options.period or code.rules["period_factor"] * height**0.75
        self.checks = code.local_checks(
            code.rules, height, len(building.storeys), period, self.options.damping
        )
        self._spectra = code.spectra(building.site)
        levels = {name: level for level, name in code.local_states.items()} | {
            code.ultimate_state: "life"
        }
        self._levels = {name: levels[name] for name in self._spectra if name in levels}
        asked = required_states(code, building.site, building.analysis)
        self._required = [
            n for n, level in self._levels.items() if n in asked and level != "collapse"
        ]
        code.rules.cite("local_capacity")
        infinite = self.options.compression == "infinite"
        self._confidence = code.rules["local_confidence"] if infinite else structure.laws.confidence

    def index(self, capacity: LocalCapacity, spectrum: Spectrum) -> float:
        """The index for life safety under any spectrum."""
        return self.checks.check("life", capacity, spectrum).index(self.options.check)

    def examine(self, section: WallSection, bays: Mapping[str, int], found: Candidate) -> Mechanism:
        """One mechanism with its checks. `bays` numbers this bay on each of its walls."""
        structure, path, facade = self._structure, found.chain.path(), section.facade
        acceleration = path.multiplier * GRAVITY / (path.mass_fraction * self._confidence)
        capacity = LocalCapacity(
            path.displacement,
            acceleration,
            path.snapped,
            path.unseated,
            found.height,
            found.own_period,
        )
        states = {
            n: self.checks.check(level, capacity, self._spectra[n])
            for n, level in self._levels.items()
        }
        names, origin = (
            structure.building.storey_names[found.base : found.end],
            structure.mesh.origin,
        )
        ends = [facade.plane.plan(along) for along in (facade.left, facade.right)]
        wall = section.segments[found.base].wall
        bay = f"{wall}/{bays[wall]}"
        details = {
            "storeys": list(names),
            "from_m": [ends[0][0] + origin.x, ends[0][1] + origin.y],
            "to_m": [ends[1][0] + origin.x, ends[1][1] + origin.y],
            "mass_fraction": path.mass_fraction,
        }
        return Mechanism(
            f"{bay}/{found.kind}/{'-'.join(dict.fromkeys((names[0], names[-1])))}",
            wall,
            found.kind,
            found.chain.onset,
            states[structure.code.ultimate_state].index(self.options.check),
            all(states[name].index(self.options.check) >= 1 for name in self._required),
            bay,
            facade,
            found,
            capacity,
            states,
            details,
        )


def mechanisms(building: Document) -> MechanismsResult:
    """Find the out-of-plane mechanisms of every outer wall, and check them."""
    structure = prepare(expect(building, Building, "mechanisms"))
    given, code, mesh = structure.building, structure.code, structure.mesh
    examiner, bays = _Examiner(structure), list(find_facades(mesh))
    found, counts = [], Counter[str]()
    for facade in bays:
        section = WallSection(given, structure.laws, mesh, facade, bays)
        exposed = section.segments[facade.storeys.start : facade.storeys.stop]
        counts.update({segment.wall for segment in exposed})
        found += [
            examiner.examine(section, counts, candidate)
            for candidate in candidates(section)
            if any(weight.inertia for weight in candidate.chain.weights)
        ]
    counted = [mechanism for mechanism in found if mechanism._candidate.counted]
    if not counted:
        message = (
            "no outer wall has any mass, so there is no mechanism; give the materials a weight"
        )
        raise InputError([Problem(message, ("materials",))], given.source)
    worst = min(counted, key=lambda mechanism: mechanism.safety_index)
    reach = code.reach(
        given.site,
        code.ultimate_state,
        lambda spectrum: min(examiner.index(m._capacity, spectrum) for m in counted),
    )
    notes = [
        f"{mechanism.id} starts with no earthquake: its thrust is more than it can hold"
        for mechanism in counted
        if mechanism.multiplier <= 0
    ]
    if not code.local_states:
        notes.append(
            f"these checks are those of Circolare 2019, under the spectrum of {code.title} at "
            f"{code.ultimate_state}; they are not that code's own"
        )
    return MechanismsResult(
        described(code.document.source, [*structure.warnings, *idle_rules(code)], notes),
        code,
        code.rules.used,
        all(mechanism.verified for mechanism in counted),
        worst.safety_index,
        worst.id,
        tuple(found),
        reach,
        examiner.checks.period,
        structure,
    )
