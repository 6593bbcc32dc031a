"""Time the same analyses in Wythe and in OpenSeesPy, in one process and on one core.

    python benchmarks/peer.py [--json] [--search]

Both run the example `block` with strengths fixed at gravity, in the same number of equal steps
and to the same largest unbalanced force. Only the stepping is timed, and the best of several
runs counts. `--search` times every OpenSees solver setting; the exported script has the fastest.
"""

import argparse
import itertools
import json
import os
import time
from dataclasses import replace
from functools import partial
from importlib.resources import files
from types import ModuleType

import numpy as np

import wythe
from wythe.analysis.gravity import apply_gravity
from wythe.analysis.history import Damping, Shaker
from wythe.analysis.patterns import top_gauge
from wythe.analysis.pushover import pushover
from wythe.analysis.system import System
from wythe.assessment.export import twin_of
from wythe.assessment.structure import prepare
from wythe.motion import aligned
from wythe.motion.artificial import artificial_record

SYSTEMS = ["ProfileSPD", "BandSPD", "BandGeneral", "UmfPack", "SuperLU", "SparseSYM"]
ALGORITHMS = [
    ["Newton"],
    ["KrylovNewton"],
    ["ModifiedNewton"],
    ["SecantNewton"],
    ["NewtonLineSearch"],
]
HISTORY_SOLVER = {"system": ["BandGeneral"], "numberer": "Plain", "algorithm": ["Newton"]}


def load_script(text):
    """An exported script as a module."""
    module = ModuleType("exported")
    exec(compile(text, "exported", "exec"), module.__dict__)
    module.ops.logFile(os.devnull, "-noEcho")
    return module


def best_time(job, repeats, prepare=lambda: None):
    """The shortest of several runs, and the last result."""
    times = []
    for _ in range(repeats):
        prepare()
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
    return min(times), result


def time_opensees(script, solver, repeats):
    def stand():
        script.build()
        script.apply_gravity(solver)

    return best_time(lambda: script.pushover(solver), repeats, stand)


def curve_difference(response, curve):
    """The largest gap between two curves, over the peak."""
    displacement, shear = np.array(curve).T
    ours = np.interp(displacement, response.displacement, response.base_shear)
    return float(abs(ours - shear).max() / shear.max())


def search(script):
    """Each system and numberer with Newton, then each algorithm on the best of those."""

    def timed(solver):
        try:
            seconds, (_, finished) = time_opensees(script, solver, 1)
        except SystemExit:
            seconds, finished = np.inf, False
        print(f"{seconds:7.2f} s  {solver}{'' if finished else '  did not converge'}")
        return seconds if finished else np.inf

    solvers = [
        {"system": [system], "numberer": numberer, "algorithm": ["Newton"]}
        for system, numberer in itertools.product(SYSTEMS, ("RCM", "AMD", "Plain"))
    ]
    best = min(solvers, key=timed)
    print("fastest:", min((best | {"algorithm": algorithm} for algorithm in ALGORITHMS), key=timed))


def compare_pushovers(structure, twin, script):
    ours, response = best_time(twin.run, 30)
    theirs, (curve, finished) = time_opensees(script, script.SOLVER, 3)
    if not finished:
        raise SystemExit("OpenSees did not converge")
    live = replace(twin.settings, live=True)
    with_failures, real = best_time(
        lambda: pushover(structure.gravity, twin.loads, twin.gauge, live), 10
    )
    return {
        "pushover_ratio": theirs / ours,
        "pushover_wythe_s": ours,
        "pushover_opensees_s": theirs,
        "pushover_steps": [len(response.base_shear) - 1, len(curve) - 1],
        "curve_difference": curve_difference(response, curve),
        "period_difference": float(abs(script.periods() / structure.modes.periods[:3] - 1).max()),
        "pushover_live_s": with_failures,
        "pushover_live_steps": len(real.base_shear) - 1,
    }


def shake_opensees(script, ground, step, damping, solver):
    """The top floor's peaks along X and Y."""
    ops = script.ops
    ops.wipeAnalysis()
    ops.rayleigh(damping.mass, 0.0, damping.stiffness, 0.0)
    for axis in (0, 1):
        ops.timeSeries("Path", 10 + axis, "-dt", step, "-values", *ground[:, axis].tolist())
        ops.pattern("UniformExcitation", 10 + axis, axis + 1, "-accel", 10 + axis)
    script.prepare(solver)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    top = max(script.FLOORS, key=lambda floor: script.NODES[floor[0]][2][2])[0]
    origin, peaks = np.array(ops.nodeDisp(top)[:2]), np.zeros(2)
    for _ in range(len(ground) - 1):
        if ops.analyze(1, step):
            ops.algorithm("NewtonLineSearch", "-type", "Bisection")
            if ops.analyze(1, step):
                raise SystemExit("OpenSees did not converge")
            ops.algorithm(*solver["algorithm"])
        peaks = np.maximum(peaks, abs(ops.nodeDisp(top)[:2] - origin))
    return peaks


def compare_histories(structure, twin, script, steps=2000, solver=None, repeats=5):
    """Two artificial components at the site's SLV, with horizontal masses and no P-delta."""
    spectrum = structure.code.spectra(structure.building.site)[structure.code.ultimate_state]
    step, ground = aligned(
        [*(artificial_record(spectrum.acceleration, 1, k) for k in (0, 1)), None]
    )
    ground, period = ground[: steps + 1], structure.modes.periods[0]
    ground[0], damping = 0.0, Damping.at(0.03, (period, 2 * period))
    leans = structure.mesh.with_leans().frame.leans
    gravity = apply_gravity(System(replace(twin.gravity.system.frame, leans=leans)))
    shaker = Shaker(gravity, damping, p_delta=False, upright=False)
    gauges = np.array([top_gauge(gravity.system, axis) for axis in (0, 1)]).T

    def run():
        started = shaker.start(step, live=False)
        peaks = np.max([abs(part.u @ gauges).max(axis=0) for part in started.steps(ground)], axis=0)
        assert started.converged
        return peaks

    def stand():
        script.build()
        script.apply_gravity()

    ours, our_peaks = best_time(run, repeats)
    job = partial(shake_opensees, script, ground, step, damping, solver or HISTORY_SOLVER)
    theirs, their_peaks = best_time(job, 1, stand)
    return {
        "history_ratio": theirs / ours,
        "history_wythe_s": ours,
        "history_opensees_s": theirs,
        "history_peaks_mm": (1e3 * our_peaks).tolist(),
        "opensees_peaks_mm": (1e3 * their_peaks).tolist(),
        "peak_difference": float(abs(our_peaks / their_peaks - 1).max()),
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--search", action="store_true")
    options = parser.parse_args()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    structure = prepare(wythe.load(str(files("wythe") / "examples" / "block.yaml")))
    twin = twin_of(structure)
    script = load_script(twin.script)
    if options.search:
        return search(script)
    figures = compare_pushovers(structure, twin, script)
    figures |= compare_histories(structure, twin, script)
    print(
        json.dumps(figures) if options.json else "\n".join(f"{k}: {v}" for k, v in figures.items())
    )


if __name__ == "__main__":
    main()
