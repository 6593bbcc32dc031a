"""The shape of each floor."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon

from wythe.building import Floor
from wythe.errors import KeyPath, Problem
from wythe.meshing.draft import Draft
from wythe.meshing.junctions import Junction, joined_runs
from wythe.meshing.planes import Plane, Point

#: A floor reaches a support this far from its edge, so an outline may follow the walls' faces.
REACH = 0.6
_GRID = 1e-7


@dataclass(frozen=True)
class Slab:
    """One connected piece of a floor, on top of `storey`."""

    floor: Floor
    storey: int
    shape: Polygon
    path: KeyPath

    @property
    def width(self) -> float:
        """What a vault spans: as given, or else the slab's extent along its span."""
        angle, given = self.floor.span or 0.0, self.floor.diaphragm
        along = [x * math.cos(angle) + y * math.sin(angle) for x, y in self.shape.exterior.coords]
        return (given and given.width) or float(max(along) - min(along))


def find_slabs(
    draft: Draft, planes: Sequence[Plane], junctions: Sequence[Junction], storey: int
) -> list[Slab]:
    """The floors on top of a storey."""
    building = draft.building
    name = building.storey_names[storey]
    floors = [
        (("floors", index), floor)
        for index, floor in enumerate(building.floors)
        if name in floor.storeys_among(building.storey_names)
    ]
    if not floors:
        message = f"storey '{name}' has no floor on top of it; add one under 'floors'"
        draft.errors.append(Problem(message, ("storeys", storey)))
    slabs: list[Slab] = []
    for path, floor in floors:
        if floor.outline is None:
            shape = rooms = enclosed(draft, planes, junctions, storey)
        else:
            shape = _polygon(draft, floor.outline, (*path, "outline"))
        if floor.outline is None and shape.is_empty:
            message = f"the walls of storey '{name}' enclose no area; give the floor an 'outline'"
            draft.errors.append(Problem(message, path))
        for index, void in enumerate(floor.voids):
            hole = _polygon(draft, void, (*path, "voids", index))
            if not (hole.is_empty or shape.is_empty or hole.intersection(shape).area):
                message = f"the void lies outside the floor of storey '{name}'; check its corners"
                draft.errors.append(Problem(message, (*path, "voids", index)))
            shape = shape.difference(hole)
        for other in slabs:
            if not other.shape.intersection(shape).buffer(-0.01).is_empty:
                message = (
                    f"two floors overlap on top of storey '{name}'; "
                    "give each its own 'storeys' or 'outline'"
                )
                draft.errors.append(Problem(message, path))
        parts = [part for part in shapely.get_parts(shape) if isinstance(part, Polygon)]
        slabs += [Slab(floor, storey, part, path) for part in parts if part.area > 1e-4]
    if len(floors) == 1 and floors[0][1].outline is None and slabs:
        _warn_of_open_rooms(draft, planes, rooms, slabs[0])
    return sorted(slabs, key=lambda slab: slab.shape.bounds)


def _polygon(draft: Draft, corners: Sequence[Point], path: KeyPath) -> shapely.Geometry:
    shape = Polygon([draft.origin.local(corner) for corner in corners])
    if shape.is_valid and 1e-4 < shape.area < 1e6:
        return shape
    message = "the outline crosses itself or has no sensible area; list its corners in order, in m"
    draft.errors.append(Problem(message, path))
    return Polygon()


def enclosed(
    draft: Draft, planes: Sequence[Plane], junctions: Sequence[Junction], storey: int
) -> shapely.Geometry:
    """The area inside the centre lines of a storey's walls and beams."""
    lines = [
        LineString([planes[index].plan(low - 0.01), planes[index].plan(high + 0.01)])
        for index, low, high in joined_runs(planes, junctions, storey, REACH)
    ]
    names = draft.building.storey_names
    for beam in draft.building.beams:
        if names[storey] in beam.storeys_among(names):
            (x0, y0), (x1, y1) = draft.origin.local(beam.start), draft.origin.local(beam.end)
            dx, dy = (REACH * d / math.hypot(x1 - x0, y1 - y0) for d in (x1 - x0, y1 - y0))
            lines.append(LineString([(x0 - dx, y0 - dy), (x1 + dx, y1 + dy)]))
    # Lines that end on each other without crossing (in line, or nearly) are closed by widening
    # them all, filling what they enclose, and narrowing the result again.
    band = shapely.union_all([line.buffer(0.011, cap_style="flat") for line in lines])
    filled = shapely.union_all([Polygon(part.exterior) for part in polygons(band)])
    inside = filled.buffer(-0.022, join_style="mitre", mitre_limit=20)
    return inside.buffer(0.011, join_style="mitre", mitre_limit=20).simplify(_GRID)


def polygons(shape: shapely.Geometry) -> list[Polygon]:
    """The parts of a shape that have area."""
    return [part for part in shapely.get_parts(shape) if isinstance(part, Polygon) and part.area]


def _warn_of_open_rooms(
    draft: Draft, planes: Sequence[Plane], rooms: shapely.Geometry, slab: Slab
) -> None:
    """A gap in the outer walls leaves a room without a floor, and its weight out of the model."""
    storey, covered = slab.storey, rooms.buffer(REACH)
    outside = {
        segment.wall
        for plane in planes
        for segment in plane.segments[storey]
        if not covered.contains(LineString([plane.plan(segment.left), plane.plan(segment.right)]))
    }
    if outside:
        draft.warnings.append(
            Problem(
                f"on storey '{draft.building.storey_names[storey]}' these walls run outside the "
                f"area that the walls enclose: {', '.join(sorted(outside))}. No floor is assumed "
                "there; if there is one, close the gap or give the floor an 'outline'",
                slab.path,
            )
        )
