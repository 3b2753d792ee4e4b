"""`auto` on the public instances with capacities or no metric, and on a planner's usual case.

Times are the solver's own. A run that is only to reach a value stops when it has.
"""

import math
import sys
from pathlib import Path
from typing import Any

from harness import instances
from timing import SEEDS, generate, references, run_sections, solve, verdict

USUAL_CASE = "random -n 30 -m 8 --slack 0.2"


def run_seeds(name: str, *options: str) -> list[dict[str, Any]]:
    return [solve(instances() / name, f"--seed={seed}", *options)[0] for seed in SEEDS]


def count_objects(name: str) -> int:
    return int((instances() / name).read_text().split()[0])


def reach(name: str, reference: float, seconds: float, tolerance: float = 0) -> None:
    results = run_seeds(name, f"--time-limit={seconds}", f"--target={reference}")
    excess = max((result["cost"] or math.inf) / reference - 1 for result in results)
    slowest = max(result["seconds"] for result in results)
    goal = f"within {tolerance:.1%}" if tolerance else "reached"
    print(f"{name:26}{excess:+9.3%}{slowest:9.2f} s  {goal} in {seconds} s: "
          f"{verdict(excess <= tolerance)}", flush=True)


def section_values() -> None:
    print(f"{f'Worst of {len(SEEDS)} seeds':26}{'excess':>9}{'time':>11}")
    for name, reference in references("qsap").items():
        reach(name, reference, 2)
    for name, reference in references("gqap").items():
        reach(name, reference, 5)
    for name, reference in references("qaplib").items():
        if count_objects(name) <= 36:
            reach(name, reference, 5)
        else:
            reach(name, reference, 10, 0.005)


def section_proofs() -> None:
    print(f"{f'Proofs, worst of {len(SEEDS)} seeds':26}{'time':>11}")
    for name, reference in references("ctap", "qaplib").items():
        if count_objects(name) > 12:
            continue
        results = run_seeds(name, "--time-limit=10")
        proofs = [result["cost"] for result in results if result["status"] == "optimal"]
        if any(cost != reference for cost in proofs):
            sys.exit(f"{name}: proved {proofs}, but the optimum is {reference}")
        print(f"{name:26}{max(result['seconds'] for result in results):9.3f} s  proven in 10 s: "
              f"{verdict(len(proofs) == len(results))}", flush=True)


def show_certificate(name: str, site: Path, seconds: float) -> bool:
    result = solve(site, f"--time-limit={seconds}")[0]
    print(f"{name:40}cost {result['cost']:9.0f}  ε {result['epsilon']:.4f}"
          f"{result['seconds']:8.2f} s", flush=True)
    return bool(result["status"] == "optimal")


def section_bounds() -> None:
    for name in references("qsap"):
        show_certificate(name, instances() / name, 5)


def section_usual() -> None:
    proofs = [show_certificate(f"{USUAL_CASE}, seed {seed}", generate(USUAL_CASE, seed), 10)
              for seed in range(1, 11)]
    print(f"Proven in 10 s: {sum(proofs)} of {len(proofs)}: {verdict(all(proofs))}")


run_sections({"values": section_values, "proofs": section_proofs, "bounds": section_bounds,
              "usual": section_usual})
