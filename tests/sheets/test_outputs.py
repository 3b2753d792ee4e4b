"""weber report and weber convert: reports, pictures, tables and GeoJSON."""

import csv
import json
import os
import re
import stat
import xml.etree.ElementTree as ElementTree
import zipfile
from pathlib import Path

from harness import SOURCE, WEBER, Skip, main, make_locale, run
from tables import CLEAN, MAIN, flags_for, imported, items, mentions

EXAMPLES = SOURCE / "data" / "examples"
SUPPLY = EXAMPLES / "supply-chain.weber"
EXACT = ("--solvers=k-tree", "--time-limit=inf")
TABLES = ("out.xlsx", "out.csv", "out.tsv", "out/")
NAMES = ["=1+1", "<b>&", "@SUM(A1)", "<r><t>x</t></r>", "%s%n", 'a "b", c']


def outputs(*names: str) -> list[str]:
    return [f"--output={name}" for name in names]


def text_of(pdf: str) -> str:
    return " ".join(run("pdftotext", "-layout", pdf, "-").stdout.split())


def rows_of(path: str) -> list[list[str]]:
    return list(csv.reader(Path(path).read_text(encoding="utf-8-sig").splitlines()))


def make_site(**tables: str) -> None:
    run(WEBER, "import", *flags_for(tables), "-o", "site.weber")


def make_small_site() -> None:
    """Today costs 2 × 30 + 5 × 40 = 260. With B beside C, and a move for 7, it is 2 × 50 + 7."""
    make_site(
        positions="name,x,y,capacity\nP,0,0,1\nQ,30,0,1\nR,30,40,4\n",
        objects="name,today,pinned,move price\nA,P,yes,\nB,Q,,7\nC,R,yes,\n",
        links="from,to,weight\nA,B,2\nB,C,5\n",
    )


def test_the_report_states_every_figure() -> None:
    make_small_site()
    run(WEBER, "report", "site.weber", "--solvers=branch-and-bound,tree", "-o", "out.pdf")
    mentions(
        text_of("out.pdf"),
        "59% below Today",
        "“branch-and-bound” has proven that no other placement costs less",
        "Moving 0 7 -7",
        "B Q R 40 7",
        "R 2 2 4 50%",
        "B C 5 40 0 0 A B 2 30 50",
        "Distance–intensity chart",
        "branch-and-bound proven optimal",
        "Total 260 107 153",
    )


def test_the_certificate_claims_no_more_than_is_proven() -> None:
    make_small_site()
    report = (WEBER, "report", "site.weber", "-o", "out.pdf")
    run(*report, "--no-solve")
    mentions(text_of("out.pdf"), "No solver has proven", "No object moves")
    run(*report, "--solver=branch-and-bound", "-t", "inf", "--placement=Today")
    mentions(text_of("out.pdf"), "Within 143%", "less than 107", "could save 153 at most")
    run(*report, "--solver=branch-and-bound", "-t", "inf", "--placement=P,P,R")
    mentions(text_of("out.pdf"), "Not feasible", "cannot be carried out")
    assert "below Today" not in text_of("out.pdf")


def test_by_default_all_solvers_are_compared() -> None:
    run(WEBER, "report", SUPPLY, "--time-limit=0.2", "-o", "out/")
    ran = {row[0] for row in rows_of("out/results/solvers.csv")}
    assert {"auto", "k-tree", "tabu"} <= ran and "tree" not in ran


def test_without_a_placement_nothing_is_written() -> None:
    make_site(positions="name,x,y,capacity\nP,0,0,1\n", objects="name,size\nA,2\n")
    done = run(WEBER, "report", "site.weber", "--solver=auto", "-o", "out.pdf", status=3)
    mentions(done.stderr, "no placement")
    mentions(run(WEBER, "convert", "site.weber", "out.pdf", status=1).stderr, "Solve the site")
    assert not list(Path().glob("*out*"))


def test_a_long_table_repeats_its_headings_and_loses_no_row() -> None:
    run(WEBER, "generate", "tree", "-n", "150", "-m", "5", "-o", "site.weber")
    run(WEBER, "report", "site.weber", "--solver=tree", "-o", "out.pdf")
    text = text_of("out.pdf")
    assert text.count("Object Position Size") >= 4
    for (name,) in items(Path("site.weber").read_text(), "object", "id"):
        assert re.search(rf" {name} \S+ 1 ", text)


def test_every_example_imports_again_unchanged() -> None:
    for example in [*EXAMPLES.glob("*.weber"), *(SOURCE / "tests" / "io").rglob("every*.weber")]:
        original = run(WEBER, "convert", example, "-").stdout
        for name in TABLES:
            run(WEBER, "convert", example, name)
            site, notes = imported(name)
            assert site == original and "note" not in notes, f"{example} as {name}: {notes}"


def test_results_import_again_with_their_placement() -> None:
    cost = json.loads(run(WEBER, "solve", SUPPLY, "--solver=k-tree", "--json").stdout)["cost"]
    run(WEBER, "report", SUPPLY, *EXACT, *outputs(*TABLES))
    assert abs(float(rows_of("out/results/costs.csv")[-1][2]) - cost) < 1e-6
    for name in TABLES:
        run(WEBER, "convert", name, "again.weber")
        again = json.loads(run(WEBER, "evaluate", "again.weber", "--json").stdout)
        assert abs(again["cost"] - cost) < 1e-6


def test_every_picture_is_drawn_as_svg_and_png() -> None:
    drawn = set()
    for picture in ("map", "baseline", "graph", "flows", "solvers"):
        run(WEBER, "report", SUPPLY, *EXACT, "--picture", picture, *outputs("a.svg", "a.png"))
        assert len(list(ElementTree.parse("a.svg").iterfind(".//{*}path"))) > 10
        drawn.add(Path("a.png").read_bytes())
    assert len(drawn) == 5 and all(image.startswith(b"\x89PNG") for image in drawn)


def test_geojson_has_the_placement_and_imports_again() -> None:
    run(WEBER, "report", SUPPLY, *EXACT, "-o", "out.geojson")
    collection = json.loads(Path("out.geojson").read_text())
    features = [each["properties"] for each in collection["features"]]
    site = SUPPLY.read_text()
    assert sum(len(each.get("objects", [])) for each in features) == len(items(site, "object"))
    assert {each["kind"] for each in features} == {"position", "client", "link", "demand"}
    again, _ = imported("out.geojson")
    for tag in ("position", "client"):
        assert items(again, tag, "id", "name", "x", "y") == items(site, tag, "id", "name", "x", "y")
    done = run(WEBER, "convert", EXAMPLES / "factory.weber", "plane.geojson", status=1)
    mentions(done.stderr, "longitudes and latitudes")


def test_names_stay_text_in_every_output() -> None:
    quoted = ['"' + name.replace('"', '""') + '"' for name in NAMES]
    make_site(
        positions="name,lat,lon\n" + "".join(f"{q},{i},{i}\n" for i, q in enumerate(quoted)),
        objects="name,today\n" + "".join(f"{q},{q}\n" for q in quoted),
        links="from,to,weight\n" + "".join(f"{quoted[0]},{q},1\n" for q in quoted[1:]),
    )
    files = outputs(*TABLES, "out.pdf", "out.svg", "out.geojson")
    run(WEBER, "report", "site.weber", "--solver=tree", *files)
    mentions(text_of("out.pdf"), *NAMES)
    assert not list(ElementTree.parse("out.svg").iterfind(".//{*}b"))
    features = json.loads(Path("out.geojson").read_text())["features"]
    assert [each["properties"]["name"] for each in features[: len(NAMES)]] == NAMES
    for path in ("out.csv", *map(str, Path("out").rglob("*.csv"))):
        assert not [cell for row in rows_of(path) for cell in row if cell.startswith(("=", "@"))]
    with zipfile.ZipFile("out.xlsx") as book:
        parts = [name for name in book.namelist() if "worksheets/sheet" in name]
        sheets = [ElementTree.fromstring(book.read(part)) for part in parts]
    assert not [formula for sheet in sheets for formula in sheet.iter(f"{{{MAIN}}}f")]
    assert {"=1+1", "<b>&"} <= {text.text for text in sheets[0].iter(f"{{{MAIN}}}t")}
    for name in TABLES:
        assert items(imported(name)[0], "object", "id") == [(each,) for each in NAMES]


def test_a_failed_write_leaves_the_old_file() -> None:
    limited = ("sh", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "sh", WEBER)
    Path("out").mkdir()
    old = ["a.pdf", "a.svg", "a.png", "a.xlsx", "a.csv", "a.geojson", "out/positions.csv"]
    for name in old:
        Path(name).write_text("old")
        run(*limited, "convert", SUPPLY, name.replace("positions.csv", ""), status=1)
        assert Path(name).read_text() == "old", name
    assert {str(path) for path in Path().rglob("*") if path.is_file()} == set(old)


def test_a_replaced_file_keeps_its_permissions() -> None:
    Path("out.xlsx").touch(0o600)
    run(WEBER, "convert", SUPPLY, "out.xlsx")
    assert stat.S_IMODE(os.stat("out.xlsx").st_mode) == 0o600 and zipfile.is_zipfile("out.xlsx")


def test_a_bad_output_is_refused_before_solving() -> None:
    report = (WEBER, "report", EXAMPLES / "factory.weber", "--time-limit=inf", "--solver=tabu")
    mentions(run(*report, "-o", "out.docx", status=2).stderr, ".pdf")
    mentions(run(*report, "-o", "absent/out.pdf", status=1).stderr, "absent")


def test_files_are_the_same_in_every_locale() -> None:
    def files(**env: str) -> list[bytes]:
        names = ("out.xlsx", "out.csv", "out.geojson")
        for name in names:
            run(WEBER, "convert", SUPPLY, name, env=env)
        sources = (["out.xlsx"], ["out.geojson"], flags_for(CLEAN))
        sites = [run(WEBER, "import", *each, "-o", "-", env=env).stdout for each in sources]
        return [*(Path(name).read_bytes() for name in names), *map(str.encode, sites)]

    if not Path("/usr/share/i18n/locales/ru_RU").exists():
        raise Skip("the sources of the locales are not installed")
    expected = files(LC_ALL="C")
    for locale in ("ru_RU", "de_DE"):
        env = make_locale(locale)
        assert files(**env) == expected
        run(WEBER, "report", SUPPLY, *EXACT, *outputs("out.pdf", "out.svg"), env=env)
        assert "1,0000" in text_of("out.pdf")
        assert not re.search(r'(width|x)="\d+,\d', Path("out.svg").read_text())


main(globals())
