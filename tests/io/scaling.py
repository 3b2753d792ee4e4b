"""Ten times the input must cost about ten times the time and memory, in every reader."""

import random
from pathlib import Path

from growth import Cases, main
from harness import WEBER, run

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


CASES: Cases = {
    "weber, many costs": lambda path, x: generated(path, "tree", "-n", str(1000 * x), "-m", "500"),
    "weber, many items": lambda path, x: generated(path, "k-tree", "-n", str(20000 * x), "-m", "2"),
    "wcsp": wcsp,
    "qaplib": qaplib,
    "tap": tap,
}


main(CASES)
