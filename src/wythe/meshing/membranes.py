"""A room's flexible floor, reduced to the motions of the walls and rigid floors around it.

The floor's own points are condensed statically. So it takes the shape that its walls give it, its
mass moves with that shape, and it has no mode of its own.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import splu

from wythe.frame import Membrane, Term, X, Y
from wythe.frame.membranes import Floats, elasticity, triangle_stiffness
from wythe.meshing.draft import Draft
from wythe.meshing.planes import Point
from wythe.meshing.rooms import Piece

#: The displacement of a point along X and along Y.
Motion = tuple[tuple[Term, ...], tuple[Term, ...]]


@dataclass(frozen=True)
class Hold:
    """How a point of the floor is held: along one or two directions, by these displacements."""

    point: Point
    directions: tuple[Point, ...]
    motions: tuple[tuple[Term, ...], ...]


class Loose(Exception):
    """The walls around a room leave its floor free to slide or turn."""


def _triangles(shape: shapely.Polygon) -> list[list[Point]]:
    """A fan from the centre, which favours no diagonal; or else whatever fits."""
    ring, centre = shapely.get_coordinates(shape.exterior), shape.centroid.coords[0]
    arms = ring - centre
    turns = arms[:-1, 0] * arms[1:, 1] - arms[:-1, 1] * arms[1:, 0]
    if not shape.interiors and (turns.min() > 0 or turns.max() < 0):
        corners = list(map(tuple, ring.tolist()))
        return [[centre, corners[k], corners[k + 1]] for k in range(len(turns))]
    parts = shapely.get_parts(shapely.constrained_delaunay_triangles(shape))
    return [list(part.exterior.coords)[:3] for part in parts]


class RoomFloor:
    """The membrane of one room, and the motion of its points."""

    def __init__(
        self, draft: Draft, pieces: Sequence[Piece], holds: Callable[[list[Point]], list[Hold]]
    ) -> None:
        index: dict[Point, int] = {}
        triangles, elastic = [], []
        by_slab = {id(piece.slab): piece.slab for piece in pieces}
        matrices = {}
        for key, slab in by_slab.items():
            given = slab.floor.diaphragm
            assert given is not None
            moduli = draft.laws.membrane(given, slab.width)
            matrices[key] = elasticity(*moduli, given.poisson, slab.floor.span or 0.0)
        for piece in pieces:
            for corners in _triangles(piece.shape):
                triangles.append([index.setdefault(corner, len(index)) for corner in corners])
                elastic.append(matrices[id(piece.slab)])
        held = holds(list(index))
        self._points = np.array([hold.point for hold in held])
        shapes = shapely.polygons(self._points[np.array(triangles)])
        sound = shapely.area(shapes) > 1e-7
        self.triangles, self._corners = shapes[sound], np.array(triangles)[sound]
        blocks = triangle_stiffness(self._points[self._corners], np.array(elastic)[sound])
        dofs = (2 * self._corners[:, :, None] + np.arange(2)).reshape(-1, 6)
        places = np.repeat(dofs, 6, axis=1).ravel(), np.tile(dofs, 6).ravel()
        stiffness = sparse.csr_array((blocks.ravel(), places), shape=(2 * len(held),) * 2)

        self._gauges, shape, free = _kinematics(held, set(self._corners.ravel().tolist()))
        centre = self._points.mean(axis=0)
        rigid = np.array([_rigid_motions(gauge, centre) for gauge in self._gauges]).reshape(-1, 3)
        if len(rigid) < 3 or np.linalg.svd(rigid, compute_uv=False)[-1] < 0.02:
            raise Loose
        if free.shape[1]:
            inner = splu(sparse.csc_array(free.T @ stiffness @ free))
            shape = shape - free @ inner.solve(free.T @ (stiffness @ shape))
        # Round-off in a very stiff floor must not resist the motions that do not strain it.
        strained = np.eye(len(rigid)) - rigid @ np.linalg.pinv(rigid)
        reduced = (shape @ strained).T @ (stiffness @ (shape @ strained))
        self.membrane = Membrane(self._gauges, (reduced + reduced.T) / 2)
        self._shape = shape.reshape(len(held), 2, -1)
        self._turn = np.linalg.pinv(rigid)[2]

    def motion(self, triangle: int, point: Point, beside: Point) -> Motion:
        """How a `point` moves that is rigidly joined to the place `beside` it in a triangle."""
        corners = self._corners[triangle]
        (x0, y0), (x1, y1), (x2, y2) = self._points[corners].tolist()
        twice = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
        b = ((beside[0] - x0) * (y2 - y0) - (x2 - x0) * (beside[1] - y0)) / twice
        c = ((x1 - x0) * (beside[1] - y0) - (beside[0] - x0) * (y1 - y0)) / twice
        shape = self._shape
        rows = (1 - b - c) * shape[corners[0]] + b * shape[corners[1]] + c * shape[corners[2]]
        if point != beside:
            rows += np.outer((beside[1] - point[1], point[0] - beside[0]), self._turn)
        x, y = (
            tuple(
                Term(gauge.node, gauge.point, gauge.direction, weight)
                for gauge, weight in zip(self._gauges, row, strict=True)
                if abs(weight) > 1e-10
            )
            for row in rows.tolist()
        )
        return x, y


def _kinematics(
    holds: Sequence[Hold], used: set[int]
) -> tuple[tuple[Term, ...], Floats, sparse.csr_array]:
    """The gauges; the points' X and Y motions for each of them; and the motions left free."""
    gauges: dict[Term, int] = {}
    given: list[tuple[int, int, float]] = []
    free: list[tuple[int, Point]] = []
    for index in sorted(used):
        hold = holds[index]
        spread = np.array(hold.directions)
        if len(hold.directions) == 2:
            spread = np.linalg.inv(spread).T
        elif hold.directions:
            free.append((index, (-hold.directions[0][1], hold.directions[0][0])))
        else:
            free += [(index, X[:2]), (index, Y[:2])]
        for (x, y), motion in zip(spread.tolist(), hold.motions, strict=True):
            for term in motion:
                column = gauges.setdefault(term._replace(weight=1.0), len(gauges))
                given += [
                    (2 * index, column, x * term.weight),
                    (2 * index + 1, column, y * term.weight),
                ]
    shape = np.zeros((2 * len(holds), len(gauges)))
    for row, column, value in given:
        shape[row, column] += value
    rows = [2 * index + axis for index, _ in free for axis in (0, 1)]
    values = [value for _, direction in free for value in direction]
    places = np.array(rows, int), np.repeat(np.arange(len(free)), 2)
    return tuple(gauges), shape, sparse.csr_array((values, places), shape=(len(shape), len(free)))


def _rigid_motions(gauge: Term, centre: Floats) -> tuple[float, float, float]:
    """What a gauge reads when the floor moves along X, along Y, and turns about a centre."""
    (x, y), (tx, ty) = np.array(gauge.point[:2]) - centre, gauge.direction[:2]
    return tx, ty, float(x * ty - y * tx)


def mass_points(shape: shapely.Polygon) -> list[Point]:
    """Four points that share the area, the centre and the inertia of a polygon equally."""
    middle = np.array(shape.centroid.coords[0])
    moments, total = np.zeros((2, 2)), 0.0
    for corners in _triangles(shape):
        arms = np.array(corners) - middle
        (ax, ay), (bx, by) = arms[1:] - arms[0]
        area = abs(ax * by - ay * bx) / 2
        sides = (arms + np.roll(arms, 1, axis=0)) / 2
        moments, total = moments + area / 3 * sides.T @ sides, total + area
    moments /= total
    determinant = math.sqrt(max(np.linalg.det(moments), 0.0))
    root = (moments + determinant * np.eye(2)) / math.sqrt(np.trace(moments) + 2 * determinant)
    spots = middle + np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]]) @ root
    return [(x, y) for x, y in spots.tolist()]
