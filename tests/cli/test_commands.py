"""What scripts rely on: the JSON, the exit statuses and the two output streams."""

import json
import signal
import subprocess
import time
from pathlib import Path
from typing import Any

from harness import FAULTY, SOURCE, WEBER, instances, main, run

FACTORY = SOURCE / "data" / "examples" / "factory.weber"
SITE = """<weber version="1">
  <positions metric="matrix">
    <position id="a" capacity="2"><distances>0 5</distances></position>
    <position id="b" capacity="2"><distances>5 0</distances></position>
  </positions>
  <objects>
    <object id="saw"><costs>3 inf</costs></object>
    <object id='"kiln"'><costs>9 1</costs></object>
    <object id="store"><costs>1 0</costs></object>
  </objects>
  <links><link from="saw" to='"kiln"' weight="2"/></links>
</weber>"""


def site(text: str = SITE) -> Path:
    Path("site.weber").write_text(text)
    return Path("site.weber")


def printed(*arguments: str | Path, status: int = 0) -> Any:
    return json.loads(run(WEBER, *arguments, "--json", status=status).stdout)


def test_solve_prints_the_fixed_fields_and_nothing_else() -> None:
    done = run(WEBER, "solve", site(), "--json")
    result = json.loads(done.stdout)
    assert not done.stderr and result["seconds"] >= 0 and "reason" not in result
    figures = [result[key] for key in ("solver", "status", "cost", "bound", "epsilon")]
    assert figures == ["auto", "optimal", 12, 12, 1]
    assert result["placement"] == [
        {"object": "saw", "position": "a"},
        {"object": '"kiln"', "position": "a"},
        {"object": "store", "position": "b"},
    ]


def test_absent_figures_are_null() -> None:
    result = printed("solve", site(), "--solver", "tabu")
    assert (result["status"], result["bound"], result["epsilon"]) == ("feasible", None, None)


def test_each_outcome_has_its_exit_status_and_reason() -> None:
    result = printed("solve", site(SITE.replace('capacity="2"', 'capacity="1"')), status=3)
    assert (result["status"], result["cost"]) == ("infeasible", None) and "3" in result["reason"]
    result = printed("solve", FACTORY, "--solver", "tree", status=4)
    assert result["status"] == "declined" and "cycles" in result["reason"]
    env = {"WEBER_PLUGIN_PATH": str(FAULTY)}
    done = run(WEBER, "solve", site(), "-s", "lies-about-cost", "--json", status=1, env=env)
    assert json.loads(done.stdout)["status"] == "failed"
    assert "absent.weber" in run(WEBER, "solve", "absent.weber", status=1).stderr


def test_bad_usage_names_what_is_wrong() -> None:
    for wanted, *arguments in (
        ("slove", "slove"),
        ("FILE", "solve"),
        ("--fast", "solve", "site.weber", "--fast"),
        ("nobody", "solve", "site.weber", "--solver", "nobody"),
        ("colour", "solve", "site.weber", "--param", "colour=red"),
        ("soon", "solve", "site.weber", "--time-limit", "soon"),
        ("much", "solve", "site.weber", "--memory-limit", "much"),
        ("k", "compare", "site.weber", "--param", "apx-k.k=0"),
    ):
        site()
        done = run(WEBER, *arguments, status=2)
        assert wanted in done.stderr and not done.stdout, (arguments, done.stderr)


def test_compare_gives_each_solver_its_own_parameters() -> None:
    results = printed("compare", FACTORY, "--solvers", "tree,apx-k,auto", "--param", "apx-k.k=3")
    by_id = {result["solver"]: result for result in results}
    assert len(results) == 3 and by_id["tree"]["status"] == "declined"
    assert by_id["apx-k"]["params"]["k"] == "3"
    assert by_id["apx-k"]["bound"] <= by_id["auto"]["cost"] <= by_id["apx-k"]["cost"]


def test_a_saved_result_evaluates_to_its_cost() -> None:
    cost = printed("solve", FACTORY, "-o", "result.json")["cost"]
    run(WEBER, "solve", FACTORY, "-o", "solved.weber")
    assert printed("evaluate", FACTORY, "result.json")["cost"] == cost
    assert printed("evaluate", "solved.weber")["cost"] == cost
    parts = printed("evaluate", FACTORY, "Today")["breakdown"]
    assert parts.pop("total") == sum(parts.values()) > cost


def test_evaluate_lists_what_a_placement_breaks() -> None:
    assert printed("evaluate", site(), "a,b,b")["cost"] == 14
    assert len(printed("evaluate", site(), "b,b,b", status=3)["faults"]) == 2


def test_a_placement_table_is_read_by_its_headings() -> None:
    for table in (
        'saw,a\n"""kiln""",b\nstore,b\n',
        'Plan;;\n;;\nPosition;Note;Object\na;;saw\nb;hot;"""kiln"""\nb;;store\n',
        'Object     Position\nsaw        a\n"""kiln""" b\nstore      b\n',
    ):
        Path("placement.csv").write_text(table)
        assert printed("evaluate", site(), "placement.csv")["cost"] == 14


def test_info_finds_the_structure_of_a_generated_site() -> None:
    run(WEBER, "generate", "k-tree", "-k", "3", "-n", "25", "-m", "6", "-o", "site.weber")
    info = printed("info", "site.weber")
    assert [info[key] for key in ("objects", "positions", "treewidth")] == [25, 6, 3]
    applies = {entry["solver"]: entry["applies"] for entry in info["solvers"]}
    assert applies["k-tree"] and not applies["cycle"]
    assert set(applies) == {solver["id"] for solver in printed("solvers")}


def test_a_solver_declines_past_its_memory_limit() -> None:
    run(WEBER, "generate", "k-tree", "-k", "4", "-n", "30", "-m", "60", "-o", "site.weber")
    result = printed("solve", "site.weber", "-s", "k-tree", "--memory-limit", "1M", status=4)
    assert "MiB" in result["reason"] or "GiB" in result["reason"]


def catches_interrupts(pid: int) -> bool:
    status = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").open())
    return bool(int(status["SigCgt"], 16) >> (signal.SIGINT - 1) & 1)


def test_ctrl_c_prints_the_result_so_far() -> None:
    command = [str(WEBER), "solve", str(FACTORY), "--solver=tabu", "--param=patience=0"]
    command += ["--start=Today", "--time-limit=inf", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while process.poll() is None and not catches_interrupts(process.pid):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate()[0])
    assert (process.returncode, result["status"]) == (0, "feasible")


def test_public_instances_are_numbered_and_compared() -> None:
    result = printed("solve", instances() / "wcsp" / "warehouse.wcsp", "--solver", "k-tree")
    assert (result["status"], result["cost"]) == ("optimal", 328)
    assert result["placement"][0]["object"] == "0"
    results = printed("compare", instances() / "qaplib" / "els19.dat", "--time-limit", "0.1")
    placed = [result for result in results if result["placement"]]
    assert placed and all(result["placement"][0]["object"] == "1" for result in placed)
    assert all((result["bound"] or 0) <= 17212548 <= result["cost"] for result in placed)


main(globals())
