"""`auto` beside toulbar2 and CBC, and against its targets for ε.

Times are of whole processes, reading included. A rival that runs out of time counts with the time
that it had, which flatters it. Answers that disagree fail the benchmark; a missed target is marked.
Name sections as arguments to run only those.
"""

import math
import shutil
import sys
from statistics import geometric_mean

import contestants
from contestants import Answer
from harness import Skip, instances
from timing import SEEDS, generate, references, run_sections, verdict

RIVAL_SECONDS = 20
SPEEDUP_TARGET = 50
SPEEDUP_AIM = 100

FAMILIES = [
    "k-chain -k 2 -n 100",
    "k-tree -k 5 -n 100",
    "random --density 0.5 -n 50",
    "random --density 1 -n 50",
    "random --density 0.1 -n 70",
]

# The same families at sizes that CBC finishes.
SMALL_FAMILIES = [
    "k-chain -k 2 -n 25",
    "k-tree -k 5 -n 18",
    "random --density 0.5 -n 18",
    "random --density 1 -n 15",
    "random --density 0.1 -n 30",
]

# Family, ε, seconds, and MiB if they are limited.
GAP_TARGETS = [
    ("random --density 0.5 -n 100", 1.001, 1, None),
    ("random --density 0.01 -n 1000 -m 200", 1.003, 5, None),
    ("random --links 50000 -n 10000 -m 200", 1.02, 60, 1024),
]


def require(*programs: str) -> None:
    for program in programs:
        if not shutil.which(program):
            raise Skip(f"{program} is not installed")


def cross_check(name: str, *optima: float | None) -> None:
    proven = [optimum for optimum in optima if optimum is not None]
    if not all(math.isclose(optimum, proven[0], abs_tol=1e-6) for optimum in proven):
        sys.exit(f"{name}: the proven optima disagree: {optima}")


def race(family: str, with_cbc: bool) -> list[tuple[Answer, ...]]:
    """Returns the answers of each contestant, auto first, on all the seeds."""
    heats = []
    for seed in SEEDS:
        site = generate(family, seed)
        heat = [contestants.auto(site), contestants.toulbar2(site, RIVAL_SECONDS)]
        if with_cbc:
            heat.append(contestants.cbc(site, RIVAL_SECONDS))
        cross_check(family, *(answer.optimum for answer in heat))
        heats.append(heat)
    return list(zip(*heats))


def mean_seconds(answers: tuple[Answer, ...]) -> float:
    return geometric_mean(answer.seconds for answer in answers)


def all_proven(answers: tuple[Answer, ...]) -> bool:
    return all(answer.optimum is not None for answer in answers)


def show_time(*answers: Answer) -> str:
    mark = "" if all_proven(answers) else ">"
    return f"{mark}{1000 * mean_seconds(answers):.1f} ms".rjust(13)


def section_toulbar2() -> None:
    require("toulbar2")
    print(f"{f'Proofs, geometric mean of {len(SEEDS)} seeds':38}{'auto':>13}{'toulbar2':>13}"
          f"{'ratio':>8}{'least':>8}")
    ratios = []
    proven = True
    for family in FAMILIES:
        ours, theirs = race(family, with_cbc=False)
        proven &= all_proven(ours)
        ratios.append(mean_seconds(theirs) / mean_seconds(ours))
        least = min(rival.seconds / own.seconds for own, rival in zip(ours, theirs))
        print(f"{family:38}{show_time(*ours)}{show_time(*theirs)}{ratios[-1]:8.0f}{least:8.0f}")
    ratio = geometric_mean(ratios)
    print(f"All: {ratio:.0f} times as fast; target {SPEEDUP_TARGET}: "
          f"{verdict(proven and ratio >= SPEEDUP_TARGET)}; aim {SPEEDUP_AIM}: "
          f"{verdict(proven and ratio >= SPEEDUP_AIM)}")
    print(f"Closest family: {min(ratios):.0f} times as fast; target 1: "
          f"{verdict(proven and min(ratios) >= 1)}")


def section_cbc() -> None:
    require("toulbar2", "cbc")
    print(f"{'Proofs at sizes that CBC finishes':38}{'auto':>13}{'toulbar2':>13}{'CBC':>13}"
          f"{'CBC/auto':>10}")
    for family in SMALL_FAMILIES:
        answers = race(family, with_cbc=True)
        times = "".join(show_time(*contestant) for contestant in answers)
        print(f"{family:38}{times}{mean_seconds(answers[2]) / mean_seconds(answers[0]):10.0f}")


def section_epsilon() -> None:
    print(f"{f'Certificates, worst of {len(SEEDS)} seeds':38}{'ε':>9}{'seconds':>9}{'MiB':>6}"
          "  target")
    for family, epsilon, seconds, mebibytes in GAP_TARGETS:
        options = f"--epsilon={epsilon}", f"--time-limit={seconds}"
        answers = [contestants.auto(generate(family, seed), *options) for seed in SEEDS]
        reached = max(answer.epsilon for answer in answers)
        took = max(answer.seconds for answer in answers)
        peak = max(answer.peak_bytes for answer in answers) / 2**20
        met = reached <= epsilon and took <= seconds and peak <= (mebibytes or math.inf)
        memory = f" and {mebibytes} MiB" if mebibytes else ""
        print(f"{family:38}{reached:9.5f}{took:9.3f}{peak:6.0f}"
              f"  {epsilon} in {seconds} s{memory}: {verdict(met)}")


def section_files() -> None:
    require("toulbar2")
    print(f"{'Public instances':38}{'auto':>13}{'toulbar2':>13}{'ratio':>8}  target")
    for name, cost in references("tap", "wcsp").items():
        site = instances() / name
        ours, theirs = contestants.auto(site), contestants.toulbar2(site, RIVAL_SECONDS)
        cross_check(name, ours.optimum, theirs.optimum, cost)
        ratio = theirs.seconds / ours.seconds
        raced = name.startswith("tap")
        met = ours.optimum is not None and (ratio >= 1 or not raced)
        print(f"{name:38}{show_time(ours)}{show_time(theirs)}{ratio:8.1f}"
              f"  {'proven, no slower' if raced else 'proven'}: {verdict(met)}")


SECTIONS = {
    "toulbar2": section_toulbar2,
    "cbc": section_cbc,
    "epsilon": section_epsilon,
    "files": section_files,
}


run_sections(SECTIONS)
