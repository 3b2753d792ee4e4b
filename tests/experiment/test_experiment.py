"""weber experiment: its rows, its summary, resuming, and MPI."""

import csv
import json
import math
import os
import shutil
import signal
import statistics
import subprocess
import time
from pathlib import Path

from harness import BUILD, FAULTY, SANITIZED, SOURCE, WEBER, Skip, main, run

PLANS = SOURCE / "data" / "experiments"
QUICK = PLANS / "quick.xml"


def plan(body: str, limits: str = "") -> Path:
    Path("plan.xml").write_text(f'<experiment version="1" {limits}>\n{body}</experiment>')
    return Path("plan.xml")


def rows(path: str) -> list[dict[str, str]]:
    with open(path, encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def outcomes(folder: str) -> list[list[str]]:
    """Returns all that repeats exactly."""
    columns = "instance", "solver", "seed", "status", "cost", "bound", "epsilon"
    return sorted([row[column] for column in columns] for row in rows(f"{folder}/runs.csv"))


def test_the_shipped_plans_follow_the_schema() -> None:
    plans = list(PLANS.rglob("*.xml"))
    assert len(plans) > 5
    run("xmllint", "--noout", "--schema", SOURCE / "schemas" / "experiment-1.xsd", *plans)
    for each in plans:
        done = run(WEBER, "experiment", each, "--dry-run", status=None)
        assert done.returncode == 0 or "“ilp”" in done.stderr, done.stderr


def test_the_quick_plan_repeats_exactly_and_draws_its_charts() -> None:
    run(WEBER, "experiment", QUICK, "-o", "one")
    run(WEBER, "experiment", QUICK, "-o", "two", "--jobs", "3")
    assert outcomes("one") == outcomes("two") and len(outcomes("one")) == 70
    for kind in "profile", "scaling":
        charts = list(Path("one").glob(f"{kind}-*.svg"))
        run("xmllint", "--noout", *charts)
        assert all("vns" in run("pdftotext", c.with_suffix(".pdf"), "-").stdout for c in charts)


def test_the_summary_follows_from_the_rows() -> None:
    body = '<generate family="random" objects="15" count="4"/><solver id="apx"/><solver id="auto"/>'
    run(WEBER, "experiment", plan(body), "-o", "out")
    runs = rows("out/runs.csv")
    optima = {row["instance"]: float(row["cost"]) for row in runs if row["solver"] == "auto"}
    apx = [row for row in runs if row["solver"] == "apx"]
    summary = rows("out/summary.csv")[0]
    for name, values in {
        "delta": [float(row["cost"]) / optima[row["instance"]] - 1 for row in apx],
        "epsilon": [float(row["epsilon"]) for row in apx],
    }.items():
        assert math.isclose(float(summary[f"{name}_mean"]), statistics.mean(values))
        assert math.isclose(float(summary[f"{name}_sd"]), statistics.stdev(values))


def test_a_killed_experiment_neither_loses_nor_repeats_a_run() -> None:
    body = '<generate family="random" objects="30"/>'
    body += '<solver id="vns"><param name="iterations" value="300"/></solver>'
    plan(body, 'seeds="1-60"')
    run(WEBER, "experiment", "plan.xml", "-o", "whole")
    journal = Path("killed/runs.csv")
    command = [str(WEBER), "experiment", "plan.xml", "-o", "killed"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, start_new_session=True) as process:
        while not journal.exists() or journal.read_bytes().count(b"\n") < 5:
            time.sleep(0.002)
        os.killpg(process.pid, signal.SIGKILL)
    # As if the kill had come in the middle of a row.
    kept = journal.read_bytes().rpartition(b"\n")[0].rpartition(b"\n")[0] + b"\n"
    journal.write_bytes(kept + b"random objects=30 seed=1,vns,5")
    run(*command)
    assert journal.read_bytes().startswith(kept) and outcomes("killed") == outcomes("whole")


def test_a_folder_of_other_settings_is_left_alone() -> None:
    body = '<generate family="tree" objects="5"/><solver id="tree"/>'
    run(WEBER, "experiment", plan(body, 'time-limit="5"'), "-o", "out")
    before = Path("out/runs.csv").read_bytes()
    done = run(WEBER, "experiment", plan(body, 'time-limit="6"'), "-o", "out", status=1)
    assert "runs.csv" in done.stderr and Path("out/runs.csv").read_bytes() == before


def test_a_crash_and_an_overrun_are_recorded_and_the_rest_go_on() -> None:
    body = '<generate family="tree" objects="4"/><solver id="crashes"/>'
    body += '<solver id="hangs" time-limit="0.1" grace="0.1"/><solver id="tree"/>'
    env = {"WEBER_PLUGIN_PATH": str(FAULTY), "ASAN_OPTIONS": "handle_segv=0"}
    run(WEBER, "experiment", plan(body), "-o", "out", env=env)
    assert [row["status"] for row in rows("out/runs.csv")] == ["crashed", "overran", "optimal"]


def test_the_best_placement_of_many_seeds_is_kept() -> None:
    run(WEBER, "generate", "random", "-n", "40", "-m", "9", "--slack", "0.1", "-o", "=hard.weber")
    body = '<files path="*.weber"/><solver id="tabu"><param name="iterations" value="20"/></solver>'
    run(WEBER, "experiment", plan(body, 'seeds="1-12"'), "-o", "out")
    runs = rows("out/runs.csv")
    costs = {float(row["cost"]) for row in runs if row["cost"]}
    (best,) = Path("out/best").iterdir()
    kept = json.loads(run(WEBER, "evaluate", "=hard.weber", best, "--json").stdout)
    assert len(costs) > 1 and kept["cost"] == min(costs)
    assert not runs[0]["instance"].startswith("=")


def test_a_wrong_plan_names_its_line() -> None:
    tree = '<generate family="tree"/>'
    for body, cause in (
        (f'{tree}<solver id="nobody"/>', "nobody"),
        (f'{tree}<solver id="vns"><param name="colour" value="red"/></solver>', "colour"),
        ('<generate family="ring"/><solver id="vns"/>', "ring"),
        ('<files path="absent/*.weber"/><solver id="vns"/>', "absent"),
    ):
        done = run(WEBER, "experiment", plan(body), "-o", "out", status=1)
        assert "plan.xml:2: " in done.stderr and cause in done.stderr, done.stderr


def test_two_ranks_give_the_same_rows() -> None:
    program = next((BUILD / "cli").rglob("weber-experiment"))
    if not shutil.which("mpirun") or "libmpi" not in run("ldd", program).stdout:
        raise Skip("this build has no MPI")
    assert "libmpi" not in run("ldd", WEBER).stdout
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2"]
    env = {"ASAN_OPTIONS": "detect_leaks=0"} if SANITIZED else {}  # Open MPI leaks
    run(*launcher, WEBER, "experiment", QUICK, "-o", "ranks", env=env)
    run(WEBER, "experiment", QUICK, "-o", "alone")
    assert outcomes("ranks") == outcomes("alone")


main(globals())
