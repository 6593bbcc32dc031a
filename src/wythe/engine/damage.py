"""Drift against its limit, and what a converged state leaves behind in the members."""

from __future__ import annotations

from wythe.engine import elements
from wythe.engine.data import BILINEAR, FAILED, RESIDUAL, YIELDED, Log, Model, Record, Records, Work
from wythe.engine.jit import inlined, kernel
from wythe.engine.sparse import copy
from wythe.engine.strength import drift, drift_limit, governing_row, shear_span


@inlined
def _usage(member: Record, state: Record, rows: Records, row: int, code_limits: int) -> float:
    """Drift over its nearest limit. It is zero for a member that is elastic or has failed."""
    if state.level == FAILED:
        return 0.0
    limit = state.own_limit
    if row >= 0 and (code_limits or member.law == BILINEAR):
        limit = min(limit, drift_limit(member, state, rows[row]))
    return float(drift(member, state) / limit) if limit < 1e30 else 0.0


@kernel
def admissible_share(model: Model, work: Work) -> float:
    """The share of the trial step that lands on the first drift limit; 1 if it passes none.

    It is negative if a limit is passed by a jump, as when a member first yields beyond it.
    """
    share = 1.0
    for index in range(model.members.shape[0]):
        member, state = model.members[index], work.states[index]
        row = governing_row(state, model.rows)
        after = _usage(member, state, model.rows, row, work.run[0].code_limits)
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
        elements.commit(model, model.cyclic, work, index)
        state.drift = drift(member, state)
        row = governing_row(state, model.rows)
        if row < 0 and not state.level:
            continue
        usage = _usage(member, state, model.rows, row, work.run[0].code_limits)
        if step > 0.0:
            state.usage_rate = (usage - state.usage) / step if row == state.governing else 0.0
        state.usage, state.governing, state.span = usage, row, shear_span(member, state)
        if row >= 0:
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
        state = work.states[index]
        if state.usage >= 1.0 - work.run[0].window:
            if state.drift >= (1.0 - work.run[0].window) * state.own_limit:
                elements.pass_own_limit(model, work, index)
            elif not state.lingers and model.rows[state.governing].residual > 0.0:
                state.lingers, state.level = 1, max(state.level, RESIDUAL)
            else:
                state.level = FAILED
            state.usage = state.usage_rate = 0.0
            elements.set_strengths(model, model.cyclic, work, index, state.n, False)
            found = True
    return found


@kernel
def save(model: Model, work: Work, log: Log, sudden: bool) -> None:
    """Add the committed state to the log."""
    run = work.run[0]
    at = run.saved
    log.load[at], log.sudden[at] = run.load, sudden
    copy(log.u[at], work.u)
    for index in range(model.members.shape[0]):
        state = work.states[index]
        log.level[at, index], log.share[at, index] = state.level, state.share
        log.mode[at, index] = model.rows[state.governing].mode if state.governing >= 0 else -1
        if log.forces.shape[0]:
            log.forces[at, index, 0] = state.n
            log.forces[at, index, 1] = state.mi
            log.forces[at, index, 2] = state.mj
    run.saved += 1
    run.peak = max(run.peak, run.load)
