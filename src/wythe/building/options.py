"""Choices of modelling and of analysis."""

from __future__ import annotations

from typing import Annotated

from wythe.building.fields import LISTED, Names, Part, Point, choice, number, whole

Pattern = Annotated[str, choice("uniform", "triangular", "modal")]


class Modelling(Part):
    """How the building becomes a frame."""

    cracked_stiffness: Annotated[float, number("", 0.05, 1)] = 0.5
    wall_connection: Annotated[str, choice("full", "limited", "none")] = "full"
    ring_beam_length: Annotated[str, choice("long", "short")] = "long"
    spandrels: bool = True
    spandrel_axial: Annotated[str, choice("auto", "computed", "ignored")] = "auto"
    pier_height: Annotated[str, choice("lagomarsino", "dolce", "storey")] = "lagomarsino"
    element: Annotated[str, choice("bilinear")] = "bilinear"
    drift: Annotated[str, choice("chord", "mean")] = "chord"


class Verification(Part):
    """How a capacity curve becomes a verdict."""

    demand: Annotated[str, choice("code", "n2", "n2_iterative", "guerrini")] = "code"
    hysteresis: Annotated[str, choice("flexure", "intermediate", "shear")] = "flexure"
    limit_states: Names | None = None


class Analysis(Verification):
    """Which pushovers are run, and how."""

    steps: Annotated[int, whole(10, 20_000)] = 200
    patterns: Annotated[tuple[Pattern, ...], LISTED] | None = None
    eccentricity: Annotated[float, number("", 0, 0.25)] = 0.05
    combine_directions: bool = False
    control_point: Point | None = None
    max_displacement: Annotated[float, number("m", 1e-4, 3)] | None = None
    strength_drop: Annotated[float, number("", 0.05, 0.9)] | None = None
    max_iterations: Annotated[int, whole(1, 100_000)] = 2000
