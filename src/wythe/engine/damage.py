"""Drift against its limit, and what a converged state leaves behind in the members."""

from __future__ import annotations

from wythe.engine import bilinear
from wythe.engine.data import FAILED, RESIDUAL, YIELDED, Model, Record, Records, Work
from wythe.engine.jit import inlined, kernel
from wythe.engine.sparse import copy
from wythe.engine.strength import drift, drift_limit, governing_row, set_bounds, shear_span


@inlined
def _usage(member: Record, state: Record, rows: Records, row: int) -> float:
    """Drift over its limit. It is zero for a member that is elastic or has failed."""
    if row < 0 or state.level == FAILED:
        return 0.0
    return drift(member, state) / drift_limit(member, state, rows[row])


@kernel
def admissible_share(model: Model, work: Work) -> float:
    """The share of the trial step that lands on the first drift limit; 1 if it passes none.

    It is negative if a limit is passed by a jump, as when a member first yields beyond it.
    """
    share = 1.0
    for index in range(model.members.shape[0]):
        member, state = model.members[index], work.states[index]
        row = governing_row(state, model.rows)
        after = _usage(member, state, model.rows, row)
        if after > 1.0 + work.run[0].window / 2:
            before = state.usage
            if row != state.governing:
                before = after * state.drift / drift(member, state)
            share = min(share, (1.0 - before) / (after - before) if before < 1.0 else -1.0)
    return share


@kernel
def commit(model: Model, work: Work, step: float) -> None:
    """Make the trial state, reached by a control displacement of `step`, the committed one."""
    if step > 0.0:
        for dof in range(work.u.shape[0]):
            work.rate[dof] = (work.u[dof] - work.committed[dof]) / step
    copy(work.committed, work.u)
    for index in range(model.members.shape[0]):
        member, state = model.members[index], work.states[index]
        bilinear.commit(member, state)
        state.drift = drift(member, state)
        row = governing_row(state, model.rows)
        if row < 0:
            continue
        usage = _usage(member, state, model.rows, row)
        if step > 0.0:
            state.usage_rate = (usage - state.usage) / step if row == state.governing else 0.0
        state.usage, state.governing, state.span = usage, row, shear_span(member, state)
        state.level = max(state.level, YIELDED)


@kernel
def next_limit(work: Work, step: float) -> float:
    """`step`, shortened to where the first drift limit is expected."""
    for index in range(work.states.shape[0]):
        state = work.states[index]
        if state.usage + state.usage_rate * step > 1.0:
            step = (1.0 - state.usage) / state.usage_rate
    return step


@kernel
def degrade(model: Model, work: Work) -> bool:
    """Take the strength from each member at its drift limit, and say whether there was one."""
    found = False
    for index in range(model.members.shape[0]):
        member, state = model.members[index], work.states[index]
        if state.usage >= 1.0 - work.run[0].window:
            lingers = state.level < RESIDUAL and model.rows[state.governing].residual > 0.0
            state.level = RESIDUAL if lingers else FAILED
            state.usage = state.usage_rate = 0.0
            set_bounds(member, state, model.rows, model.points, work.bounds, state.n, False)
            found = True
    return found
