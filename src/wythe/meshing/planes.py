"""Group the walls into vertical planes, each of which becomes one plane frame."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse.csgraph import connected_components

from wythe.building import Building, Wall, on_storey
from wythe.errors import KeyPath, Problem
from wythe.frame import Vector
from wythe.units import SNAP

Point = tuple[float, float]
#: `SNAP`, with room for the round-off of a gap that is exactly that wide.
NEAR = SNAP + 1e-6
#: Two equal masses this share of a strip's width from its centre have the strip's inertia.
GAUSS = 1 / math.sqrt(12)


@dataclass(frozen=True)
class Rectangle:
    """Part of a plane: `left` and `right` run along it, `bottom` and `top` up from the ground."""

    left: float
    right: float
    bottom: float
    top: float

    @property
    def width(self) -> float:
        """The horizontal size."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """The vertical size."""
        return self.top - self.bottom

    @property
    def middle(self) -> float:
        """The position of the centre along the plane."""
        return (self.left + self.right) / 2


@dataclass(frozen=True)
class Hole(Rectangle):
    """An opening, with the kind of its lintel."""

    lintel: str | None


@dataclass(frozen=True)
class Segment:
    """One wall on one storey of its plane."""

    left: float
    right: float
    thickness: float
    material: str
    ring_beam: str | None
    wall: str
    path: KeyPath


@dataclass(frozen=True)
class Plane:
    """Walls in one line that touch, with their segments and openings on each storey."""

    name: str
    origin: Point
    axis: Point
    segments: tuple[tuple[Segment, ...], ...]
    openings: tuple[tuple[Hole, ...], ...]

    @property
    def normal(self) -> Vector:
        """The axis about which the plane bends; rotations about it are counter-clockwise."""
        return self.axis[1], -self.axis[0], 0.0

    @property
    def direction(self) -> Vector:
        """The horizontal direction of the plane."""
        return self.axis[0], self.axis[1], 0.0

    def plan(self, along: float) -> Point:
        """The point in plan at a position along the plane."""
        return self.origin[0] + along * self.axis[0], self.origin[1] + along * self.axis[1]

    def point(self, along: float, height: float) -> Vector:
        """The point in space at a position in the plane."""
        return *self.plan(along), height

    def along(self, point: Point) -> float:
        """The position along the plane that is nearest to a point in plan."""
        return _project(self.origin, self.axis, point)[0]

    def runs(self, storey: int) -> list[tuple[float, float]]:
        """The unbroken stretches of wall on a storey; none above the roof."""
        runs: list[tuple[float, float]] = []
        for segment in self.segments[storey] if storey < len(self.segments) else ():
            joined = runs and runs[-1][1] >= segment.left
            runs.append((runs.pop()[0] if joined else segment.left, segment.right))
        return runs

    def segment_at(self, storey: int, along: float) -> Segment:
        """The segment of a storey that is nearest to a position."""
        return min(self.segments[storey], key=lambda s: max(s.left - along, along - s.right))


class Origin:
    """Moves the user's coordinates to near zero, where map coordinates lose no digits."""

    def __init__(self, building: Building) -> None:
        points = [point for wall in building.walls for point in (wall.start, wall.end)]
        self.x, self.y = (min(values) for values in zip(*points, strict=True))

    def local(self, point: Point) -> Point:
        """A user's point in the frame's coordinates."""
        return round(point[0] - self.x, 7), round(point[1] - self.y, 7)

    def label(self, point: Sequence[float]) -> str:
        """A point of the frame in the user's coordinates, for a message."""
        return f"[{round(point[0] + self.x, 2):.12g}, {round(point[1] + self.y, 2):.12g}]"


def find_planes(
    building: Building, origin: Origin, errors: list[Problem], warnings: list[Problem]
) -> list[Plane]:
    """The planes of a building, in an order that does not depend on the file's."""
    planes = []
    for group in _collinear_groups(building, origin):
        planes.append(plane := _plane(building, origin, group, warnings))
        errors += _support_problems(building, origin, plane)
    return sorted(planes, key=lambda plane: plane.name)


def _project(start: Point, axis: Point, point: Point) -> Point:
    dx, dy = point[0] - start[0], point[1] - start[1]
    return dx * axis[0] + dy * axis[1], dy * axis[0] - dx * axis[1]


def _thickest(building: Building, wall: Wall) -> float:
    storeys = wall.storeys_among(building.storey_names)
    return max(on_storey(wall.thickness, name, storeys) or 0.0 for name in storeys)


def _collinear_groups(building: Building, origin: Origin) -> Iterator[list[int]]:
    """Parallel walls that touch, with one's centre line inside the other's thickness."""
    ends = np.array([[origin.local(w.start), origin.local(w.end)] for w in building.walls])
    thickness = np.array([_thickest(building, wall) for wall in building.walls])
    joined = np.zeros((len(ends), len(ends)), bool)
    for index, (start, end) in enumerate(ends):
        length = math.dist(start, end)
        tx, ty = (end - start) / length
        along, off = (ends - start) @ (tx, ty), (ends - start) @ (-ty, tx)
        joined[index] = (
            (np.ptp(off, axis=1) <= NEAR)
            & (np.ptp(along, axis=1) > 4 * NEAR)
            & (abs(off).max(axis=1) <= np.maximum(thickness, thickness[index]) / 2 + 1e-6)
            & (along.max(axis=1) >= -NEAR)
            & (along.min(axis=1) <= length + NEAR)
        )
    # Judge each pair by the longer wall's line: a short wall's own line points less surely.
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1).round(5)
    count, labels = connected_components(joined & (lengths[:, None] >= lengths), directed=False)
    return (np.flatnonzero(labels == label).tolist() for label in range(count))


class _Snapper:
    """Gives one value to edges that lie within `SNAP` of each other. Firm edges stay put."""

    def __init__(self, firm: Sequence[float], loose: Sequence[float] = ()) -> None:
        self._values: dict[float, float] = {}
        anchors = sorted(set(self._gather(firm).values()))
        free = []
        for value in (*firm, *loose):
            nearest = min(anchors, key=lambda anchor: abs(anchor - value))
            if value in firm or abs(nearest - value) <= NEAR:
                self._values[value] = nearest
            else:
                free.append(value)
        self._values |= self._gather(free)

    @staticmethod
    def _gather(values: Sequence[float]) -> dict[float, float]:
        groups: list[list[float]] = []
        for value in sorted(set(values)):
            if not groups or value - groups[-1][0] > NEAR:
                groups.append([])
            groups[-1].append(value)
        return {value: (group[0] + group[-1]) / 2 for group in groups for value in group}

    def __call__(self, value: float) -> float:
        return self._values[value]


def _plane(building: Building, origin: Origin, group: list[int], warnings: list[Problem]) -> Plane:
    names, levels = building.storey_names, building.levels
    walls = {index: building.walls[index] for index in group}

    def rank(wall: Wall) -> tuple[int, float, str]:
        return min(map(names.index, wall.storeys_among(names))), -round(wall.length, 5), wall.name

    main = min(walls.values(), key=rank)
    start, end = origin.local(main.start), origin.local(main.end)
    length = math.dist(start, end)
    axis = (end[0] - start[0]) / length, (end[1] - start[1]) / length

    spans: dict[int, tuple[float, float]] = {}
    holes: list[tuple[int, float, float, float, float, str | None]] = []
    for index, wall in walls.items():
        (a, off_a), (b, off_b) = (
            _project(start, axis, origin.local(point)) for point in (wall.start, wall.end)
        )
        spans[index] = min(a, b), max(a, b)
        if (shift := max(abs(off_a), abs(off_b))) > NEAR:
            message = f"wall '{wall.name}' is moved {shift:.2f} m into the plane of '{main.name}'"
            warnings.append(Problem(message, ("walls", index)))
        sense = math.copysign(1, b - a)
        for opening in wall.openings:
            left, right = sorted((a + sense * opening.at, a + sense * (opening.at + opening.width)))
            for name in opening.storeys_among(wall.storeys_among(names)):
                sill = levels[names.index(name)] + opening.sill
                head, lintel = sill + opening.height, opening.lintel or wall.lintel
                holes.append((names.index(name), left, right, sill, head, lintel))

    along = _Snapper(
        [edge for span in spans.values() for edge in span], [e for h in holes for e in h[1:3]]
    )
    up = _Snapper(levels, [edge for hole in holes for edge in hole[3:5]])
    segments: list[list[Segment]] = [[] for _ in names]
    for index, wall in walls.items():
        storeys = wall.storeys_among(names)
        for name in storeys:
            ring_beam = on_storey(wall.ring_beam, name, storeys)
            segments[names.index(name)].append(
                Segment(
                    along(spans[index][0]),
                    along(spans[index][1]),
                    on_storey(wall.thickness, name, storeys) or 0.0,
                    on_storey(wall.material, name, storeys) or "",
                    ring_beam if building.ring_section(ring_beam) else None,
                    wall.name,
                    ("walls", index),
                )
            )
    openings: list[list[Hole]] = [[] for _ in names]
    for storey, left, right, sill, head, lintel in holes:
        kind = None if lintel == "none" else lintel
        openings[storey].append(Hole(along(left), along(right), up(sill), up(head), kind))
    return Plane(
        " + ".join(sorted(wall.name for wall in walls.values())),
        start,
        axis,
        tuple(tuple(sorted(row, key=lambda s: (s.left, s.wall))) for row in segments),
        tuple(tuple(sorted(row, key=lambda o: (o.left, o.bottom))) for row in openings),
    )


def _support_problems(building: Building, origin: Origin, plane: Plane) -> Iterator[Problem]:
    for storey, segments in enumerate(plane.segments):
        name = building.storey_names[storey]
        for a, b in pairwise(segments):
            if b.left < a.right:
                yield Problem(
                    f"walls '{a.wall}' and '{b.wall}' overlap on storey '{name}', from "
                    f"{origin.label(plane.plan(b.left))}; shorten one, or give each its 'storeys'",
                    b.path,
                )
        for segment in segments if storey else ():
            # A wall may run on into the thickness of the cross wall at its end.
            slack = min(segment.thickness, (segment.right - segment.left) / 4)
            left, right = segment.left + slack, segment.right - slack
            for low, high in plane.runs(storey - 1):
                left = max(left, high) if low <= left else left
            if left < right:
                yield Problem(
                    f"wall '{segment.wall}' has nothing under it on storey '{name}', at "
                    f"{origin.label(plane.plan(left))}; a wall must stand on a wall in the same "
                    "line (walls on beams or floors are not modelled)",
                    segment.path,
                )
