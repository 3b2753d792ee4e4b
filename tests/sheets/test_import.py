"""weber import, on tables as people save them."""

import json
import os
from collections.abc import Callable
from pathlib import Path

from harness import SOURCE, WEBER, Skip, main, run
from tables import CLEAN, bad_usage, flags_for, imported, items, mentions, refusal

FACTORY = SOURCE / "data" / "examples" / "factory.weber"
LINK = ("link", "from", "to", "weight")


def same_as_clean(**changed: str | bytes) -> str:
    """Returns the notes."""
    site, notes = imported(**(CLEAN | changed))
    assert site == imported(**CLEAN)[0], f"{changed} gives:\n{site}"
    return notes


def continental(text: str) -> str:
    return text.replace(",", ";").replace(".", ",")


def test_both_shared_folders_give_the_known_optimum() -> None:
    shared = SOURCE / (os.environ.get("WEBER_TABLES") or "../shared/tables")
    if not shared.is_dir():
        raise Skip("the shared tables are absent; set WEBER_TABLES")
    for folder in (shared / "clean", shared / "as-saved"):
        site, _ = imported(*(f"--{name}={folder / name}.csv" for name in CLEAN))
        assert imported(folder)[0] == site
        Path("site.weber").write_text(site)
        solved = run(WEBER, "solve", "site.weber", "--time-limit=inf", "--json")
        result = json.loads(solved.stdout)
        assert (result["status"], round(result["cost"], 6)) == ("optimal", 24022.531525)


def test_names_stay_names_and_numbers_numbers() -> None:
    site, notes = imported(**CLEAN)
    assert items(site, "object", "id", "size")[:3] == [
        ("007", "1200"),
        ("NA", "350.5"),
        ("1-2", "400"),
    ]
    assert items(site, *LINK)[0] == ("007", "NA", "1250.5")
    mentions(site, "<costs>1 2 inf</costs>", '<position id="Цех" x="12.5" y="0" capacity="2000"/>')
    assert "note" not in notes


def test_every_way_of_saving_gives_the_same_site() -> None:
    ways: list[Callable[[str], str | bytes]] = [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: continental(text).encode("cp1251"),
        lambda text: text.encode("cp866"),
        lambda text: text.encode("koi8-r"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.rstrip(),
        lambda text: "sep=;\n" + continental(text),
        lambda text: text.replace(",", " , ").replace("\n", "\u00a0\n"),
        lambda text: "".join('"' + line.replace(",", '","') + '"\n' for line in text.splitlines()),
        lambda text: "Plant 2,,\n\n" + text.replace("\n", "\n,,\n"),
        lambda text: "".join(f",{line},\n" for line in text.splitlines()),
        lambda text: "".join(",".join(line.split(",")[::-1]) + "\n" for line in text.splitlines()),
        lambda text: f"```csv\n{text}```\n",
    ]
    for way in ways:
        same_as_clean(**{name: way(text) for name, text in CLEAN.items()})


def test_one_word_repeated_does_not_mislead_about_the_code_page() -> None:
    names = "name\n" + "".join(f"Цех {number}\n" for number in range(500))
    mentions(imported(objects=names.encode("cp1251"))[0], '"Цех 499"')


def test_thousands_separators_are_understood() -> None:
    same_as_clean(links=CLEAN["links"].replace("1250.5", '"1,250.5"'))
    same_as_clean(links=continental(CLEAN["links"]).replace("1250", "1.250"))
    same_as_clean(objects=continental(CLEAN["objects"]).replace("1200", "1\u202f200"))
    same_as_clean(objects=continental(CLEAN["objects"]).replace("1200", "1.200"))


def test_headings_are_found_by_synonyms_in_either_language() -> None:
    body = CLEAN["links"].split("\n", 1)[1]
    for heading in ("FROM,To,Flow", "source,target,qty", "Откуда,Куда,Рейсы"):
        same_as_clean(links=f"{heading}\n{body}")
    mentions(same_as_clean(links=body), "read in order")
    same_as_clean(objects=CLEAN["objects"].replace("name,size", "Цех,Площадь (м²)"))
    site, _ = imported(positions="City,Lat,Lon,Area\nOslo,59.913,10.752,5\n")
    assert items(site, "position", "x", "y", "capacity") == [("10.752", "59.913", "5")]
    assert items(site, "positions", "metric") == [("geodesic",)]


def test_a_chart_gives_the_same_links_as_a_list() -> None:
    chart = ",007,NA,1-2,Сварка\n007,-,1250.5,0,3\nNA,,-,20,\n1-2,,,x,7.25\nСварка,,,,-\n"
    same_as_clean(links=chart)
    same_as_clean(links=",NA,1-2,Сварка\n007,1250.5,,3\nNA,,20,\n1-2,,,7.25\n")
    totals = (
        "From/To,007,NA,1-2,Сварка,Total\n007,,1250.5,,3,1253.5\nNA,,,20,,20\n1-2,,,,7.25,7.25\n"
        "Total,,1250.5,20,10.25,1280.75\n"
    )
    mentions(same_as_clean(links=totals), "cell F1: The column is skipped", "row 5: Skipped as tot")


def test_whatever_is_left_out_is_noted() -> None:
    table = "Sizes\nname,size,owner\n007,1200,a\nNA,350.5,b\nname,size,owner\n1-2,400,c\n"
    notes = same_as_clean(objects=table + "Сварка,100,d\nИтого,2050.5,\n\nAs of May\n")
    mentions(notes, "row 1: Skipped", "row 5: Skipped", "row 8: Skipped", "row 10: Skip", "“owner”")


def test_objects_are_derived_from_the_links() -> None:
    site, _ = imported(positions=CLEAN["positions"], links=CLEAN["links"])
    assert items(site, "object", "id") == [("007",), ("NA",), ("Сварка",), ("1-2",)]


def test_a_triangle_of_distances_is_mirrored_and_gives_the_positions() -> None:
    site, _ = imported(distances=",A,B,C\nA,0,4,x\nB,,0,6\nC,,,0\n")
    mentions(site, 'metric="matrix"', ">0 4 inf<", ">4 0 6<", ">inf 6 0<")
    mentions(refusal(distances="from,to,km\nA,B,4\nB,C,6\n"), "between “A” and “C”")


def test_clients_rules_and_the_baseline_come_in() -> None:
    site, _ = imported(
        positions=CLEAN["positions"],
        objects="name,today,pinned\nA,yard,yes\nB,Hall,\n",
        clients="customer,x,y,served by,qty\nShop,5,6,A,2\nShop,,,B,3\n",
        rules="from,to,rule,distance\nA,B,не менее,10\nB,A,apart,\n",
    )
    assert items(site, "client", "id", "x") == [("Shop", "5")]
    assert [weight for weight, in items(site, "demand", "weight")] == ["2", "3"]
    assert items(site, "rule", "from", "distance") == [("A", "10"), ("B", None)]
    assert items(site, "object", "pin") == [("Yard",), (None,)]
    assert items(site, "scenario", "id") == [("Today",)]


def test_geojson_points_are_positions_or_clients() -> None:
    def feature(shape: str, coordinates: object, **properties: object) -> object:
        geometry = {"type": shape, "coordinates": coordinates}
        return {"type": "Feature", "geometry": geometry, "properties": properties}

    features = [
        feature("Point", [10.75, 59.9], name="007", capacity=4),
        feature("LineString", [[0, 0], [1, 1]]),
        feature("Point", [5.3, 60.4, 12], name=None, capacity=2),
    ]
    Path("a.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    site, notes = imported("--positions=a.geojson", "--clients=a.geojson")
    for tag in ("position", "client"):
        assert items(site, tag, "id", "x", "y") == [("007", "10.75", "59.9"), ("2", "5.3", "60.4")]
    mentions(notes, "1 feature is not a point", "feature 3: There is no name")
    Path("a.geojson").write_text("// points\n{}")
    mentions(refusal("a.geojson"), "line 1: The text is not valid JSON")
    Path("a.geojson").write_text(f"{json.dumps(features[0])}\n{json.dumps(features[2])}\n")
    mentions(refusal("a.geojson"), "line 2: The text is not valid JSON")


def test_a_number_with_two_readings_names_its_cell_and_the_flag() -> None:
    links = "from;to;weight\nA;B;5\nB;C;1,234\n"
    mentions(refusal(links=links), "links.csv, row 3, cell C3", "“1,234”", "--decimal")
    assert items(imported("--decimal=comma", links=links)[0], *LINK)[1][2] == "1.234"
    assert items(imported("--decimal=point", links=links)[0], *LINK)[1][2] == "1234"


def test_a_clue_from_another_column_is_noted() -> None:
    _, notes = imported(positions="name;x;y;capacity\nA;0.5;0;1.800\n")
    mentions(notes, "cell D2: “1.800” is read as 1.8")


def test_a_symmetric_chart_names_the_flag() -> None:
    chart = ",A,B\nA,,3\nB,3,\n"
    mentions(refusal(links=chart), "symmetric", "--symmetric once")
    assert items(imported("--symmetric=once", links=chart)[0], *LINK) == [("A", "B", "3")]
    assert len(items(imported("--symmetric=both", links=chart)[0], *LINK)) == 2


def test_a_dash_among_costs_names_the_flag() -> None:
    costs = CLEAN["costs"].replace("forbidden", "-")
    mentions(refusal(**{**CLEAN, "costs": costs}), "cell D2", "--blank-costs")
    mentions(imported("--blank-costs=forbidden", **{**CLEAN, "costs": costs})[0], ">1 2 inf<")


def test_flags_map_columns_and_choose_the_encoding() -> None:
    links = "Wohin;Woher;Paletten;Tonnen\nB;A;4;9\n"
    mentions(refusal("--layout=links=list", links=links), "--column links.from=HEADING")
    flags = ("--column=links.from=woher", "-c", "links.to=A", "-c", "links.weight=4")
    assert items(imported(*flags, links=links)[0], *LINK) == [("A", "B", "9")]
    mentions(refusal("-c", "links.from=Start", links=links), "There is no column “Start”")
    mentions(bad_usage("-c", "links.size=A", links=links), "from, to, weight")
    site, _ = imported("--heading-row=objects=none", objects="name\nother\n")
    assert items(site, "object", "id") == [("name",), ("other",)]
    mentions(imported("--encoding=CP1253", objects="name\nΑποθήκη\n".encode("cp1253"))[0], "Αποθ")
    mentions(imported("--delimiter=semicolon", objects="name\nA, B\n")[0], '"A, B"')
    mentions(bad_usage("--encoding=Morse", objects="name\nA\n"), "“Morse”")


def test_faults_name_their_row_and_cause() -> None:
    for table, old, new, *wanted in (
        ("links", "1-2,Сварка", "1-2,Сварко", "row 5", "The nearest name is “Сварка”"),
        ("links", "1250.5", "NaN", "row 2, cell C2", "not a number"),
        ("links", "1250.5", "1e999", "row 2, cell C2", "1e999"),
        ("links", "1250.5", "1250,5", "row 2", "more cells than the heading"),
        ("links", "NA,1-2", '"NA,1-2', "row 4", "quotation mark"),
        ("links", ",20", ",", "row 4, cell C4", "missing"),
        ("objects", "1-2,", "NA,", "row 4", "already in row 3"),
        ("objects", "400", "-400", "row 4", "negative"),
    ):
        changed = {**CLEAN, table: CLEAN[table].replace(old, new)}
        mentions(refusal(**changed), f"{table}.csv", *wanted)


def test_importing_again_updates_by_name_and_keeps_the_rest() -> None:
    before = run(WEBER, "convert", FACTORY, "-").stdout
    site, notes = imported("--update", FACTORY, objects="Name,Area\nWELDING ,123\nCanteen,50\n")
    changed = set(site.splitlines()) - set(before.splitlines())
    mentions("\n".join(changed), 'size="123"', 'id="Canteen"')
    assert len(changed) == 2 and set(items(before, "scenario", "id")) and "<plan" in site
    assert len(site.splitlines()) == len(before.splitlines()) + 1
    mentions(notes, "15 items are not in the table, and are kept")
    site, _ = imported("--update", FACTORY, "--omitted=remove", objects="Name\nWelding\n")
    assert len(items(site, "object", "id")) == 1 and "<plan" in site


def test_a_failed_update_leaves_the_site_alone() -> None:
    run(WEBER, "import", *flags_for(CLEAN), "-o", "site.weber")
    before = Path("site.weber").read_text()
    update = (WEBER, "import", "--update=site.weber")
    run(*update, *flags_for({"links": "from,to,weight\nNA,007,two\n"}), status=1)
    assert Path("site.weber").read_text() == before
    run(*update, *flags_for({"links": "from,to,weight\nNA,007,2\n"}))
    assert items(Path("site.weber").read_text(), *LINK) == [("NA", "007", "2")]


def test_a_table_is_never_overwritten_by_a_site() -> None:
    run(WEBER, "import", *flags_for(CLEAN), "-o", "links.csv", status=2)
    assert Path("links.csv").read_text() == CLEAN["links"]


main(globals())
