"""The order of the freedoms and the pattern of the factors, computed once for a frame."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from wythe.engine.data import Floats, Indices, Sparsity


def fill_reducing_order(graph: sparse.csr_array) -> np.ndarray:
    """A minimum-degree order of a symmetric pattern."""
    pattern = sparse.csr_array(graph != 0).astype(float)
    dominant = pattern + sparse.diags_array(pattern.sum(axis=0) + 1.0)
    factor = splu(
        sparse.csc_array(dominant),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True},
    )
    return np.argsort(factor.perm_c)


def sparsity_of(graph: sparse.csr_array) -> Sparsity:
    """The pattern of the factors of a matrix with this symmetric pattern, fill included."""
    upper = sparse.csr_array(sparse.triu(graph, 1))
    size = upper.shape[0]
    below = [
        set(upper.indices[upper.indptr[j] : upper.indptr[j + 1]].tolist()) for j in range(size)
    ]
    for rows in below:
        if rows:
            parent = min(rows)
            below[parent] |= rows - {parent}
    counts = [len(rows) for rows in below]
    row = np.array([i for rows in below for i in sorted(rows)], dtype=np.int64)
    column = np.repeat(np.arange(size), counts)
    by_row = np.argsort(row, kind="stable")
    arrays = (
        np.concatenate([[0], np.cumsum(counts)]),
        row,
        np.concatenate([[0], np.cumsum(np.bincount(row, minlength=size))]),
        column[by_row],
        by_row,
    )
    return Sparsity(*(array.astype(np.uint32) for array in arrays))


def slots_of(sparsity: Sparsity, rows: np.ndarray, columns: np.ndarray) -> Indices:
    """Where entries of the matrix lie in its flat array."""
    size = len(sparsity.column_start) - 1
    rows, columns = rows.astype(np.int64), columns.astype(np.int64)
    owner = np.repeat(np.arange(size, dtype=np.int64), np.diff(sparsity.column_start))
    wanted = np.minimum(rows, columns) * size + np.maximum(rows, columns)
    found = np.searchsorted(owner * size + sparsity.row, wanted)
    return np.where(rows == columns, rows, size + 2 * found + (rows < columns)).astype(np.uint32)


def flatten(sparsity: Sparsity, matrix: sparse.csr_array) -> Floats:
    """A matrix as the flat array that the kernels factorise."""
    entries = matrix.tocoo()
    flat = np.zeros(matrix.shape[0] + 2 * len(sparsity.row))
    np.add.at(flat, slots_of(sparsity, entries.row, entries.col), entries.data)
    return flat
