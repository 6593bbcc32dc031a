"""The lines and points of a level that can take a floor's weight."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from wythe.meshing.planes import Point
from wythe.meshing.zones import WallFrame


@dataclass(frozen=True)
class Support:
    """A wall or a beam in plan; or a column, whose two ends are one point.

    `take` puts a weight on it at a point. Between its `breaks` that is linear in the position.
    """

    start: Point
    end: Point
    take: Callable[[Point, float], None]
    breaks: tuple[Point, ...] = ()

    def nearest(self, point: Point) -> Point:
        """The point of the support that is nearest to another."""
        (x0, y0), (x1, y1) = self.start, self.end
        square = (x1 - x0) ** 2 + (y1 - y0) ** 2
        share = ((point[0] - x0) * (x1 - x0) + (point[1] - y0) * (y1 - y0)) / (square or 1.0)
        share = min(max(share, 0.0), 1.0)
        return x0 + share * (x1 - x0), y0 + share * (y1 - y0)

    def distance(self, point: Point) -> float:
        """How far a point is from the support."""
        return math.dist(point, self.nearest(point))


def wall_supports(walls: Sequence[WallFrame], storey: int) -> Iterator[Support]:
    """Each unbroken stretch of wall on a storey."""
    for wall in walls:
        plane, take = wall.plane, partial(wall.bear, storey)
        edges = [edge for pier in wall.layout.piers[storey] for edge in (pier.left, pier.right)]
        for low, high in plane.runs(storey):
            breaks = tuple(plane.plan(edge) for edge in edges if low < edge < high)
            yield Support(plane.plan(low), plane.plan(high), take, breaks)
