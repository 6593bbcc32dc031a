"""Divide a plane into piers, spandrels and rigid zones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from wythe.building import Building
from wythe.errors import Problem
from wythe.meshing.pier_height import pier_span
from wythe.meshing.planes import NEAR, Plane, Rectangle, Segment


@dataclass(frozen=True)
class Pier(Rectangle):
    """The deformable part of the masonry between two openings."""

    name: str
    storey: int
    segment: Segment


@dataclass(frozen=True)
class Spandrel(Rectangle):
    """The masonry above an opening of `storey`, up to the next opening or the wall's top."""

    name: str
    storey: int
    material: str | None = None


@dataclass(frozen=True)
class Bay:
    """An opening that parts the rigid zones of the floor above it, with the piers beside it.

    `spandrel` is None where the opening leaves no masonry there.
    """

    name: str
    opening: Rectangle
    left: Pier
    right: Pier
    cut: float
    spandrel: Spandrel | None


@dataclass(frozen=True)
class Layout:
    """A plane's piers on each storey, and the bays in the floor on top of each storey."""

    plane: Plane
    piers: tuple[tuple[Pier, ...], ...]
    bays: tuple[tuple[Bay, ...], ...]

    @property
    def spandrels(self) -> list[Spandrel]:
        """All spandrels, from the bottom."""
        return [bay.spandrel for bays in self.bays for bay in bays if bay.spandrel]

    def pier_at(self, storey: int, along: float) -> Pier | None:
        """The pier of a storey that stands at a position, its edges included."""
        piers = self.piers[storey] if storey < len(self.piers) else ()
        return next((p for p in piers if p.left - NEAR <= along <= p.right + NEAR), None)


def lay_out(
    building: Building, plane: Plane, errors: list[Problem], warnings: list[Problem]
) -> Layout:
    """The panels of one plane."""
    storeys = range(len(building.storeys))
    voids = [_voids(plane.openings[storey]) for storey in storeys]
    piers = tuple(tuple(_piers(building, plane, s, voids[s], errors)) for s in storeys)
    for storey in storeys:
        if len(voids[storey]) < len(plane.openings[storey]):
            warnings.append(
                Problem(
                    f"in wall '{plane.name}', storey '{building.storey_names[storey]}', openings "
                    "that touch or stand one above another are meshed as one",
                    plane.segments[storey][0].path,
                )
            )
    voids.append([])
    bays = tuple(tuple(_bays(building, plane, s, voids, piers[s], warnings)) for s in storeys)
    return Layout(plane, piers, bays)


def _voids(openings: Sequence[Rectangle]) -> list[Rectangle]:
    """The openings of a storey, with those that leave no pier between them taken as one."""
    voids: list[Rectangle] = []
    for new in openings:
        if voids and new.left <= voids[-1].right + NEAR:
            old = voids.pop()
            right, top = max(old.right, new.right), max(old.top, new.top)
            voids.append(Rectangle(old.left, right, min(old.bottom, new.bottom), top))
        else:
            voids.append(new)
    return voids


def _piers(
    building: Building, plane: Plane, storey: int, voids: list[Rectangle], errors: list[Problem]
) -> Iterator[Pier]:
    floors = building.levels[storey], building.levels[storey + 1]
    storey_name = building.storey_names[storey]
    counts: dict[str, int] = {}
    for low, high in plane.runs(storey):
        inside = [void for void in voids if low < void.middle < high]
        found = False
        for before, after in pairwise([None, *inside, None]):
            left, right = before.right if before else low, after.left if after else high
            if right - left <= NEAR:
                continue
            found = True
            beside = [(void.bottom, void.top) for void in (before, after) if void]
            bottom, top = pier_span(building.modelling.pier_height, right - left, beside, floors)
            for start, end, segment in _uniform_parts(plane.segments[storey], left, right):
                counts[segment.wall] = number = counts.get(segment.wall, 0) + 1
                name = f"{segment.wall}/{storey_name}/P{number}"
                yield Pier(start, end, bottom, top, name, storey, segment)
        if not found:
            segment = plane.segment_at(storey, (low + high) / 2)
            message = (
                f"openings take the whole length of wall '{segment.wall}' on storey "
                f"'{storey_name}'; leave a pier, or describe a beam in its place"
            )
            errors.append(Problem(message, segment.path))


def _uniform_parts(
    segments: Sequence[Segment], left: float, right: float
) -> list[tuple[float, float, Segment]]:
    """A stretch of masonry, split only where its thickness or material changes."""
    parts: list[tuple[float, float, Segment]] = []
    for segment in segments:
        start, end = max(left, segment.left), min(right, segment.right)
        if end <= start:
            continue
        last = parts[-1][2] if parts else None
        if last and (last.thickness, last.material) == (segment.thickness, segment.material):
            parts.append((parts.pop()[0], end, last))
        else:
            parts.append((start, end, segment))
    return parts


def _overlap(a: Rectangle, left: float, right: float) -> bool:
    return min(a.right, right) - max(a.left, left) > NEAR


def _bays(
    building: Building,
    plane: Plane,
    storey: int,
    voids: list[list[Rectangle]],
    piers: Sequence[Pier],
    warnings: list[Problem],
) -> Iterator[Bay]:
    floor, storey_name = building.levels[storey + 1], building.storey_names[storey]
    counts: dict[str, int] = {}
    for opening in voids[storey]:
        left = next((pier for pier in piers if pier.right == opening.left), None)
        right = next((pier for pier in piers if pier.left == opening.right), None)
        if left is None or right is None:
            continue  # at the edge of the wall: the lintel belongs to the one pier's zone
        segment = plane.segment_at(storey, opening.middle)
        walls_above = [run for run in plane.runs(storey + 1) if _overlap(opening, *run)]
        above = [void for void in voids[storey + 1] if _overlap(void, opening.left, opening.right)]
        if not walls_above:
            partner = Rectangle(opening.left, opening.right, floor, floor)
        elif len(above) == 1:
            partner = _share(above[0], opening, voids[storey])
        else:
            if above:
                message = (
                    f"in wall '{segment.wall}' a pier stands over an opening of storey "
                    f"'{storey_name}'; the masonry under it is taken as rigid and is not checked"
                )
                warnings.append(Problem(message, segment.path))
            continue
        counts[segment.wall] = number = counts.get(segment.wall, 0) + 1
        prefix = f"{segment.wall}/{storey_name}/"
        spandrel = Spandrel(
            (opening.left + partner.left) / 2,
            (opening.right + partner.right) / 2,
            opening.top,
            partner.bottom,
            f"{prefix}S{number}",
            storey,
        )
        cut = (max(opening.left, partner.left) + min(opening.right, partner.right)) / 2
        solid = spandrel.height > NEAR
        yield Bay(f"{prefix}R{number}", opening, left, right, cut, spandrel if solid else None)


def _share(upper: Rectangle, opening: Rectangle, row: Sequence[Rectangle]) -> Rectangle:
    """An upper opening, cut off on each side where it runs on over another lower one."""
    others = [void for void in row if _overlap(void, upper.left, upper.right)]
    left = opening.left if others[0] is not opening else upper.left
    right = opening.right if others[-1] is not opening else upper.right
    return Rectangle(left, right, upper.bottom, upper.top)
