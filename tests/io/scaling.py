"""Ten times the input must cost about ten times the time and memory, in every reader."""

import os
import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import WEBER, run

TARGET = 15
draw = random.Random(1)


def numbers(count: int) -> str:
    return " ".join(map(str, draw.choices(range(1, 1000), k=count)))


def generated(path: Path, *settings: str) -> None:
    run(WEBER, "generate", *settings, "-o", path)


def wcsp(path: Path, scale: int) -> None:
    generated(path, "tree", "-n", str(5000 * scale), "-m", "50", "--to=wcsp")


def qaplib(path: Path, scale: int) -> None:
    n = round(400 * scale**0.5)
    path.write_text(f"{n} {numbers(2 * n * n)}")


def tap(path: Path, scale: int) -> None:
    n = round(100 * scale**0.5)
    path.write_text(f"{n} 10 {numbers(n * 10 + n * (n - 1) // 2 * 100)}")


CASES: dict[str, Callable[[Path, int], None]] = {
    "weber, many costs": lambda path, x: generated(path, "tree", "-n", str(1000 * x), "-m", "500"),
    "weber, many items": lambda path, x: generated(path, "k-tree", "-n", str(20000 * x), "-m", "2"),
    "wcsp": wcsp,
    "qaplib": qaplib,
    "tap": tap,
}


def measure(path: Path) -> tuple[float, float]:
    """Returns the least processor time and memory of reading the file and writing it again."""
    usages = []
    for _ in range(3):
        child = os.posix_spawn(WEBER, [str(WEBER), "convert", str(path), os.devnull], os.environ)
        _, status, usage = os.wait4(child, 0)
        assert status == 0
        usages.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss))
    return min(usages)


def compare(folder: Path) -> bool:
    met = True
    for name in CASES:
        figures = []
        for scale in (1, 10):
            # Files are made in another process, whose memory the measured one cannot inherit.
            run(sys.executable, __file__, name, str(scale), folder / "site")
            figures.append(measure(folder / "site"))
        time, memory = (large / small for small, large in zip(*figures))
        speed = (folder / "site").stat().st_size / figures[1][0] / 1e6
        print(
            f"{name:18} time ×{time:4.1f}, memory ×{memory:4.1f} (target: at most ×{TARGET}); "
            f"{speed:.0f} MB/s read and written"
        )
        met &= max(time, memory) <= TARGET
    return met


if len(sys.argv) > 1:
    CASES[sys.argv[1]](Path(sys.argv[3]), int(sys.argv[2]))
else:
    with tempfile.TemporaryDirectory(prefix="weber-") as scratch:
        sys.exit(not compare(Path(scratch)))
