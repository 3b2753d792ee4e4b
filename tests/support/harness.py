"""What the Python tests share. A script defines test_ functions and ends with main(globals())."""

import os
import subprocess
import sys
import tempfile
import traceback
from collections.abc import Mapping
from pathlib import Path
from typing import Any

SOURCE = Path(os.environ["WEBER_SOURCE_ROOT"])
BUILD = Path(os.environ["WEBER_BUILD_ROOT"])
WEBER = BUILD / "cli" / "weber"
SANITIZED = os.environ.get("WEBER_SANITIZED") == "true"
FAULTY = BUILD / "tests" / "run" / "plugins"
# Runs a command in 2 GiB. The sanitizers reserve far more address space than they use.
CAPPED = [] if SANITIZED else ["prlimit", f"--as={2 << 30}"]


class Skip(Exception):
    """Ends a test as skipped, for the reason given."""


def run(
    *command: str | Path, status: int | None = 0, env: Mapping[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    """Runs a command with `env` added to the environment, and checks its exit status."""
    done = subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env={**os.environ, **(env or {})},
    )
    assert status in (None, done.returncode), (
        f"{' '.join(map(str, command))} ended with {done.returncode}, not {status}:\n"
        f"{done.stdout[-4000:]}{done.stderr[-4000:]}"
    )
    return done


def make_locale(name: str) -> dict[str, str]:
    """Builds a locale such as "ru_RU" in the current folder. Returns the environment to use it."""
    run("localedef", "-i", name, "-f", "UTF-8", f"./{name}.UTF-8")
    return {"LOCPATH": os.getcwd(), "LC_ALL": f"{name}.UTF-8"}


def instances() -> Path:
    """Returns the folder of the public instances, or skips the test."""
    folder = SOURCE / (os.environ.get("WEBER_INSTANCES") or "../shared/instances")
    if not folder.is_dir():
        raise Skip("the public instances are absent; set WEBER_INSTANCES")
    return folder


def main(names: Mapping[str, Any]) -> None:
    """Runs each test, or those named as arguments, in an empty folder of its own. Prints TAP."""
    tests = sys.argv[1:] or [name for name in names if name.startswith("test_")]
    print(f"1..{len(tests)}")
    for number, name in enumerate(tests, 1):
        verdict = f"ok {number} {name}"
        with tempfile.TemporaryDirectory(prefix="weber-") as folder:
            os.chdir(folder)
            try:
                names[name]()
            except Skip as reason:
                verdict += f" # SKIP {reason}"
            except Exception:
                traceback.print_exc()
                verdict = "not " + verdict
            os.chdir(BUILD)
        print(verdict, flush=True)
