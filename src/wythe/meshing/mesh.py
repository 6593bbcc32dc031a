"""The stages that turn a building into a frame."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import shapely

from wythe.building import Building
from wythe.errors import Problem
from wythe.frame import Frame, Lean, SpandrelData, Term, X, Y
from wythe.meshing.bracing import check_bracing
from wythe.meshing.diaphragms import Diaphragms
from wythe.meshing.draft import Burden, Draft, Laws
from wythe.meshing.edits import Editor
from wythe.meshing.flexible import add_flexible_floors
from wythe.meshing.junctions import Junction, find_junctions
from wythe.meshing.layout import Layout
from wythe.meshing.loads import add_gables, add_other_loads, add_slab, warn_of_defaults
from wythe.meshing.outlines import Slab, enclosed, find_slabs
from wythe.meshing.planes import Origin, Plane, find_planes
from wythe.meshing.skeleton import Skeleton
from wythe.meshing.ties import Rod, add_ties
from wythe.meshing.tiles import Tile, tile
from wythe.meshing.walls import add_members, add_weight, connect
from wythe.meshing.zones import WallFrame

#: The most piers and spandrels that a building may have.
MAX_PANELS = 5000


@dataclass(frozen=True)
class Mesh:
    """A building's frame, with the geometry that it came from. `tiles` go with `layouts`.

    `enclosures` has the area inside the walls and beams of each storey.
    """

    frame: Frame
    origin: Origin
    layouts: tuple[Layout, ...]
    tiles: tuple[tuple[Tile, ...], ...]
    slabs: tuple[Slab, ...]
    floors: tuple[Diaphragms, ...]
    junctions: tuple[Junction, ...]
    enclosures: tuple[shapely.Geometry, ...]
    rods: tuple[Rod, ...]
    burdens: tuple[Burden, ...]
    spandrels: Mapping[int, tuple[SpandrelData, tuple[str, str]]]
    warnings: tuple[Problem, ...]

    def with_pier_stresses(self, laws: Laws, axial: Sequence[float]) -> Mesh:
        """The mesh with spandrel laws that know their piers' stress, from each member's force."""
        members = list(self.frame.members)
        stress = {
            m.name: max(n, 0.0) / (m.depth * m.width) for m, n in zip(members, axial, strict=True)
        }
        for index, (data, (left, right)) in self.spandrels.items():
            law = laws.spandrel(replace(data, pier_stress=(stress[left] + stress[right]) / 2))
            members[index] = replace(members[index], law=law)
        return replace(self, frame=replace(self.frame, members=tuple(members)))

    def with_leans(self) -> Mesh:
        """The mesh for a time history: each pier and column leans with the floors at its ends."""
        frame, leans = self.frame, []
        for index, member in enumerate(frame.members):
            if member.kind not in ("pier", "column"):
                continue
            point, storey = member.ends[0][:2], member.storey
            floors = [
                (self.floors[k], 1 if k == storey else -1) for k in (storey, storey - 1) if k >= 0
            ]
            for axis, direction in enumerate((X, Y)):
                terms = []
                for (floor, sign), node in zip(floors, member.nodes[::-1], strict=False):
                    own = (Term(node, (*point, floor.height), direction),)
                    found = (
                        own if frame.nodes[node].master is not None else floor.motion(point)[axis]
                    )
                    terms += [term._replace(weight=sign * term.weight) for term in found]
                leans.append(
                    Lean(index, tuple(terms), frame.levels[storey + 1] - frame.levels[storey])
                )
        return replace(self, frame=replace(frame, leans=tuple(leans)))

    def top_motion(self, point: tuple[float, float], axis: int) -> tuple[Term, ...] | None:
        """The displacement of a user's point of the top floor; None if it is not on it."""
        local, floor = self.origin.local(point), self.floors[-1]
        return floor.motion(local)[axis] if floor.holds(local) else None

    @property
    def plan_size(self) -> tuple[float, float]:
        """The extent of the walls' centre lines along X and Y."""
        ends = [
            layout.plane.plan(along)
            for layout in self.layouts
            for storey in range(len(layout.piers))
            for run in layout.plane.runs(storey)
            for along in run
        ]
        x, y = (max(values) - min(values) for values in zip(*ends, strict=True))
        return x, y


def mesh_building(building: Building, laws: Laws) -> Mesh:
    """Mesh a building. Raises InputError with the faults of its geometry."""
    draft = Draft(building, laws, Origin(building))
    storeys = range(len(building.storeys))
    _check_size(draft)
    planes = find_planes(building, draft.origin, draft.errors, draft.warnings)
    _check_directions(draft, planes)
    layouts = [
        Editor(building, draft.origin, plane, draft.errors).layout(draft.warnings)
        for plane in planes
    ]
    junctions = [list(find_junctions(planes, storey)) for storey in storeys]
    slabs = [find_slabs(draft, planes, junctions[storey], storey) for storey in storeys]
    draft.stop_on_errors()

    laws.cite(f"pier_height_{building.modelling.pier_height}")
    floors = [Diaphragms(draft, slabs[storey], storey) for storey in storeys]
    walls = [WallFrame(draft, layout, floors) for layout in layouts]
    for storey, floor in enumerate(floors):
        if not floor.all_rigid:
            add_flexible_floors(draft, walls, junctions[storey], floor)
    if not all(floor.all_rigid for floor in floors):
        draft.stop_on_errors()
    rods = add_ties(draft, walls)
    tiles = [tuple(tile(layout, building.levels)) for layout in layouts]
    for junction in (junction for row in junctions for junction in row):
        connect(draft, walls, junction)
    for wall, its_tiles in zip(walls, tiles, strict=True):
        add_members(draft, wall, rods)
        add_weight(draft, wall, its_tiles, floors)
    supports = Skeleton(draft, walls, floors).supports
    warn_of_defaults(draft)
    for slab in (slab for row in slabs for slab in row):
        add_slab(draft, slab, supports[slab.storey], floors[slab.storey])
    add_other_loads(draft, supports, floors)
    add_gables(draft, walls, supports, floors)
    check_bracing(draft)
    _check_masses(draft)
    draft.stop_on_errors()
    return Mesh(
        draft.frame(),
        draft.origin,
        tuple(layouts),
        tuple(tiles),
        tuple(slab for row in slabs for slab in row),
        tuple(floors),
        tuple(junction for row in junctions for junction in row),
        tuple(enclosed(draft, planes, junctions[storey], storey) for storey in storeys),
        tuple(rods),
        tuple(draft.burdens),
        draft.spandrels,
        tuple(draft.warnings),
    )


def _check_size(draft: Draft) -> None:
    names, panels = draft.building.storey_names, 0
    for wall in draft.building.walls:
        storeys = wall.storeys_among(names)
        panels += len(storeys) + 2 * sum(len(o.storeys_among(storeys)) for o in wall.openings)
    if panels > MAX_PANELS:
        message = (
            f"the building has about {panels:,} piers and spandrels, over the limit of "
            f"{MAX_PANELS:,}; assess its structural units one by one"
        )
        draft.errors.append(Problem(message, ("walls",)))
    draft.stop_on_errors()


def _check_directions(draft: Draft, planes: list[Plane]) -> None:
    """Walls that all run one way enclose no floor; name that cause and not its effects."""
    building = draft.building
    for storey, name in enumerate(building.storey_names):
        axes = [plane.axis for plane in planes if plane.segments[storey]]
        if not axes:
            message = f"storey '{name}' has no walls; add some, or remove the storey"
            draft.errors.append(Problem(message, ("storeys", storey)))
        for index, label in enumerate("XY"):
            if axes and not building.columns and max(abs(axis[index]) for axis in axes) < 0.02:
                message = (
                    f"storey '{name}' has no wall along {label}; walls resist only in their own "
                    "plane, so add one"
                )
                draft.errors.append(Problem(message, ("storeys", storey)))


def _check_masses(draft: Draft) -> None:
    for storey, name in enumerate(draft.building.storey_names):
        if sum(mass.mass for mass in draft.masses if mass.level == storey + 1) <= 0:
            message = f"the floor on storey '{name}' and its walls weigh nothing; give a dead load"
            draft.errors.append(Problem(message, ("storeys", storey)))
