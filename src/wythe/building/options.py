"""Choices of modelling, and the options of each method."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from wythe.building.fields import LISTED, Name, Names, Part, Point, choice, number, whole

Pattern = Annotated[str, choice("uniform", "triangular", "modal")]


class Modelling(Part):
    """How the building becomes a frame."""

    cracked_stiffness: Annotated[float, number("", 0.05, 1)] = 0.5
    wall_connection: Annotated[str, choice("full", "limited", "none")] = "full"
    ring_beam_length: Annotated[str, choice("long", "short")] = "long"
    spandrels: bool = True
    spandrel_axial: Annotated[str, choice("ignored", "computed")] = "ignored"
    pier_height: Annotated[str, choice("lagomarsino", "dolce", "storey")] = "lagomarsino"
    element: Annotated[str, choice("bilinear", "multilinear", "macroelement")] | None = None
    flexural_correction: bool | None = None
    drift: Annotated[str, choice("chord", "mean")] = "chord"


class Verification(Part):
    """How a capacity curve becomes a verdict."""

    demand: Annotated[str, choice("code", "n2", "n2_iterative", "csm", "guerrini")] = "code"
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


class History(Part):
    """How a time history is run."""

    damping: Annotated[float, number("", 0.001, 0.3)] | None = None
    damping_periods: (
        Annotated[
            tuple[Annotated[float, number("s", 0.005, 20)], ...], Field(min_length=2, max_length=2)
        ]
        | None
    ) = None
    damping_matrix: Annotated[str, choice("full", "condensed")] = "full"
    p_delta: bool | None = None
    step: Annotated[float, number("s", 1e-5, 0.1)] | None = None
    trim: bool = False
    rest: Annotated[float, number("s", 0, 60)] = 1.5
    collapse_drift: Annotated[float, number("", 0.001, 0.5)] = 0.03
    collapse_strength: Annotated[float, number("", 0, 0.9)] = 0.2
    seed: Annotated[int, whole(0, 2**31)] = 1


class Mechanisms(Part):
    """How out-of-plane mechanisms are formed and judged."""

    check: Annotated[str, choice("either", "linear", "nonlinear")] = "either"
    compression: Annotated[str, choice("infinite", "finite")] = "infinite"
    alignment: Annotated[str, choice("outer", "centre", aliases={"center": "centre"})] = "outer"
    toothed: bool = False
    period: Annotated[float, number("s", 0.02, 4)] | None = None
    damping: Annotated[float, number("", 0.01, 0.3)] = 0.05


Reduction = Annotated[float, number("", 0.5, 1)]
Depth = Annotated[str, choice("limited", "extended", "exhaustive")]


class Lv1Coefficients(Part):
    """One storey in one direction. What is given here is not computed."""

    area: Annotated[float, number("m2", 0.01, 10_000)] | None = None
    tau_d: Annotated[float, number("MPa", 0.001, 5)] | None = None
    mu: Reduction | None = None
    xi: Reduction | None = None
    zeta: Reduction | None = None
    beta: Annotated[float, number("", 1, 2)] | None = None
    kappa: Annotated[float, number("", 0.01, 1)] | None = None


class Lv1Survey(Part):
    """How well a listed building is known, which sets its confidence factor."""

    cracks_mapped: bool = False
    history: Depth = "limited"
    materials: Depth = "limited"
    foundations: Depth = "limited"


class Lv1(Part):
    """The simplified model for palaces."""

    q: Annotated[float, number("", 1, 5)] | None = None
    period: Annotated[float, number("s", 0.02, 4)] | None = None
    mass_t: Annotated[float, number("t", 0.1, 1e6)] | None = None
    mass_fraction: Annotated[float, number("", 0.05, 1)] | None = None
    collapse: Annotated[str, choice("uniform", "storey", "modal")] = "uniform"
    survey: Lv1Survey | None = None
    storeys: dict[Name, dict[Annotated[str, choice("x", "y")], Lv1Coefficients]] = {}
