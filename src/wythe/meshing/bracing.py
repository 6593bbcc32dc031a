"""Whether the piers and columns of a storey can hold its floor at all."""

from __future__ import annotations

import math

import numpy as np

from wythe.errors import Problem
from wythe.frame import UP
from wythe.meshing.draft import GROUND, Draft


def check_bracing(draft: Draft) -> None:
    """Refuse a floor that can slide or twist on its storey.

    Where membranes or walls join the rigid floors of a level, the level is judged as one.
    """
    joined = {term.node for floor in draft.membranes for term in floor.gauges}
    joined |= {t.node for link in draft.links for t in link.terms if t.direction != UP}
    levels = {draft.nodes[node].position[2] for node in joined}
    braces: dict[tuple[int, int], list[tuple[float, float, float]]] = {}
    for member in draft.members:
        head = draft.nodes[member.nodes[1]]
        master = GROUND if head.master is None or head.position[2] in levels else head.master
        if member.kind in ("pier", "column"):
            tx, ty, centre = -member.normal[1], member.normal[0], draft.nodes[master].position
            x, y = member.ends[1][0] - centre[0], member.ends[1][1] - centre[1]
            braces.setdefault((member.storey, master), []).append((tx, ty, x * ty - y * tx))
    for (storey, _), rows in braces.items():
        name, lines = draft.building.storey_names[storey], np.array(rows)
        values, vectors = np.linalg.eigh(lines[:, :2].T @ lines[:, :2])
        if values[0] < 1e-3 * values[1]:
            angle = round(math.degrees(math.atan2(vectors[1, 0], vectors[0, 0]))) % 180
            direction = {0: "X", 90: "Y"}.get(angle, f"the direction at {angle} degrees from X")
            message = (
                f"storey '{name}' has no wall along {direction}; walls resist only in their own "
                "plane, so add one"
            )
            draft.errors.append(Problem(message, ("storeys", storey)))
        elif np.linalg.svd(lines, compute_uv=False)[-1] < 0.02 or len(lines) < 3:
            message = (
                f"the walls of storey '{name}' all point at one place, so its floor can twist "
                "freely; add a wall in another line"
            )
            draft.errors.append(Problem(message, ("storeys", storey)))
