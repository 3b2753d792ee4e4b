"""Runs weber, toulbar2 and CBC as whole processes, and reads their answers."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from harness import WEBER, run
from timing import BRIEF_SECONDS, measure, solve


@dataclass
class Answer:
    seconds: float
    optimum: float | None  # None unless it was proven
    epsilon: float = math.inf
    peak_bytes: int = 0


def convert(site: Path, suffix: str) -> Path:
    converted = Path("converted" + suffix)
    run(WEBER, "convert", site, converted)
    return converted


def auto(site: Path, *options: str) -> Answer:
    result, process = solve(site, *options)
    optimum = result["cost"] if result["status"] == "optimal" else None
    return Answer(process.seconds, optimum, result["epsilon"] or math.inf, process.peak_bytes)


def toulbar2(site: Path, limit: float) -> Answer:
    """Returns the better of -A and the default flags. The second gets only the first one's time."""
    problem = site if site.suffix == ".wcsp" else convert(site, ".wcsp")
    with problem.open(encoding="utf-8") as text:
        shifted = re.search(r";offset=([^;]+);scale=(\S+)", text.readline())
    offset, scale = (float(shifted[1]), float(shifted[2])) if shifted else (0, 1)
    best = Answer(limit, None)
    for flags in "-A", "":
        command = ["toulbar2", str(problem), *flags.split()]
        process = measure(command, max(best.seconds, BRIEF_SECONDS))
        found = re.search(r"^Optimum: (\d+)", process.output, re.MULTILINE)
        if found and process.seconds < best.seconds:
            best = Answer(process.seconds, int(found[1]) / scale + offset)
    return best


def cbc(site: Path, limit: float) -> Answer:
    process = measure(["cbc", str(convert(site, ".mps")), "solve"], limit)
    found = re.search(r"Optimal solution found\s+Objective value:\s+(\S+)", process.output)
    return Answer(process.seconds, float(found[1]) if found else None)
