"""The flat arrays that kernels work on.

A member has three basic deformations (shortening, and the chord rotation of each end) and
three basic forces (N at mid-length, positive in compression, and the two end moments). Its
shear is (Mi + Mj) / length.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
#: Unsigned, which spares the kernels a test for negative indices at every access.
Indices = NDArray[np.uint32]
Records = NDArray[Any]
#: One entry of a record array. Kernels receive it as a pointer and may write to it.
Record = Any


def record_type(floats: str = "", integers: str = "", indices: str = "") -> np.dtype[Any]:
    """A record with the named fields."""
    groups = ((floats, "f8"), (integers, "i8"), (indices, "u4"))
    fields = [(name, kind) for names, kind in groups for name in names.split()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


# Kinds of strength criterion.
STRESS_BLOCK, MOMENT_CURVE, COULOMB, PRINCIPAL_STRESS, CRACKED_SECTION = range(5)
# Damage levels.
ELASTIC, YIELDED, RESIDUAL, FAILED = range(4)
# What a run is doing when it returns to Python.
RUNNING, STRENGTH_DROP, DISPLACEMENT_LIMIT, NOT_CONVERGED, CANCELLED = range(5)

#: What never changes in a member. `rest` is the rotational spring of a failed pier, and
#: `least_moment` the strength of a hinge with no axial force.
MEMBER = record_type(
    "k_axial k_near k_far length half_weight compression tension rest least_moment",
    "mean_drift",
    "first_row end_row first_dof end_dof first_slot",
)

#: One criterion at one section. `side` is 1 at the start, 0 at mid-length and -1 at the end.
ROW = record_type(
    "side p0 p1 p2 drift_cap drift_intercept drift_slope max_span residual ultimate",
    "kind mode",
    "first_point end_point",
)

#: A row at one axial force: both * |Mi + Mj| + start * |Mi| + end * |Mj| <= limit.
BOUND = record_type("both start end limit")

#: A member's state. The plastic deformations, the damage and `usage` (drift over its limit)
#: are committed; the rest belongs to the current trial. `regime` tells apart the linear pieces
#: of the law, and `assembled` is the regime whose tangent is in the matrix.
STATE = record_type(
    "plastic_n plastic_i plastic_j usage usage_rate drift span "
    "shortening rotation_i rotation_j n mi mj n_frozen n_gap relaxation k_axial normal_i normal_j",
    "level governing active regime assembled",
)

#: The settings and the progress of one run. `position` is the displacement that is
#: work-conjugate to the load pattern, from the gravity state. A dip before the position
#: `settled` is the frame bedding in, not a loss of strength. Members within the share `window`
#: of their drift limits fail together, and a step may pass a limit by half of that.
RUN = record_type(
    "tolerance growth first_step max_step max_displacement strength_drop settled window "
    "position origin horizon load peak unbalance",
    "live max_iterations status saved budget factored residuals factorisations fallbacks ratchets",
)


class Sparsity(NamedTuple):
    """The pattern of the factors below the diagonal, by columns.

    From `row_start`, each row lists the supernodes (runs of columns with the same rows) that
    reach it: their columns, and how many rows they have `remaining` below it.
    """

    column_start: Indices
    row: Indices
    row_start: Indices
    first_column: Indices
    end_column: Indices
    remaining: Indices


class Model(NamedTuple):
    """A frame in its independent freedoms. Threads share it and never write to it.

    A matrix is one flat array: the diagonal, the entries of the sparsity below it, and then
    their mirrors above it.
    """

    members: Records
    rows: Records
    points: Floats
    dofs: Indices
    kinematics: Floats
    slots: Indices
    linear_start: Indices
    linear_column: Indices
    linear_value: Floats
    gravity: Floats
    sparsity: Sparsity


class Work(NamedTuple):
    """Everything that one run writes to."""

    run: Records
    states: Records
    bounds: Records
    cuts: Floats
    tangents: Floats
    matrix: Floats
    factors: Floats
    stale: NDArray[np.bool_]
    scratch: Floats
    pattern: Floats
    gauge: Floats
    committed: Floats
    rate: Floats
    u: Floats
    base: Floats
    residual: Floats
    direction: Floats
    response: Floats
    cancel: NDArray[np.int64]


class Log(NamedTuple):
    """A buffer of saved steps, which Python empties whenever it is full."""

    load: Floats
    sudden: NDArray[np.bool_]
    u: Floats
    forces: Floats
    level: NDArray[np.int8]
    mode: NDArray[np.int8]
