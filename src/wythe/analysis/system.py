"""A frame made ready for analysis: matrices for the linear problems, arrays for the engine."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from wythe.analysis.freedoms import Freedoms, pruned
from wythe.analysis.ordering import fill_reducing_order, flatten, slots_of, sparsity_of
from wythe.analysis.packing import pack_members
from wythe.engine.data import Floats, Model, Records
from wythe.frame import UP, Frame, Term
from wythe.units import GRAVITY

#: This share of the elastic stiffness keeps the iteration matrix regular on a plateau. It is
#: not in the forces, so it changes no result.
REGULARISATION = 1e-6


class System:
    """The matrices of a frame, in its independent freedoms and in a fill-reducing order."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.freedoms = Freedoms(frame)
        members, rows, points = pack_members(frame.members, frame.drift)
        basic = _basic_deformations(frame, self.freedoms, members)
        linear = _linear_stiffness(frame, self.freedoms)

        touched = sparse.csr_array(abs(basic[0]) + abs(basic[1]) + abs(basic[2]))
        graph = sparse.csr_array(touched.T @ touched + abs(linear) + abs(linear.T))
        used = np.flatnonzero(graph.diagonal())
        order = used[fill_reducing_order(graph[used][:, used])]
        self.freedoms.reorder(order)
        self.basic = [sparse.csr_array(matrix[:, order]) for matrix in basic]
        self.linear = sparse.csr_array(linear[order][:, order])
        self.stiffness = self.linear + _member_stiffness(members, self.basic)

        loads = [(Term(load.node, load.point, UP, -load.weight),) for load in frame.loads]
        self.gravity = np.asarray(self.freedoms.measure(loads).sum(axis=0), dtype=float)
        self.masses = np.array([mass.mass for mass in frame.masses])
        self.mass_levels = np.array([mass.level for mass in frame.masses], dtype=int)
        self.mass_points = np.array([mass.point for mass in frame.masses]).reshape(-1, 3)
        #: The displacements of the masses along X and along Y.
        self.mass_motion = (
            self.freedoms.measure([mass.x for mass in frame.masses]),
            self.freedoms.measure([mass.y for mass in frame.masses]),
        )
        self.weight = max(GRAVITY * frame.total_mass, sum(load.weight for load in frame.loads))
        self.model = self._model(members, rows, points, pruned(touched[:, order]))

    @cached_property
    def mass_matrix(self) -> sparse.csr_array:
        """The horizontal masses, in the freedoms."""
        lumped = sparse.diags_array(self.masses)
        x, y = self.mass_motion
        return sparse.csr_array(x.T @ lumped @ x + y.T @ lumped @ y)

    @cached_property
    def _factor(self) -> Any:
        return splu(
            sparse.csc_array(self.stiffness),
            permc_spec="NATURAL",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )

    def deflect(self, loads: Floats) -> Floats:
        """The elastic displacements under loads on the freedoms."""
        return np.asarray(self._factor.solve(loads))

    def base_matrix(self) -> Floats:
        """The part of the iteration matrix that never changes."""
        return flatten(self.model.sparsity, self.linear + REGULARISATION * self.stiffness)

    def _model(
        self, members: Records, rows: Records, points: Floats, touched: sparse.csr_array
    ) -> Model:
        graph = sparse.csr_array(touched.T @ touched + abs(self.linear) + abs(self.linear.T))
        sparsity = sparsity_of(graph)
        starts, dofs = touched.indptr.astype(np.int64), touched.indices
        counts = np.diff(starts)
        owner = np.repeat(np.arange(len(members)), counts)
        members["first_dof"], members["end_dof"] = starts[:-1], starts[1:]
        members["first_slot"] = first_slot = np.cumsum(counts**2) - counts**2
        pair_owner = np.repeat(np.arange(len(members)), counts**2)
        column, row = np.divmod(
            np.arange(len(pair_owner)) - first_slot[pair_owner], counts[pair_owner]
        )
        return Model(
            members=members,
            rows=rows,
            points=points,
            dofs=dofs.astype(np.uint32),
            kinematics=np.array([matrix[owner, dofs] for matrix in self.basic]),
            slots=slots_of(
                sparsity, dofs[starts[pair_owner] + row], dofs[starts[pair_owner] + column]
            ),
            linear_start=self.linear.indptr.astype(np.uint32),
            linear_column=self.linear.indices.astype(np.uint32),
            linear_value=self.linear.data.astype(float),
            gravity=self.gravity,
            sparsity=sparsity,
        )


def _basic_deformations(
    frame: Frame, freedoms: Freedoms, members: Records
) -> list[sparse.csr_array]:
    """Each member's shortening and two chord rotations, per unit of each freedom."""
    nodes = np.array([member.nodes for member in frame.members])
    ends = np.array([member.ends for member in frame.members], dtype=float)
    normal = np.array([member.normal for member in frame.members], dtype=float)
    pinned = np.array([member.pinned for member in frame.members])
    length = members["length"][:, None]
    axis = (ends[:, 1] - ends[:, 0]) / length

    def relative(direction: Floats) -> sparse.csr_array:
        start, end = (freedoms.translations(nodes[:, k], ends[:, k], direction) for k in (0, 1))
        return end - start

    chord = relative(np.cross(normal, axis) / length)
    turn = [freedoms.rotations(nodes[:, k], normal) - chord for k in (0, 1)]
    # A pinned end takes the rotation that leaves it with no moment.
    carried = -members["k_far"] / members["k_near"]
    rotations = [
        sparse.diags_array(1.0 * ~pinned[:, k]) @ turn[k]
        + sparse.diags_array(carried * (pinned[:, k] & ~pinned[:, 1 - k])) @ turn[1 - k]
        for k in (0, 1)
    ]
    return [pruned(matrix) for matrix in (-relative(axis), *rotations)]


def _member_stiffness(members: Records, basic: list[sparse.csr_array]) -> sparse.csr_array:
    axial, near, far = (sparse.diags_array(members[k]) for k in ("k_axial", "k_near", "k_far"))
    n, i, j = basic
    return sparse.csr_array(
        n.T @ axial @ n + i.T @ (near @ i + far @ j) + j.T @ (far @ i + near @ j)
    )


def _linear_stiffness(frame: Frame, freedoms: Freedoms) -> sparse.csr_array:
    springs = [link for link in frame.links if link.stiffness is not None]
    stretch = freedoms.measure([link.terms for link in springs])
    stiffness = np.array([link.stiffness for link in springs], dtype=float)
    total = stretch.T @ (stretch * stiffness[:, None])
    if frame.membranes:
        moved = freedoms.measure([(term,) for floor in frame.membranes for term in floor.gauges])
        total = total + moved.T @ sparse.block_diag([m.stiffness for m in frame.membranes]) @ moved
    return sparse.csr_array(total)
