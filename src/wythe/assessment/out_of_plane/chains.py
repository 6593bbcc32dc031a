"""The mechanisms of one bay of an outer wall."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wythe.analysis.kinematics import Chain, Weight
from wythe.assessment.out_of_plane.section import WallSection
from wythe.units import GRAVITY

_HINGE_TRIALS = 36


@dataclass(frozen=True)
class Candidate:
    """A mechanism of the storeys from `base` to before `end`, and the outlines of its blocks.

    It is shaken at `height`. One that the user has ruled out is not `counted`.
    """

    kind: str
    base: int
    end: int
    chain: Chain
    outlines: tuple[tuple[int, Sequence[complex]], ...]
    height: float
    counted: bool = True
    own_period: float | None = None


def candidates(section: WallSection) -> Iterator[Candidate]:
    """Overturning from each floor up, alone and with wedges; bending; and the gable."""
    storeys, top = section.facade.storeys, len(section.segments)
    rings = [k + 1 for k, segment in enumerate(section.segments) if segment.ring_beam]
    if rings:
        section.laws.rules.cite("local_ring_beam")
    if storeys.stop >= top:
        for base in range(max([storeys.start, *rings]), top):
            wedges, shapes = section.wedges(base, top)
            alone = not (wedges and section.building.mechanisms.toothed)
            yield _overturning(section, "overturning", base, [], [], alone)
            if wedges:
                yield _overturning(section, "wedge", base, wedges, shapes, True)
        if section.gable:
            yield _gable(section, *section.gable)
    tied = [k + 1 for k, forces in enumerate(section.forces) if any(f.value < 0 for f in forces)]
    last = min(storeys.stop, top)
    held = sorted(k for k in {storeys.start, *rings, *tied} if storeys.start <= k <= last)
    spans = {(k, k + 1) for k in storeys if k < top} | set(pairwise(held))
    for base, end in sorted(spans):
        # A top block that is flatter than it is thick would spin and not rock.
        levels = section.building.levels
        highest = max(1 - section.segments[end - 1].thickness / (levels[end] - levels[base]), 0.5)
        shares = np.linspace(0.1, highest, _HINGE_TRIALS).tolist()
        trials = (_bending(section, base, end, share) for share in shares)
        moving = [trial for trial in trials if any(w.inertia for w in trial.chain.weights)]
        if moving:
            yield min(moving, key=lambda trial: trial.chain.onset)


def _masonry(section: WallSection, block: int, bottom: float, top: float) -> Iterator[Weight]:
    """The wall between two heights, with each storey's part at its centre."""
    sums: dict[int, tuple[complex, float]] = {}
    for strip in section.strips:
        low, high = max(strip.bottom, bottom), min(strip.top, top)
        if high > low and strip.weight:
            weight = strip.weight * (high - low) / (strip.top - strip.bottom)
            moment, total = sums.get(strip.storey, (0j, 0.0))
            sums[strip.storey] = (
                moment + weight * complex(strip.x, (low + high) / 2),
                total + weight,
            )
    for moment, total in sums.values():
        yield Weight(block, moment / total, total, total)


def _above(section: WallSection, base: int) -> list[Weight]:
    """All that stands on the wall above a floor."""
    weights = list(_masonry(section, 0, section.building.levels[base], math.inf))
    weights += [weight for floor in section.floors[base:] for weight in floor]
    return weights + ([section.gable[0]] if section.gable else [])


def _outline(section: WallSection, bottom: float, top: float) -> list[complex]:
    levels, inner, outer = section.building.levels, [], []
    for storey in range(len(section.segments)):
        low, high = max(levels[storey], bottom), min(levels[storey + 1], top)
        if high > low:
            inner += [complex(section.faces(storey)[0], y) for y in (low, high)]
            outer += [complex(section.faces(storey)[1], y) for y in (low, high)]
    return inner + outer[::-1]


def _gable_outline(section: WallSection, rise: float) -> list[complex]:
    (inner, outer), y = (
        section.faces(len(section.segments) - 1),
        section.building.levels[len(section.segments)],
    )
    return [
        complex(inner, y),
        complex(inner, y + rise),
        complex(outer, y + rise),
        complex(outer, y),
    ]


def _overturning(
    section: WallSection,
    kind: str,
    base: int,
    wedges: list[Weight],
    shapes: list[list[complex]],
    counted: bool,
) -> Candidate:
    weights, height = [*_above(section, base), *wedges], section.building.levels[base]
    toe = section.faces(base)[1] - section.inset(base, sum(weight.bearing for weight in weights))
    forces = tuple(force for row in section.forces[base:] for force in row)
    shapes = [*shapes, _outline(section, height, math.inf)]
    shapes += [_gable_outline(section, section.gable[1])] if section.gable else []
    chain = Chain((complex(toe, height),), tuple(weights), forces)
    outlines = tuple((0, shape) for shape in shapes)
    return Candidate(kind, base, len(section.segments), chain, outlines, height, counted)


def _gable(section: WallSection, weight: Weight, rise: float) -> Candidate:
    top, segment = len(section.segments), section.segments[-1]
    height, masonry = section.building.levels[top], section.laws.masonry(segment.material)
    toe = section.faces(top - 1)[1] - section.inset(top - 1, weight.bearing)
    period = 6.2 * rise**2 / segment.thickness * math.sqrt(masonry.weight / (masonry.E * GRAVITY))
    chain, outline = Chain((complex(toe, height),), (weight,)), _gable_outline(section, rise)
    return Candidate("gable", top - 1, top, chain, ((0, outline),), height, True, period)


def _bending(section: WallSection, base: int, end: int, share: float) -> Candidate:
    """Two blocks that bulge outward between floors which are taken to hold them."""
    levels = section.building.levels
    bottom, top = levels[base], levels[end]
    knee = bottom + share * (top - bottom)
    storey = bisect_left(levels, knee) - 1
    weights = [*_masonry(section, 0, bottom, knee), *_masonry(section, 1, knee, top)]
    between = [weight for floor in section.floors[base : end - 1] for weight in floor]
    weights += [weight._replace(block=int(weight.place.imag > knee)) for weight in between]
    load = sum(weight.bearing for weight in (*_above(section, end), *section.floors[end - 1]))
    weights.append(Weight(1, complex(sum(section.faces(end - 1)) / 2, top), load, 0.0))
    upper = sum(weight.bearing for weight in weights if weight.block)
    hinges = (
        complex(
            section.faces(base)[1] - section.inset(base, sum(w.bearing for w in weights)), bottom
        ),
        complex(section.faces(storey)[0] + section.inset(storey, upper), knee),
        complex(section.faces(end - 1)[1] - section.inset(end - 1, load), top),
    )
    forces = tuple(
        force._replace(block=int(force.place.imag > knee))
        for row in section.forces[base:end]
        for force in row
        if force.place.imag < top
    )
    outlines = (0, _outline(section, bottom, knee)), (1, _outline(section, knee, top))
    chain = Chain(hinges, tuple(weights), forces)
    return Candidate("bending", base, end, chain, outlines, (bottom + top) / 2)
