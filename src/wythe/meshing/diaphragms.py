"""How the floors of one level hold the structure together in plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components

from wythe.frame import Freedom, Mass, Node, Term, X, Y
from wythe.meshing.draft import Draft
from wythe.meshing.outlines import REACH, Slab
from wythe.meshing.planes import Point


class Diaphragms:
    """The rigid floors on top of one storey. Slabs that touch move as one."""

    def __init__(self, draft: Draft, slabs: Sequence[Slab], storey: int) -> None:
        self._draft, self.level = draft, storey + 1
        self.height = draft.building.levels[self.level]
        shapes = np.array([slab.shape for slab in slabs], dtype=object)
        touching = shapely.dwithin(shapes[:, None], shapes, REACH)
        count, labels = connected_components(touching, directed=False)
        self.shapes = [shapely.union_all(shapes[labels == label]) for label in range(count)]
        self.masters = [
            draft.add_node(Node((shape.centroid.x, shape.centroid.y, self.height), Freedom.FLOOR))
            for shape in self.shapes
        ]

    def holds(self, *points: Point) -> bool:
        """Whether a floor reaches a point, or the line between two."""
        return bool(min(shapely.distance(self.shapes, _geometry(points))) <= REACH)

    def master(self, *points: Point) -> int:
        """The node of the floor that is nearest to a point, or to the line between two."""
        if len(self.masters) == 1:
            return self.masters[0]
        return self.masters[int(np.argmin(shapely.distance(self.shapes, _geometry(points))))]

    def motion(self, point: Point) -> tuple[tuple[Term, ...], tuple[Term, ...]]:
        """The displacements of a point of the floor along X and Y."""
        node, place = self.master(point), (*point, self.height)
        return (Term(node, place, X),), (Term(node, place, Y),)

    def add_mass(self, point: Point, mass: float) -> None:
        """Let a mass move with the floor."""
        self._draft.masses.append(
            Mass(mass, (*point, self.height), self.level, *self.motion(point))
        )


def _geometry(points: Sequence[Point]) -> shapely.Geometry:
    return shapely.Point(points[0]) if len(points) == 1 else shapely.LineString(points)
