"""How the floors of one level hold the structure together in plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components

from wythe.frame import Freedom, Link, Mass, Node, Term, Vector, X, Y
from wythe.meshing.draft import Draft
from wythe.meshing.membranes import Motion, RoomFloor
from wythe.meshing.outlines import REACH, Slab
from wythe.meshing.planes import Point
from wythe.meshing.rooms import Piece


class Diaphragms:
    """The floors on top of one storey. Rigid slabs that touch move as one.

    The flexible ones come later, by `set_flexible`, since they hang from the walls' nodes.
    """

    def __init__(self, draft: Draft, slabs: Sequence[Slab], storey: int) -> None:
        self._draft, self.slabs, self.level = draft, slabs, storey + 1
        self.height = draft.building.levels[self.level]
        shapes = np.array([slab.shape for slab in slabs if slab.floor.rigid], dtype=object)
        touching = shapely.dwithin(shapes[:, None].copy(), shapes, REACH)
        count, labels = connected_components(touching, directed=False)
        self._rigid = [shapely.union_all(shapes[labels == label]) for label in range(count)]
        self._masters = [
            draft.add_node(Node((shape.centroid.x, shape.centroid.y, self.height), Freedom.FLOOR))
            for shape in self._rigid
        ]
        self.all_rigid = len(shapes) == len(slabs)
        self.pieces: list[Piece] = []
        self._triangles: list[tuple[RoomFloor, int]] = []
        self._tree = shapely.STRtree([])

    def set_flexible(self, rooms: Sequence[RoomFloor], pieces: Sequence[Piece]) -> None:
        """Add the membranes, and the pieces that they are made of."""
        self._draft.membranes += [room.membrane for room in rooms]
        self.pieces = list(pieces)
        self._triangles = [(room, k) for room in rooms for k in range(len(room.triangles))]
        self._tree = shapely.STRtree([shape for room in rooms for shape in room.triangles])

    def holds(self, *points: Point) -> bool:
        """Whether a floor reaches a point, or the line between two."""
        shapes = [slab.shape for slab in self.slabs]
        return bool(min(shapely.distance(shapes, _geometry(points))) <= REACH)

    def masters(self, *points: Point) -> list[int]:
        """The rigid floors that a point, or the line between two, follows; the nearest first."""
        if self.all_rigid and len(self._masters) == 1:
            return self._masters
        distances = shapely.distance(self._rigid, _geometry(points))
        order = np.argsort(distances, kind="stable")
        near = [self._masters[k] for k in order if distances[k] <= REACH]
        return near if near or not self.all_rigid else [self._masters[order[0]]]

    def rigid_motion(self, point: Point, master: int) -> Motion:
        """The displacements of a point of a rigid floor, by those of two fixed places on it."""
        x, y, z = centre = self._draft.nodes[master].position
        dx, dy = point[0] - x, point[1] - y
        return (
            (Term(master, centre, X, 1 - dy), Term(master, (x, y + 1, z), X, dy)),
            (
                Term(master, centre, Y),
                Term(master, centre, X, dx),
                Term(master, (x, y + 1, z), X, -dx),
            ),
        )

    def motion(self, point: Point) -> Motion:
        """The displacements of a point of the floor along X and Y."""
        place, spot = (*point, self.height), shapely.Point(point)
        found = self._tree.query(spot, predicate="dwithin", distance=1e-6).tolist()
        if found:  # on a wall between rooms it moves as the mean of their floors
            rooms = {id(self._triangles[k][0]): self._triangles[k] for k in found}
            return _mean([room.motion(k, point, point) for room, k in rooms.values()])
        gaps = shapely.distance(self._rigid, spot)
        if self._triangles:
            room, k = self._triangles[int(self._tree.nearest(spot))]
            if not len(gaps) or room.triangles[k].distance(spot) < gaps.min():
                return room.motion(
                    k, point, shapely.shortest_line(room.triangles[k], spot).coords[0]
                )
        node = self._masters[int(np.argmin(gaps))]
        return (Term(node, place, X),), (Term(node, place, Y),)

    def add_follower(self, point: Point) -> int:
        """A new node that moves with the floor in plan."""
        draft, place, masters = self._draft, (*point, self.height), self.masters(point)
        node = draft.add_node(Node(place, Freedom.SPACE, master=masters[0] if masters else None))
        if not masters:
            for direction, terms in zip((X, Y), self.motion(point), strict=True):
                draft.links.append(Link((Term(node, place, direction, -1.0), *terms)))
        return node

    def add_mass(self, point: Point, mass: float, wall: Term | None = None) -> None:
        """Let a mass move with the floor; or, given a `wall`, with that wall along its length."""
        place = (*point, self.height)
        if self.all_rigid:
            node = self.masters(point)[0]
            motion: Motion = (Term(node, place, X),), (Term(node, place, Y),)
        else:
            motion = self.motion(point)
            if wall is not None:
                motion = _along_wall(motion, wall)
        self._draft.masses.append(Mass(mass, place, self.level, *motion))


def _scaled(terms: Sequence[Term], factor: float) -> list[Term]:
    if abs(factor) < 1e-12:
        return []
    return [Term(t.node, t.point, t.direction, factor * t.weight) for t in terms]


def _mean(motions: Sequence[Motion]) -> Motion:
    if len(motions) == 1:
        return motions[0]
    x, y = (
        tuple(term for motion in motions for term in _scaled(motion[axis], 1 / len(motions)))
        for axis in (0, 1)
    )
    return x, y


def _along_wall(floor: Motion, wall: Term) -> Motion:
    tx, ty, _ = wall.direction
    across = _scaled(floor[0], -ty) + _scaled(floor[1], tx)
    return (*_scaled([wall], tx), *_scaled(across, -ty)), (
        *_scaled([wall], ty),
        *_scaled(across, tx),
    )


def _geometry(points: Sequence[Point | Vector]) -> shapely.Geometry:
    return shapely.Point(points[0]) if len(points) == 1 else shapely.LineString(points)
