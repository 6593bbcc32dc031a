"""The outer walls of a building, cut into bays between their cross walls."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import shapely

from wythe.meshing import Mesh
from wythe.meshing.outlines import REACH
from wythe.meshing.planes import Plane, Point

#: Cross walls closer than this to each other, or to the wall's end, do not make a bay.
_LEAST_BAY = 1.0
_PROBE = REACH + 0.05


@dataclass(frozen=True)
class Facade:
    """A stretch of a plane, on the `storeys` where it can fall towards `side` of its normal."""

    index: int
    plane: Plane
    left: float
    right: float
    side: int
    storeys: range

    @property
    def outward(self) -> Point:
        """The direction of the fall, in plan."""
        return self.side * self.plane.normal[0], self.side * self.plane.normal[1]

    def beside(self, along: float, out: float) -> Point:
        """The point in plan at a position along the wall, and some way out from it."""
        x, y = self.plane.plan(along)
        return x + out * self.outward[0], y + out * self.outward[1]

    def out_of(self, point: Point) -> float:
        """How far a point in plan is outside the centre line."""
        x, y = self.plane.origin
        return (point[0] - x) * self.outward[0] + (point[1] - y) * self.outward[1]

    def reaches(self, point: Point) -> bool:
        """Whether a point in plan is on this stretch, or at its ends."""
        along = self.plane.along(point)
        return abs(self.out_of(point)) <= REACH and self.left - REACH <= along <= self.right + REACH

    @property
    def inner_line(self) -> shapely.LineString:
        """A line just inside the wall, which the floors that meet it cross."""
        return shapely.LineString([self.beside(end, -_PROBE) for end in (self.left, self.right)])


def find_facades(mesh: Mesh) -> Iterator[Facade]:
    """Every stretch of wall that has the outside, a courtyard or a void on one side."""
    floors = [
        shapely.union_all([slab.shape for slab in mesh.slabs if slab.storey == storey])
        for storey in range(len(mesh.enclosures))
    ]
    for index, plane in enumerate(layout.plane for layout in mesh.layouts):
        for left, right in pairwise(_cuts(mesh, index, plane)):
            middle = (left + right) / 2
            present = [
                storey
                for storey in range(len(floors))
                if any(low < middle < high for low, high in plane.runs(storey))
            ]
            # 0 inside, 1 at a void in the floor, 2 outside the walls.
            exposure: dict[int, list[int]] = {1: [], -1: []}
            for side, found in exposure.items():
                probe = Facade(index, plane, left, right, side, range(0))
                spots = shapely.points(
                    [probe.beside(left + k * (right - left), _PROBE) for k in (0.25, 0.5, 0.75)]
                )
                for storey in present:
                    walls = mesh.enclosures[storey]
                    outside = not walls.is_empty and walls.contains(spots).sum() < 2
                    found.append(2 if outside else int(floors[storey].contains(spots).sum() < 2))
            for side, found in exposure.items():
                open_ = [
                    s
                    for s, own, other in zip(present, found, exposure[-side], strict=True)
                    if own and own >= other
                ]
                for first in (storey for storey in open_ if storey - 1 not in open_):
                    end = next(s for s in range(first, len(floors) + 1) if s not in open_)
                    yield Facade(index, plane, left, right, side, range(first, end))


def _cuts(mesh: Mesh, index: int, plane: Plane) -> list[float]:
    ends = sorted({end for k in range(len(plane.segments)) for run in plane.runs(k) for end in run})
    cuts = [end for before, end in pairwise([-1e9, *ends]) if end - before > 0.3 or end == ends[-1]]
    if len(cuts) > 2 and cuts[-1] - cuts[-2] <= 0.3:
        del cuts[-2]
    for along in sorted(plane.along(j.point) for j in mesh.junctions if index in j.planes):
        if ends[0] < along < ends[-1] and min(abs(along - cut) for cut in cuts) >= _LEAST_BAY:
            cuts.append(along)
    return sorted(cuts)
