"""Carry a floor's load along its span to the walls and beams."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon

from wythe.meshing.outlines import REACH
from wythe.meshing.planes import GAUSS, Point
from wythe.meshing.supports import Support

_Edges = np.ndarray


@dataclass
class Shares:
    """The area that each support takes at each point. `stray` areas met no support."""

    areas: list[tuple[Support, Point, float]] = field(default_factory=list)
    stray: list[tuple[Point, float]] = field(default_factory=list)
    overhang: float = 0.0

    @property
    def unsupported(self) -> float:
        """The area whose strips met no support."""
        return sum(area for _, area in self.stray)


def tributary_areas(shape: Polygon, angle: float, supports: Sequence[Support]) -> Shares:
    """Cut a floor into strips along `angle`, and rest each on its supports by the lever rule.

    Strips lie at the Gauss points between all the corners and breaks, where the reactions are
    polynomials. So the total and its centre are kept exactly.
    """
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    rings = [np.array(ring.coords) @ turn for ring in (shape.exterior, *shape.interiors)]
    outer = np.stack([rings[0][:-1], rings[0][1:]], axis=1)
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    lines = [s for s in supports if s.start != s.end]
    filled = Polygon(shape.exterior)
    lines = [s for s in lines if filled.dwithin(LineString([s.start, s.end]), REACH)]
    bearers = np.array([[s.start, s.end] for s in lines]).reshape(-1, 2, 2) @ turn

    corners = [point for s in lines for point in (s.start, s.end, *s.breaks)]
    network = [shape.boundary, *(LineString([s.start, s.end]) for s in lines)]
    crossings = shapely.get_coordinates(shapely.union_all(network))
    across = np.concatenate([np.reshape(corners, (-1, 2)), crossings]) @ turn[:, 1]
    across = np.unique(np.clip(across, rings[0][:, 1].min(), rings[0][:, 1].max()))

    shares = Shares()
    for low, high in pairwise(across.tolist()):
        if high - low < 1e-9:
            continue
        for offset in (-GAUSS, GAUSS):
            v = (low + high) / 2 + offset * (high - low)
            seats, owners = _cuts(bearers, v)
            for index, u, length in _reactions(seats, outer, edges, v, shares):
                x, y = (turn @ (u, v)).tolist()
                if index is None:
                    shares.stray.append(((x, y), length * (high - low) / 2))
                else:
                    shares.areas.append((lines[owners[index]], (x, y), length * (high - low) / 2))
    return shares


def _cuts(edges: _Edges, v: float) -> tuple[list[float], list[int]]:
    """Where the line at `v` crosses the edges, in order, and which edges they are."""
    hit = np.flatnonzero((edges[:, 0, 1] < v) != (edges[:, 1, 1] < v))
    a, b = edges[hit, 0], edges[hit, 1]
    u = a[:, 0] + (v - a[:, 1]) / (b[:, 1] - a[:, 1]) * (b[:, 0] - a[:, 0])
    order = np.argsort(u, kind="stable")
    return u[order].tolist(), hit[order].tolist()


def _intervals(edges: _Edges, v: float) -> list[tuple[float, float]]:
    cuts = _cuts(edges, v)[0]
    return list(zip(cuts[::2], cuts[1::2], strict=True))


def _reactions(
    seats: list[float], outer: _Edges, edges: _Edges, v: float, shares: Shares
) -> Iterator[tuple[int | None, float, float]]:
    """Each seat of one strip (None for want of one), its position and the length it carries."""
    lengths: dict[int, float] = defaultdict(float)
    for start, end in _intervals(edges, v):
        # Joists may pass beside a void, but not across a recess in the outline.
        low, high = next(i for i in _intervals(outer, v) if i[0] - 1e-9 <= start <= i[1] + 1e-9)
        usable = [k for k, u in enumerate(seats) if low - REACH <= u <= high + REACH]
        if not usable:
            yield None, (start + end) / 2, end - start
            continue
        inner = [seats[k] for k in usable if start < seats[k] < end]
        for left, right in pairwise([start, *inner, end]):
            centre = (left + right) / 2
            shares.overhang = max(
                shares.overhang, seats[usable[0]] - left, right - seats[usable[-1]]
            )
            # An overhang is held by the span behind it, which keeps the load's centre.
            before = sum(seats[k] < centre for k in usable)
            first = min(max(before - 1, 0), max(len(usable) - 2, 0))
            a, b = usable[first], usable[min(first + 1, len(usable) - 1)]
            gap = seats[b] - seats[a]
            share = (centre - seats[a]) / gap if gap > 1e-6 else 0.5
            if not -0.5 <= share <= 1.5:  # no span behind it that could hold it down
                share = float(share > 0)
            lengths[a] += (1 - share) * (right - left)
            lengths[b] += share * (right - left)
    yield from ((index, seats[index], length) for index, length in lengths.items())
