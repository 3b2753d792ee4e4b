"""Files that are right: each format means what it should, however the file was saved."""

import csv
import itertools
import json
import os
import random
import re
import shutil
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from harness import SOURCE, WEBER, Skip, instances, main, make_locale, run

EVERYTHING = SOURCE / "tests" / "io" / "everything-1.weber"
SCHEMA = SOURCE / "schemas" / "weber-1.xsd"
Cost = Callable[[Sequence[int]], float | None]


def ask(*arguments: str | Path, status: int | None = 0) -> Any:
    return json.loads(run(WEBER, *arguments, "--json", status=status).stdout)


def test_every_public_instance_is_read_and_saved_faithfully() -> None:
    with open(instances() / "reference.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == sum(1 for path in instances().glob("*/*"))
    for number, row in enumerate(rows):
        saved = Path(f"{number}.weber")
        run(WEBER, "convert", instances() / row["file"], saved)
        stated = run(WEBER, "convert", "--format", row["format"], instances() / row["file"], "-")
        again = run(WEBER, "convert", saved, "-")
        assert stated.stdout == again.stdout == saved.read_text(), row["file"]
    run("xmllint", "--noout", "--schema", SCHEMA, *Path().glob("*.weber"))


def test_small_public_instances_have_their_published_optima() -> None:
    for name, optimum in {
        "tap/tassnu_10_3_1.dat": -719,
        "ctap/tassc1003Aa.dat": 1616,
        "qaplib/had12.dat": 1652,
        "wcsp/warehouse.wcsp": 328,
    }.items():
        result = ask("solve", instances() / name, f"--target={optimum}", "--time-limit=300")
        assert result["cost"] == optimum, name


def check_formula(numbers: list[int], n: int, m: int, cost: Cost) -> None:
    Path("site.dat").write_text(" ".join(map(str, numbers)))
    for placement in list(itertools.product(range(m), repeat=n))[::5]:
        listed = ",".join(str(position + 1) for position in placement)
        assert ask("evaluate", "site.dat", listed, status=None)["cost"] == cost(placement), listed


def test_the_matrix_formats_follow_their_formulas() -> None:
    n, m = 3, 4
    draw = random.Random(1)
    pairs = list(itertools.combinations(range(n), 2))
    flows, distances, costs, tables = (
        [draw.randint(1, 30) for _ in range(size)] for size in (n * n, m * m, n * m, 3 * m * m)
    )
    sizes, capacities = [2, 3, 4], [5, 7, 3, 9]

    def fits(p: Sequence[int]) -> bool:
        return all(sum(sizes[i] for i in range(n) if p[i] == u) <= capacities[u] for u in range(m))

    def quadratic(p: Sequence[int], width: int) -> int:
        ordered = itertools.product(range(n), repeat=2)
        return sum(flows[i * n + j] * distances[p[i] * width + p[j]] for i, j in ordered)

    def qsap(p: Sequence[int]) -> int:
        return sum(costs[i * m + p[i]] for i in range(n)) + 2 * quadratic(p, m)

    def tap(p: Sequence[int]) -> int:
        links = sum(tables[(e * m + p[i]) * m + p[j]] for e, (i, j) in enumerate(pairs))
        return sum(costs[i * m + p[i]] for i in range(n)) + links

    def ctap(p: Sequence[int]) -> int | None:
        links = sum(flows[e] for e, (i, j) in enumerate(pairs) if p[i] != p[j])
        return sum(costs[p[i] * n + i] for i in range(n)) + links if fits(p) else None

    head = [n, m, 2, *flows, *distances, *costs]
    check_formula(head, n, m, qsap)
    check_formula(head + sizes + capacities, n, m, lambda p: qsap(p) if fits(p) else None)
    check_formula([n, m, *costs, *tables], n, m, tap)
    check_formula([n, m, *costs, *flows[:3], *sizes, *capacities], n, m, ctap)
    square = [n, *flows, *distances[: n * n]]
    check_formula(square, n, n, lambda p: quadratic(p, n) if len(set(p)) == n else None)


def test_wcsp_has_constants_shared_tables_and_short_domains() -> None:
    Path("site").write_text(
        "x 3 3 4 100\n3 3 2\n0 7 0\n1 0 1 1\n2 100\n-2 0 1 5 1\n1 2 0\n2 2 1 0 -1\n"
    )
    costs = {"1,2,1": 8, "0,2,1": 13, "0,0,0": 18, "2,0,0": None, "0,0,2": None}
    for placement, cost in costs.items():
        assert ask("evaluate", "site", placement, status=None)["cost"] == cost, placement


def test_the_frozen_file_of_version_1_keeps_its_meaning_and_its_bytes() -> None:
    parts = ask("evaluate", EVERYTHING)["breakdown"]
    # The press is on b, 11 from where it stood. The gate is 17 from a, and a 31 from the client.
    assert parts == {
        "placement": 2 - 4,
        "links": 2 * 10 + (0.5 * 17 - 6) + 3,
        "clients": 0.1 * 31,
        "moving": 3 + 0.5 * 11,
        "fixed": 0.25,
        "total": parts["total"],
    }
    assert run(WEBER, "convert", EVERYTHING, "-").stdout == EVERYTHING.read_text()


def test_saved_files_follow_the_schema() -> None:
    run(WEBER, "generate", "random", "--slack=0.1", "-o", "generated.weber")
    run(WEBER, "solve", EVERYTHING, "-o", "solved.weber")
    examples = sorted((SOURCE / "data" / "examples").glob("*.weber"))
    run("xmllint", "--noout", "--schema", SCHEMA, EVERYTHING, *Path().glob("*.weber"), *examples)


def test_the_schema_refuses_what_the_reader_does() -> None:
    for right, wrong in [
        ('id="b"', 'id="a"'),
        ('pin="gate"', 'pin="x"'),
        ('weight="2"', 'weight="NaN"'),
        ('size="2"', 'size="-2"'),
        ("1 2 inf", "1 2 -inf"),
    ]:
        Path("site.weber").write_text(EVERYTHING.read_text().replace(right, wrong))
        run(WEBER, "info", "site.weber", status=1)
        run("xmllint", "--noout", "--schema", SCHEMA, "site.weber", status=3)


def test_a_site_reads_the_same_however_it_was_saved() -> None:
    text = EVERYTHING.read_text().replace("²", "2")
    for content in [
        text.encode("utf-8-sig"),
        text.encode("utf-16"),
        text.replace("UTF-8", "UTF-16").encode("utf-16-be"),
        text.replace("UTF-8", "windows-1251").encode("cp1251"),
        text.replace("\n", "\r\n").encode(),
        ("\n\n" + text.replace("<links>", "<!-- a note --><links>")).encode(),
    ]:
        Path("site.txt").write_bytes(content)
        assert run(WEBER, "convert", "site.txt", "-").stdout == text, content[:60]


def test_numbers_read_the_same_however_they_were_saved() -> None:
    text = "3\n0 1 2\n1 0 3\n2 3 0\n0 4 5\n4 0 6\n5 6 0\n"
    Path("clean.dat").write_text(text)
    for content in [
        text.encode("utf-8-sig"),
        text.encode("utf-16"),
        text.replace("\n", "\r\n").encode() + b"\x1a",
        text.replace("\n", "\r").encode(),
        text.replace(" ", "\t").replace("4", "4.0e0").encode(),
        text.replace(" ", "\N{NO-BREAK SPACE}").strip().encode(),
    ]:
        Path("site.dat").write_bytes(content)
        converted = [run(WEBER, "convert", name, "-").stdout for name in ("clean.dat", "site.dat")]
        assert converted[0] == converted[1], content


def test_files_and_json_are_the_same_in_every_locale() -> None:
    def outputs(**env: str) -> list[str]:
        return [
            run(WEBER, *arguments, env=env).stdout
            for arguments in (
                ["convert", str(EVERYTHING), "-"],
                ["convert", str(EVERYTHING), "-", "--to=lp"],
                ["convert", str(EVERYTHING), "-", "--to=mps"],
                ["evaluate", str(EVERYTHING), "--json"],
                ["generate", "random", "--density=0.25"],
            )
        ]

    for name in ("ru_RU", "de_DE"):
        if not Path("/usr/share/i18n/locales", name).exists():
            raise Skip("the sources of the locales are not installed")
        env = make_locale(name)
        assert "0,25" in run(WEBER, "evaluate", EVERYTHING, env=env).stdout
        assert outputs(**env) == outputs() == outputs(LC_ALL="C")


def optimum_of(site: str) -> Any:
    return ask("solve", site, "--solver=branch-and-bound")["cost"]


def optimum_by(command: list[str], pattern: str) -> float:
    if not shutil.which(command[0]):
        raise Skip(f"{command[0]} is not installed")
    found = re.search(pattern, run(*command).stdout)
    assert found, command
    return float(found[1])


def test_cbc_finds_the_same_optimum_in_lp_and_mps() -> None:
    run(WEBER, "generate", "random", "-n", "7", "-m", "4", "--slack=0.3", "-o", "tight.weber")
    for site, model in itertools.product(["tight.weber", str(EVERYTHING)], ["m.lp", "m.mps"]):
        run(WEBER, "convert", site, model)
        optimum = optimum_by(["cbc", model, "solve"], r"Objective value:\s+(\S+)")
        assert abs(optimum - optimum_of(site)) < 1e-6, (site, model)


def test_toulbar2_finds_the_same_optimum_in_wcsp() -> None:
    run(WEBER, "generate", "random", "-n", "9", "-m", "6", "-o", "plain.weber")
    Path("qap.dat").write_text("3  0 1 2 4 0 3 2 3 0  0 4 5 1 0 6 5 9 0")
    Path("tap.dat").write_text("2 3  1.5 -2 0 3 4 -0.25  1 2 3 -4 5 6 7 8 -9")
    for site in ("plain.weber", "qap.dat", "tap.dat"):
        run(WEBER, "convert", site, "m.wcsp")
        optimum = optimum_by(["toulbar2", "m.wcsp"], r"Optimum: (\d+)")
        shift = re.match(r"weber;offset=(\S+);scale=(\S+)", Path("m.wcsp").read_text())
        offset, scale = map(float, shift.groups()) if shift else (0, 1)
        assert (optimum + offset) / scale == optimum_of(site), site


def test_a_failed_save_leaves_the_old_file() -> None:
    Path("old.wcsp").write_text("precious")
    assert "capacities" in run(WEBER, "convert", EVERYTHING, "old.wcsp", status=1).stderr
    full = 'trap "" XFSZ; ulimit -f 1; exec "$@"'
    run("sh", "-c", full, "sh", WEBER, "generate", "tree", "-o", "old.wcsp", status=1)
    assert os.listdir() == ["old.wcsp"] and Path("old.wcsp").read_text() == "precious"


main(globals())
