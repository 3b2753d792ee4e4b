"""The optima that auto proves, held against other exact solvers and the published values."""

import json
import re
import shutil
from pathlib import Path

from harness import WEBER, Skip, instances, main, run
from timing import generate, references


def prove(site: str | Path, solver: str = "auto", kernel: str = "avx512") -> float:
    solved = run(WEBER, "solve", site, "--solver", solver, "--time-limit", "500", "--json",
                 env={"WEBER_KERNEL": kernel})
    result = json.loads(solved.stdout)
    assert result["status"] == "optimal", f"{solver} on {site}: {result['status']}"
    return float(result["cost"])


def test_the_linear_bound_is_the_optimum_of_a_tree() -> None:
    for seed, balance in enumerate([0.05, 0.3, 1, 3]):
        site = generate(f"tree -n 200 -m 45 --balance {balance}", seed)
        assert prove(site, "dual") == prove(site, "tree")


def test_the_search_agrees_with_the_dynamic_programs() -> None:
    families = ["k-chain -k 2 -n 100 -m 70", "k-tree -k 3 -n 80 -m 27", "cycle -n 90 -m 50"]
    for family in families:
        for seed, balance in enumerate([0.05, 0.3, 1]):
            site = generate(f"{family} --balance {balance}", seed)
            optimum = prove(site, "k-tree")
            assert prove(site, "branch-and-bound") == optimum
            assert prove(site, "branch-and-bound", kernel="portable") == optimum


def test_auto_agrees_with_toulbar2() -> None:
    if not shutil.which("toulbar2"):
        raise Skip("toulbar2 is not installed")
    for family in ["random -n 30 --density 0.5", "random -n 60 -m 20 --density 0.1"]:
        for seed, balance in enumerate([0.5, 1, 1, 2]):
            site = generate(f"{family} --balance {balance}", seed)
            run(WEBER, "convert", site, "site.wcsp")
            found = re.search(r"Optimum: (\d+)", run("toulbar2", "site.wcsp", "-A").stdout)
            assert found and prove(site) == prove("site.wcsp") == int(found[1])


def test_auto_proves_every_tap_ctap_and_wcsp_file() -> None:
    for name, cost in references("tap", "ctap", "wcsp").items():
        assert prove(instances() / name) == cost, name


def test_the_search_proves_small_quadratic_assignments() -> None:
    for name in "qaplib/chr12a.dat", "qaplib/had12.dat":
        assert prove(instances() / name, "branch-and-bound") == references("qaplib")[name]


def test_the_search_agrees_with_ilp_under_capacities() -> None:
    if "ilp" not in run(WEBER, "solvers").stdout:
        raise Skip("ilp was not built")
    for family in ["random -n 9 -m 4 --slack 0.1", "k-tree -n 8 -m 10 --slack 1"]:
        for seed, balance in enumerate([0.5, 1, 3]):
            site = generate(f"{family} --balance {balance}", seed)
            optimum = prove(site, "ilp")
            assert prove(site, "branch-and-bound") == optimum
            assert prove(site, "branch-and-bound", kernel="portable") == optimum


def test_the_bound_of_a_dense_site_with_no_metric_is_close() -> None:
    name = "qsap/100_1.dat"
    bound = json.loads(run(WEBER, "solve", instances() / name, "--solver", "dual", "--json",
                           "--time-limit", "500").stdout)["bound"]
    assert bound <= references("qsap")[name] <= 1.05 * bound


main(globals())
