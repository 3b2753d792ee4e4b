"""Prints the totals of Meson test logs as one line, counting each TAP case."""

import argparse
import json
import re
from collections import Counter
from pathlib import Path


def count_test(result: str, output: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for verdict, rest in re.findall(r"^(ok|not ok) (.*)$", output, re.MULTILINE):
        skipped = "# SKIP" in rest.upper()
        counts["skipped" if skipped else "passed" if verdict == "ok" else "failed"] += 1
    if result not in ("OK", "SKIP", "EXPECTEDFAIL"):
        # A crash or a time-out leaves no line of its own.
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["skipped" if result == "SKIP" else "passed"] = 1
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logs", nargs="*", type=Path, help="testlog.json files")
    parser.add_argument("--passed", type=int, default=0, help="other checks that passed")
    parser.add_argument("--failed", type=int, default=0, help="other checks that failed")
    arguments = parser.parse_args()
    totals = Counter(passed=arguments.passed, failed=arguments.failed)
    for log in arguments.logs:
        for line in log.read_text(encoding="utf-8").split("\n"):
            if line:
                test = json.loads(line)
                totals.update(count_test(test["result"], test.get("stdout") or ""))
    if totals["skipped"]:
        print(f"{totals['skipped']} skipped")
    print(f"{totals['passed']} passed, {totals['failed']} failed")


if __name__ == "__main__":
    main()
