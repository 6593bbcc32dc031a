"""A bay of an outer wall in section: its masonry, and all that loads it or holds it.

x runs outward and y up from the ground.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from wythe.analysis.kinematics import Force, Weight
from wythe.assessment.out_of_plane.facades import Facade
from wythe.building import Building
from wythe.codes.floors import vault_rise
from wythe.codes.laws import MemberLaws
from wythe.meshing import Mesh
from wythe.meshing.loads import seismic_weight
from wythe.meshing.outlines import REACH
from wythe.meshing.planes import Plane, Segment
from wythe.meshing.walls import ring_beam_surplus


class Strip(NamedTuple):
    """Masonry of one storey between two heights, with its weight."""

    storey: int
    x: float
    bottom: float
    top: float
    weight: float


class WallSection:
    """The loads on one bay, each on block 0. `bays` are all the building's."""

    def __init__(
        self,
        building: Building,
        laws: MemberLaws,
        mesh: Mesh,
        facade: Facade,
        bays: Sequence[Facade],
    ) -> None:
        self.building, self.laws, self.mesh, self.facade = building, laws, mesh, facade
        self._neighbours = [b for b in bays if (b.index, b.side) == (facade.index, facade.side)]
        self.segments: list[Segment] = []
        for row in facade.plane.segments:
            inside = [
                s for s in row if self._overlap(s.left, s.right) > (facade.right - facade.left) / 10
            ]
            if not inside:
                break
            self.segments.append(min(inside, key=lambda segment: segment.thickness))
        self.strips = list(self._strips())
        self.gable = self._gable()
        self.floors = [self._floor_weights(storey) for storey in range(len(self.segments))]
        #: By storey: the ties, the anchorages and the thrusts of the floor on top of it.
        self.forces = [[*self._ties(k), *self._floor_forces(k)] for k in range(len(self.segments))]

    def _overlap(self, left: float, right: float) -> float:
        return min(right, self.facade.right) - max(left, self.facade.left)

    def _centre(self, thickness: float) -> float:
        return -thickness / 2 if self.building.mechanisms.alignment == "outer" else 0.0

    def faces(self, storey: int) -> tuple[float, float]:
        """x of the inner and the outer face."""
        thickness = self.segments[storey].thickness
        return self._centre(thickness) - thickness / 2, self._centre(thickness) + thickness / 2

    def inset(self, storey: int, axial: float) -> float:
        """How far inside its face a hinge lies under an axial force."""
        if self.building.mechanisms.compression == "infinite":
            return 0.0
        masonry = self.laws.masonry(self.segments[storey].material)
        piers = self.mesh.layouts[self.facade.index].piers[storey]
        length = sum(max(self._overlap(pier.left, pier.right), 0.0) for pier in piers)
        depth = axial / (2 * masonry.block * masonry.compression * max(length, 0.01))
        return min(depth, 0.499 * self.segments[storey].thickness)

    def _strips(self) -> Iterator[Strip]:
        for tile in self.mesh.tiles[self.facade.index]:
            width, thickness = self._overlap(tile.left, tile.right), tile.segment.thickness
            if tile.kind != "opening" and width > 0 and tile.storey < len(self.segments):
                weight = (
                    self.laws.masonry(tile.segment.material).weight
                    * thickness
                    * width
                    * tile.height
                )
                yield Strip(tile.storey, self._centre(thickness), tile.bottom, tile.top, weight)

    def _gable(self) -> tuple[Weight, float] | None:
        """This bay's part of a gable on the wall, and its greatest height."""
        top, plane = self.segments[-1], self.facade.plane
        wall = next(wall for wall in self.building.walls if wall.name == top.wall)
        names = self.building.storey_names
        if not wall.gable or max(map(names.index, wall.storeys_among(names))) >= len(self.segments):
            return None
        a, b = (plane.along(self.mesh.origin.local(end)) for end in (wall.start, wall.end))
        whole = shapely.Polygon([(a, 0), (b, 0), ((a + b) / 2, wall.gable)])
        part = whole.intersection(shapely.box(self.facade.left, 0, self.facade.right, wall.gable))
        weight = part.area * top.thickness * self.laws.masonry(top.material).weight
        height = self.building.levels[len(self.segments)] + part.centroid.y
        return Weight(0, complex(self._centre(top.thickness), height), weight, weight), part.bounds[
            3
        ]

    def _floor_weights(self, storey: int) -> list[Weight]:
        """What bears on the middle of the wall's top, and the mass that only leans on it."""
        facade, borne, hung = self.facade, 0.0, 0.0
        for burden in self.mesh.burdens:
            if burden.storey == storey and facade.reaches(burden.point):
                along = facade.plane.along(burden.point)
                share = (abs(along - facade.left) > 1e-4) + (abs(along - facade.right) > 1e-4)
                if facade.left - 1e-4 <= along <= facade.right + 1e-4:
                    weight = burden.weight * (
                        1.0 if share == 2 else self._share(burden.point, storey)
                    )
                    borne += weight * (burden.plane == facade.plane.name)
                    hung += weight * (burden.plane is None)
        place = complex(sum(self.faces(storey)) / 2, self.building.levels[storey + 1])
        found = [Weight(0, place, 0.0, hung)] if hung > 0 else []
        segment = self.segments[storey]
        if ring := self.building.ring_section(segment.ring_beam):
            extra = ring_beam_surplus(self.laws, ring, segment) * (facade.right - facade.left)
            found += [Weight(0, place, extra, extra)] if extra > 0 else []
        if borne > 1e-6:
            found.append(Weight(0, place, borne, borne, self.laws.rules["local_bearing"]))
        return found

    def _share(self, point: tuple[float, float], storey: int) -> float:
        """This bay's share of something at a point that its neighbour may reach too."""
        return 1 / max(sum(b.reaches(point) and storey in b.storeys for b in self._neighbours), 1)

    def _ties(self, storey: int) -> Iterator[Force]:
        facade, place = (
            self.facade,
            complex(self.faces(storey)[1], self.building.levels[storey + 1]),
        )
        for rod in (rod for rod in self.mesh.rods if rod.storey == storey):
            for near, far in (rod.ends, rod.ends[::-1]):
                length = math.dist(near, far)
                cosine = (facade.out_of(near) - facade.out_of(far)) / length
                if facade.reaches(near) and cosine > 0.3:
                    pull = rod.strength * cosine * self._share(near, storey)
                    yield Force(
                        0, place, -pull, self.laws.rules["local_tie_strain"] * length / cosine
                    )

    def _floor_forces(self, storey: int) -> Iterator[Force]:
        line, level = self.facade.inner_line, self.building.levels[storey + 1]
        for slab in (slab for slab in self.mesh.slabs if slab.storey == storey):
            floor, given = slab.floor, slab.floor.diaphragm
            # An outline on the walls' faces falls short of the bay by their thickness.
            length = line.intersection(slab.shape).length
            length = (
                line.length if length > max(line.length - 2 * REACH, line.length / 2) else length
            )
            if length < REACH:
                continue
            place = complex(self.faces(storey)[0], level)
            if floor.anchorage:
                yield Force(
                    0, place, -floor.anchorage * length, self.laws.rules["local_anchorage_slip"]
                )
            thrust = floor.thrust
            if given and given.type == "barrel_vault":
                rise = vault_rise(given, slab.width, self.laws.rules)
                place = complex(place.real, max(level - rise, self.building.levels[storey]))
                if thrust is None:
                    thrust = seismic_weight(floor) * slab.width**2 / (8 * rise)
            if floor.span is not None:
                length *= (
                    float(np.dot((math.cos(floor.span), math.sin(floor.span)), self.facade.outward))
                    ** 2
                )
            if thrust and length > 1e-3:
                yield Force(0, place, thrust * length)

    def wedges(self, base: int, end: int) -> tuple[list[Weight], list[list[complex]]]:
        """The wedges of the cross walls that fall with the storeys from `base`, with outlines."""
        facade, levels = self.facade, self.building.levels
        meetings = {
            (other, round(j.point[0], 2), round(j.point[1], 2)): j.point
            for j in self.mesh.junctions
            if j.storey == base and facade.index in j.planes and facade.reaches(j.point)
            for other in j.planes
            if other != facade.index
        }
        weights, shapes = [], []
        for (other, *_), point in meetings.items():
            plane = self.mesh.layouts[other].plane
            inward = -float(np.dot(plane.axis, facade.outward))
            if abs(inward) < 0.5:
                continue
            reach = (levels[end] - levels[base]) * math.tan(self.laws.rules["local_wedge_angle"])
            start, x = plane.along(point), sum(self.faces(base)) / 2
            corners = [
                (start, levels[base]),
                (start, levels[end]),
                (start + math.copysign(reach, inward), levels[end]),
            ]
            parts = list(self._wedge_parts(other, plane, shapely.Polygon(corners), base))
            if parts:
                share = self._share(point, base)
                weights += [
                    Weight(0, complex(x - (along - start) * inward, y), share * w, share * w)
                    for along, y, w in parts
                ]
                shapes.append([complex(x - (along - start) * inward, y) for along, y in corners])
        return weights, shapes

    def _wedge_parts(
        self, index: int, plane: Plane, wedge: shapely.Polygon, base: int
    ) -> Iterator[tuple[float, float, float]]:
        """The centre and the weight of the wedge's masonry on each storey, and of its floors."""
        levels = self.building.levels
        for storey in range(base, len(levels) - 1):
            sums = np.zeros(3)
            for tile in self.mesh.tiles[index]:
                if tile.storey == storey and tile.kind != "opening":
                    part = shapely.clip_by_rect(wedge, tile.left, tile.bottom, tile.right, tile.top)
                    density = (
                        self.laws.masonry(tile.segment.material).weight * tile.segment.thickness
                    )
                    if part.area * density > 0:
                        sums += part.area * density * np.array([*part.centroid.coords[0], 1.0])
            if sums[2] > 1e-6:
                yield sums[0] / sums[2], sums[1] / sums[2], sums[2]
        for burden in self.mesh.burdens:
            spot = plane.along(burden.point), levels[burden.storey + 1]
            if (
                burden.plane == plane.name
                and burden.storey >= base
                and wedge.dwithin(shapely.Point(spot), 1e-9)
            ):
                yield *spot, burden.weight
