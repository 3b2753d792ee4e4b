"""Tables past the limits are refused clearly, in no more than 2 GiB."""

from itertools import chain, repeat
from pathlib import Path

from harness import CAPPED, SANITIZED, WEBER, Skip, main, run
from tables import inline_sheet, mentions, write_book

LINKS = inline_sheet([["from", "to", "weight"], ["A", "B", 5]])


def outcome(*arguments: str, status: int = 1) -> str:
    return run(*CAPPED, WEBER, "import", *arguments, "-o", "site.weber", status=status).stderr


def refused(content: str, *causes: str, flag: str = "--links", name: str = "big.csv") -> None:
    Path(name).write_text(content)
    mentions(outcome(flag, name), name, *causes)


def skip_if_sanitized() -> None:
    if SANITIZED:
        raise Skip("it fills the limits, which takes too long under a sanitizer")


def test_a_huge_file_is_not_read() -> None:
    with open("huge.csv", "wb") as file:
        file.truncate(8 << 30)
    mentions(outcome("huge.csv"), "huge.csv", "limit of 256 MiB")


def test_a_promise_of_two_billion_rows_allocates_nothing() -> None:
    sheet = LINKS.replace("<sheetData>", '<dimension ref="A1:XFD2000000000"/><sheetData>')
    sheet = sheet.replace("</row><row>", '</row><row r="2000000000" spans="1:16384">')
    merge = '</sheetData><mergeCells><mergeCell ref="D1:XFD2000000000"/></mergeCells>'
    write_book("promise.xlsx", {"Links": sheet.replace("</sheetData>", merge)})
    mentions(outcome("promise.xlsx", status=0), "2 objects, 1 link")


def test_a_workbook_that_unpacks_too_far_is_refused() -> None:
    write_book("bomb.xlsx", {"Links": chain([b"<worksheet>"], repeat(b" " * 2**20, 513))})
    mentions(outcome("bomb.xlsx"), "limit of 512 MiB")


def test_no_entity_is_expanded_and_no_other_file_read() -> None:
    Path("secret").write_text("Hidden")
    for value in (f'SYSTEM "file://{Path.cwd()}/secret"', '"Hidden"'):
        sheet = f"<!DOCTYPE worksheet [<!ENTITY e {value}>]>" + LINKS.replace(">A<", ">&e;<")
        write_book("entity.xlsx", {"Links": sheet})
        message = outcome("entity.xlsx")
        assert "entities" in message and "Hidden" not in message


def test_deep_nesting_is_refused() -> None:
    write_book("deep.xlsx", {"Links": "<a>" * 10**6})
    mentions(outcome("deep.xlsx"), "limit of 64 levels")
    refused('{"features":' + "[" * 10**6, "limit of 64 levels", name="deep.geojson")


def test_too_many_sheets_columns_or_letters_are_refused() -> None:
    write_book("many.xlsx", {f"S{number}": LINKS for number in range(257)})
    mentions(outcome("many.xlsx"), "more sheets than the limit of 256")
    refused("a," * 20000, "row 1", "more columns than the limit")
    refused("from,to\nA," + "b" * 2**20, "row 2", "limit of 128 KiB")
    refused('{"features":[' + "0," * 2_100_000, "more values than the limit", name="big.geojson")


def test_too_many_positions_are_refused() -> None:
    rows = "".join(f"p{number},0,0\n" for number in range(5001))
    refused("name,x,y\n" + rows, "row 5002", "limit of 5000", flag="--positions")


def test_a_small_file_cannot_ask_for_huge_tables() -> None:
    rows = "".join(f"o{number},p{number % 5000},1\n" for number in range(20000))
    refused("object,position,cost\n" + rows, "more numbers than the limit", flag="--costs")


def test_too_many_objects_rows_or_cells_are_refused() -> None:
    skip_if_sanitized()
    names = "".join(f"o{number}\n" for number in range(1_000_001))
    refused("name\n" + names, "row 1000002", "more items than the limit", flag="--objects")
    refused("a\n" * 6_000_001, "more rows than the limit")
    refused(("1," * 9999 + "1\n") * 3001, "than the limit of 30")


def test_too_many_links_are_refused() -> None:
    skip_if_sanitized()
    heading = "".join(f",o{number}" for number in range(2300))
    rows = "".join(f"o{number}{',1' * 2300}\n" for number in range(2300))
    refused(f"{heading}\n{rows}", "row 2175", "more items than the limit")


main(globals())
