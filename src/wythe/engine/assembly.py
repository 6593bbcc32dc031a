"""From displacements to unbalanced forces, and from member tangents to the matrix."""

from __future__ import annotations

import numpy as np

from wythe.engine import bilinear
from wythe.engine.data import Model, Work
from wythe.engine.jit import kernel
from wythe.engine.sparse import add_scaled, copy, dot, largest
from wythe.engine.strength import set_bounds


@kernel
def resist(model: Model, work: Work, live: bool) -> None:
    """Set the members' trial states from `work.u`, and the residual to gravity less their forces.

    With `live`, strengths follow the axial forces; otherwise they stay as they are.
    """
    u, residual, dofs, b = work.u, work.residual, model.dofs, model.kinematics
    copy(residual, model.gravity)
    if model.linear_value.shape[0]:
        for dof in range(u.shape[0]):
            for at in range(model.linear_start[dof], model.linear_start[dof + 1]):
                residual[dof] -= model.linear_value[at] * u[model.linear_column[at]]
    for index in range(model.members.shape[0]):
        member, state = model.members[index], work.states[index]
        shortening = rotation_i = rotation_j = 0.0
        for at in range(member.first_dof, member.end_dof):
            moved = u[dofs[at]]
            shortening += b[0, at] * moved
            rotation_i += b[1, at] * moved
            rotation_j += b[2, at] * moved
        state.shortening, state.rotation_i, state.rotation_j = shortening, rotation_i, rotation_j
        bilinear.set_axial(member, state)
        if live:
            set_bounds(member, state, model.rows, model.points, work.bounds, state.n, False)
        bilinear.set_moments(member, state, model.rows, work.bounds, work.cuts)
        n, mi, mj = state.n, state.mi, state.mj
        for at in range(member.first_dof, member.end_dof):
            residual[dofs[at]] -= b[0, at] * n + b[1, at] * mi + b[2, at] * mj
    work.run[0].residuals += 1


@kernel
def unbalance(model: Model, work: Work, live: bool) -> float:
    """The largest unbalanced force at `work.u`, under the lateral load that fits it best."""
    run = work.run[0]
    resist(model, work, live)
    square = dot(work.pattern, work.pattern)
    run.load = -dot(work.pattern, work.residual) / square if square > 0.0 else 0.0
    add_scaled(work.residual, work.residual, run.load, work.pattern)
    run.unbalance = largest(work.residual)
    return float(run.unbalance)


@kernel
def update_matrix(model: Model, work: Work, live: bool, everywhere: bool) -> bool:
    """Bring the tangent up to date, and say whether it changed.

    Unless `everywhere`, only members that have moved to another piece of their law are visited.
    """
    changed = False
    b, old, matrix, slots = model.kinematics, work.tangents, work.matrix, model.slots
    for index in range(model.members.shape[0]):
        member, state = model.members[index], work.states[index]
        if state.regime == state.assembled and (state.active < 0 or not everywhere):
            continue
        state.assembled = state.regime
        new = bilinear.tangent(
            member, state, model.rows, model.points, work.bounds, work.cuts, live
        )
        nn, ii, ij = new[0] - old[index, 0], new[1] - old[index, 1], new[2] - old[index, 2]
        jj, by_i, by_j = new[3] - old[index, 3], new[4] - old[index, 4], new[5] - old[index, 5]
        if abs(nn) + abs(ii) + abs(ij) + abs(jj) + abs(by_i) + abs(by_j) == 0.0:
            continue
        changed = True
        for term in range(6):
            old[index, term] = new[term]
        slot = np.uint64(member.first_slot)
        for column in range(member.first_dof, member.end_dof):
            work.stale[model.dofs[column]] = True
            n = nn * b[0, column]
            mi = by_i * b[0, column] + ii * b[1, column] + ij * b[2, column]
            mj = by_j * b[0, column] + ij * b[1, column] + jj * b[2, column]
            for row in range(member.first_dof, member.end_dof):
                matrix[slots[slot]] += b[0, row] * n + b[1, row] * mi + b[2, row] * mj
                slot += np.uint64(1)
    return changed
