"""Where the planes of a storey meet."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from wythe.meshing.planes import NEAR, Plane, Point


@dataclass(frozen=True)
class Junction:
    """Two planes, by index, that meet on a storey: at an L, a T or an X, at any angle."""

    planes: tuple[int, int]
    storey: int
    point: Point


def find_junctions(planes: Sequence[Plane], storey: int) -> Iterator[Junction]:
    """The junctions of a storey. A wall that stops at the face of another still meets it."""
    runs = [(index, run) for index, plane in enumerate(planes) for run in plane.runs(storey)]
    lines = [shapely.LineString([planes[k].plan(s) for s in run]) for k, run in runs]
    reach = max((s.thickness for plane in planes for s in plane.segments[storey]), default=0.0)
    if not lines:
        return
    pairs = shapely.STRtree(lines).query(lines, predicate="dwithin", distance=reach + NEAR)
    for a, b in sorted(zip(pairs[0].tolist(), pairs[1].tolist(), strict=True)):
        (first, first_run), (second, second_run) = runs[a], runs[b]
        if first < second:
            point = _meeting((planes[first], planes[second]), (first_run, second_run), storey)
            if point is not None:
                yield Junction((first, second), storey, point)


def joined_runs(
    planes: Sequence[Plane], junctions: Sequence[Junction], storey: int, reach: float
) -> Iterator[tuple[int, float, float]]:
    """Each plane's runs, lengthened by up to `reach` to the walls that they meet."""
    for index, plane in enumerate(planes):
        meetings = [plane.along(j.point) for j in junctions if index in j.planes]
        for low, high in plane.runs(storey):
            reached = [s for s in meetings if low - reach <= s <= high + reach]
            yield index, min([low, *reached]), max([high, *reached])


def crossing(start: Point, axis: Point, other_start: Point, other_axis: Point) -> float | None:
    """How far along a line another one crosses it; None if they are parallel."""
    sine = axis[0] * other_axis[1] - axis[1] * other_axis[0]
    if abs(sine) < 1e-6:
        return None
    dx, dy = other_start[0] - start[0], other_start[1] - start[1]
    return (dx * other_axis[1] - dy * other_axis[0]) / sine


def _meeting(
    planes: tuple[Plane, Plane], runs: tuple[tuple[float, float], ...], storey: int
) -> Point | None:
    a, b = planes
    along = crossing(a.origin, a.axis, b.origin, b.axis)
    if along is not None:
        point = a.plan(along)
        sine = max(abs(a.axis[0] * b.axis[1] - a.axis[1] * b.axis[0]), 0.5)
        for plane, other, (low, high) in ((a, b, runs[0]), (b, a, runs[1])):
            face = other.segment_at(storey, other.along(point)).thickness / 2 / sine
            if not low - face - NEAR <= plane.along(point) <= high + face + NEAR:
                break
        else:
            return point
    # Walls that are nearly in line cross far away, if at all, though their ends touch.
    for p in map(a.plan, runs[0]):
        for q in map(b.plan, runs[1]):
            if math.dist(p, q) <= NEAR:
                return (p[0] + q[0]) / 2, (p[1] + q[1]) / 2
    return None
