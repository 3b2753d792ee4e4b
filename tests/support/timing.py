"""What the benchmarks share: timing whole processes, and running named sections."""

import contextlib
import csv
import json
import os
import select
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import WEBER, Skip, instances, run

SEEDS = range(1, 6)

# A process this short is run several times, and the median counts.
BRIEF_SECONDS = 0.1
REPEATS = 7


@dataclass
class Process:
    seconds: float
    output: str
    peak_bytes: int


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


def solve(site: Path, *options: str) -> tuple[dict[str, Any], Process]:
    """Returns the result of `weber solve`, and its process."""
    process = measure([str(WEBER), "solve", str(site), "--json", *options], 600)
    return json.loads(process.output), process


def generate(family: str, seed: int) -> Path:
    site = Path("site.weber")
    run(WEBER, "generate", *family.split(), "--seed", str(seed), "-o", site)
    return site


def references(*formats: str) -> dict[str, float]:
    """Returns the optimal or best known cost of each public instance in these formats."""
    with (instances() / "reference.csv").open(encoding="utf-8") as table:
        rows = csv.DictReader(table)
        return {row["file"]: float(row["cost"]) for row in rows if row["format"] in formats}


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def run_sections(sections: Mapping[str, Callable[[], None]]) -> None:
    """Runs each section, or those named as arguments, in a scratch folder."""
    with tempfile.TemporaryDirectory(prefix="weber-") as folder, contextlib.chdir(folder):
        for name in sys.argv[1:] or sections:
            try:
                sections[name]()
            except Skip as reason:
                print(f"Skipped {name}: {reason}")
            print(flush=True)
