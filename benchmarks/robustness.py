"""Push generated buildings far past their peak, and count the runs that stall.

python benchmarks/robustness.py [--buildings N] [--first N] [--code NAME] [--variant NAME] [--json]
"""

import argparse
import json
import sys
import time
from collections import Counter
from dataclasses import replace

from audit import worst_excess
from generator import VARIANTS, parse, random_building
from wythe import WytheError
from wythe.assessment.campaign import name_of, plan_pushes, run_pushes, settings_of
from wythe.assessment.structure import prepare

#: Three times the loss at which the codes stop reading a curve.
STRENGTH_DROP = 0.6
#: The solver's loosest tolerance, as a share of the weight.
TOLERANCE = 1e-5


def push_building(content):
    """For each of a building's pushovers: its id, its stop reason, its excess and its effort."""
    structure = prepare(parse(content))
    settings = settings_of(structure)
    drop = max(STRENGTH_DROP, settings.strength_drop)

    def digest(push, _, response):
        weight = structure.system.weight
        excess = worst_excess(structure.frame, response, TOLERANCE * weight) / weight
        effort = response.effort | {"steps": len(response.base_shear)}
        return name_of(push), response.stop_reason, excess, effort

    settings = replace(settings, strength_drop=drop, keep_forces=True)
    return run_pushes(structure, plan_pushes(structure), settings, digest)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--buildings", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--code", help="one code for all buildings")
    parser.add_argument("--variant", choices=VARIANTS, help="a change to all buildings")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()

    reasons, effort, faults, worst = Counter(), Counter(), [], 0.0
    start = time.perf_counter()
    for seed in range(options.first, options.first + options.buildings):
        try:
            runs = push_building(random_building(seed, options.code, options.variant))
        except WytheError as error:
            faults.append(f"seed {seed}: {str(error).splitlines()[0]}")
            continue
        for name, reason, excess, spent in runs:
            reasons[reason] += 1
            effort.update(spent)
            worst = max(worst, excess)
            if reason != "strength_drop" or excess > TOLERANCE:
                faults.append(f"seed {seed} {name}: {reason}, excess {excess:.1e}")
    figures = {
        "pushovers": reasons.total(),
        "not_converged": reasons["not_converged"],
        "stop_reasons": dict(reasons),
        "worst_excess_over_weight": worst,
        "effort": dict(effort),
        "seconds": round(time.perf_counter() - start, 1),
        "faults": faults,
    }
    if options.json:
        print(json.dumps(figures, indent=1))
    else:
        print(*faults, *(f"{k}: {v}" for k, v in figures.items() if k != "faults"), sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
