"""Sparse LU without pivoting, on a symmetric pattern that is fixed at set-up."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from wythe.engine.data import Floats, Sparsity
from wythe.engine.jit import kernel


@kernel
def factorise(
    sparsity: Sparsity, matrix: Floats, factors: Floats, stale: NDArray[np.bool_], scratch: Floats
) -> None:
    """Bring `factors` up to date with `matrix`.

    Only the `stale` columns and those that depend on them are computed again, so a hinge in
    one wall does not cost a whole factorisation. The factors hold the reciprocal pivots, then
    the unit lower triangle interleaved with the upper one.
    """
    size = stale.shape[0]
    starts, rows = sparsity.column_start, sparsity.row
    given, lu = matrix[size:], factors[size:]
    one, two = np.uint64(1), np.uint64(2)
    for column in range(size):
        if not stale[column]:
            continue
        stale[column] = False
        first, end = starts[column], starts[column + 1]
        if first < end:
            stale[rows[first]] = True
        for at in range(first, end):
            scratch[two * rows[at]] = given[two * at]
            scratch[two * rows[at] + one] = given[two * at + one]
        pivot = matrix[column]
        for entry in range(sparsity.row_start[column], sparsity.row_start[column + 1]):
            here = sparsity.position[entry]
            lower, upper = lu[two * here], lu[two * here + one]
            pivot -= lower * upper
            for at in range(here + one, np.uint64(starts[sparsity.column[entry] + one])):
                to = two * rows[at]
                below = scratch[to] - lu[two * at] * upper
                above = scratch[to + one] - lu[two * at + one] * lower
                scratch[to], scratch[to + one] = below, above
        factors[column] = inverse = 1.0 / pivot
        for at in range(first, end):
            lu[two * at] = scratch[two * rows[at]] * inverse
            lu[two * at + one] = scratch[two * rows[at] + one]


@kernel
def solve(sparsity: Sparsity, factors: Floats, right: Floats, x: Floats) -> None:
    """Solve for `x` with the right-hand side `right`."""
    size = x.shape[0]
    starts, rows, lu = sparsity.column_start, sparsity.row, factors[size:]
    one, two = np.uint64(1), np.uint64(2)
    for column in range(size):
        x[column] = right[column]
    for column in range(size):
        value = x[column]
        for at in range(starts[column], starts[column + 1]):
            x[rows[at]] -= lu[two * at] * value
    for column in range(size - 1, -1, -1):
        value = x[column]
        for at in range(starts[column], starts[column + 1]):
            value -= lu[two * at + one] * x[rows[at]]
        x[column] = value * factors[column]


@kernel
def dot(a: Floats, b: Floats) -> float:
    """The scalar product, summed in a fixed order."""
    total = 0.0
    for index in range(a.shape[0]):
        total += a[index] * b[index]
    return total


@kernel
def add_scaled(out: Floats, base: Floats, scale: float, step: Floats) -> None:
    """out = base + scale * step."""
    for index in range(out.shape[0]):
        out[index] = base[index] + scale * step[index]


@kernel
def copy(out: Floats, source: Floats) -> None:
    """out = source."""
    for index in range(out.shape[0]):
        out[index] = source[index]


@kernel
def largest(vector: Floats) -> float:
    """The largest magnitude; infinite if any entry is not a number."""
    top = total = 0.0
    for index in range(vector.shape[0]):
        top = max(top, abs(vector[index]))
        total += vector[index]
    return top if total == total else np.inf
