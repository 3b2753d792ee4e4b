"""Benchmarks of readers: ten times the input must cost about ten times the time and memory."""

import os
import sys
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

from harness import WEBER, run

TARGET = 15

# Each case writes a file at a scale. The file gets the extension of the case's name, if any.
Cases = Mapping[str, Callable[[Path, int], None]]


def measure(path: Path) -> tuple[float, float]:
    """Returns the least processor time and memory of reading the file and writing it again."""
    command = [str(WEBER), "convert", str(path), os.devnull]
    quiet = [(os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)]
    usages = []
    for _ in range(3):
        child = os.posix_spawn(WEBER, command, os.environ, file_actions=quiet)
        _, status, usage = os.wait4(child, 0)
        assert status == 0
        usages.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss))
    return min(usages)


def compare(cases: Cases, folder: Path) -> bool:
    met = True
    for name in cases:
        path = folder / ("site" + Path(name).suffix)
        figures = []
        for scale in (1, 10):
            # Files are made in another process, whose memory the measured one cannot inherit.
            run(sys.executable, sys.argv[0], name, str(scale), path)
            figures.append(measure(path))
        time, memory = (large / small for small, large in zip(*figures))
        speed = path.stat().st_size / figures[1][0] / 1e6
        print(
            f"{name:18} time ×{time:4.1f}, memory ×{memory:4.1f} (target: at most ×{TARGET}); "
            f"{speed:.0f} MB/s read and written"
        )
        met &= max(time, memory) <= TARGET
    return met


def main(cases: Cases) -> None:
    if len(sys.argv) > 1:
        cases[sys.argv[1]](Path(sys.argv[3]), int(sys.argv[2]))
    else:
        with tempfile.TemporaryDirectory(prefix="weber-") as scratch:
            sys.exit(not compare(cases, Path(scratch)))
