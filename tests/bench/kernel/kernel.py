"""The dynamic programs against a register-only loop in double precision on the same core.

Times are the solvers' own, and the best of three. The benchmark distribution has whole costs, which
the kernel adds exactly in single precision. So each site is also run with 0.1 added to its weights,
which forces double precision.
"""

import re
from pathlib import Path

from harness import BUILD, WEBER, run
from timing import generate, run_sections, solve, verdict

AIM = 0.75
CHAIN = "k-chain -k 3 -n 100"

# Family, solver, steps, and the least share of the loop's speed.
PROGRAMS = [
    (CHAIN, "k-chain", 97 * 100**4, 0.5),
    ("cycle -n 300", "cycle", 298 * 300**3, 0.5),
    ("k-tree -k 3 -n 100", "k-tree", 97 * 100**4, 0.25),
]


def both_precisions(family: str) -> dict[str, Path]:
    whole = generate(family, 1)
    fractional = Path("fractional.weber")
    fractional.write_text(re.sub(r'(weight="\d+)"', r'\1.1"', whole.read_text()))
    return {"whole": whole, "fractional": fractional}


def time_solver(site: Path, solver: str, *options: str) -> tuple[float, float]:
    """Returns the seconds, and the MiB of the whole process."""
    runs = [solve(site, "--solver", solver, *options) for _ in range(3)]
    assert all(result["status"] == "optimal" for result, _ in runs), runs[0][0]["reason"]
    return min(result["seconds"] for result, _ in runs), runs[0][1].peak_bytes / 2**20


def section_speed() -> None:
    path = re.findall(r"avx512|avx2|portable", run(WEBER, "--version").stdout)[0]
    peak = float(run(BUILD / "tests/bench/kernel" / f"peak-{path}").stdout)
    print(f"The register-only loop ({path}): {peak / 1e9:.1f} G steps/s")
    print(f"{'One thread':34}{'seconds':>9}{'of the loop':>13}")
    for family, solver, steps, target in PROGRAMS:
        for costs, site in both_precisions(family).items():
            seconds = time_solver(site, solver, "--threads=1")[0]
            share = steps / seconds / peak
            print(f"{family + ', ' + costs:34}{seconds:9.3f}{share:13.0%}  target {target:.0%}: "
                  f"{verdict(share >= target)}; aim {AIM:.0%}: {verdict(share >= AIM)}")


def section_chain() -> None:
    for costs, site in both_precisions(CHAIN).items():
        alone, memory = time_solver(site, "k-chain", "--threads=1")
        gain = alone / time_solver(site, "k-chain", "--threads=2")[0]
        cramped, least = time_solver(site, "k-chain", "--threads=1", "--memory-limit=256M")
        print(f"{CHAIN}, {costs}\n"
              f"  two threads: {gain:.2f} times as fast; target 1.7: {verdict(gain >= 1.7)}\n"
              f"  memory: {memory:.0f} MiB; target 1024: {verdict(memory <= 1024)}\n"
              f"  with --memory-limit 256M: {least:.0f} MiB, {cramped / alone:.2f} times as long")


def section_tree() -> None:
    small = time_solver(generate("tree -n 1000 -m 1000", 1), "tree", "--threads=1")[0]
    large, memory = time_solver(generate("tree -n 10000 -m 1000", 1), "tree", "--threads=1")
    megabytes = memory * 2**20 / 1e6
    print(f"tree -n 10000 -m 1000: {large:.2f} s\n"
          f"  memory: {megabytes:.0f} MB; target 400: {verdict(megabytes <= 400)}\n"
          f"  {large / small:.1f} times as long as -n 1000; target 12: "
          f"{verdict(large / small <= 12)}")


run_sections({"speed": section_speed, "chain": section_chain, "tree": section_tree})
