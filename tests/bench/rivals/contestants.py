"""Runs weber, toulbar2 and CBC as whole processes, and reads their answers."""

import json
import math
import os
import re
import select
import signal
import statistics
import time
from dataclasses import dataclass
from pathlib import Path

from harness import WEBER, run

# A process this short is run several times, and the median counts.
BRIEF_SECONDS = 0.1
REPEATS = 7


@dataclass
class Process:
    seconds: float
    output: str
    peak_bytes: int


@dataclass
class Answer:
    seconds: float
    optimum: float | None  # None unless it was proven
    epsilon: float = math.inf
    peak_bytes: int = 0


def launch(command: list[str], limit: float) -> Process:
    """Times a process from its start to its end, and kills it after `limit` seconds."""
    with open("output.txt", "w+", encoding="utf-8", errors="replace") as output:
        redirect = [(os.POSIX_SPAWN_DUP2, output.fileno(), 1)]
        environment = dict(os.environ)
        start = time.perf_counter()
        pid = os.posix_spawnp(command[0], command, environment, file_actions=redirect)
        handle = os.pidfd_open(pid)
        if not select.select([handle], [], [], limit)[0]:
            os.kill(pid, signal.SIGKILL)
        usage = os.wait4(pid, 0)[2]
        seconds = time.perf_counter() - start
        os.close(handle)
        output.seek(0)
        return Process(seconds, output.read(), usage.ru_maxrss * 1024)


def measure(command: list[str], limit: float) -> Process:
    process = launch(command, limit)
    if process.seconds < BRIEF_SECONDS:
        again = [launch(command, limit).seconds for _ in range(REPEATS - 1)]
        process.seconds = statistics.median([process.seconds, *again])
    return process


def convert(site: Path, suffix: str) -> Path:
    converted = Path("converted" + suffix)
    run(WEBER, "convert", site, converted)
    return converted


def auto(site: Path, *options: str) -> Answer:
    process = measure([str(WEBER), "solve", str(site), "--json", *options], 600)
    result = json.loads(process.output)
    optimum = result["cost"] if result["status"] == "optimal" else None
    return Answer(process.seconds, optimum, result["epsilon"] or math.inf, process.peak_bytes)


def toulbar2(site: Path, limit: float) -> Answer:
    """Returns the better of -A and the default flags. The second gets only the first one's time."""
    problem = site if site.suffix == ".wcsp" else convert(site, ".wcsp")
    with problem.open(encoding="utf-8") as text:
        shifted = re.search(r";offset=([^;]+);scale=(\S+)", text.readline())
    offset, scale = (float(shifted[1]), float(shifted[2])) if shifted else (0, 1)
    best = Answer(limit, None)
    for flags in (["-A"], []):
        process = measure(["toulbar2", str(problem), *flags], max(best.seconds, BRIEF_SECONDS))
        found = re.search(r"^Optimum: (\d+)", process.output, re.MULTILINE)
        if found and process.seconds < best.seconds:
            best = Answer(process.seconds, int(found[1]) / scale + offset)
    return best


def cbc(site: Path, limit: float) -> Answer:
    process = measure(["cbc", str(convert(site, ".mps")), "solve"], limit)
    found = re.search(r"Optimal solution found\s+Objective value:\s+(\S+)", process.output)
    return Answer(process.seconds, float(found[1]) if found else None)
