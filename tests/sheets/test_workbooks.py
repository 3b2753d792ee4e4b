"""Workbooks that LibreOffice wrote (see books/make.py), and those of other programs."""

import zipfile
from pathlib import Path

from harness import main
from tables import BOOKS, CLEAN, imported, inline_sheet, items, mentions, refusal, write_book

PLANT = BOOKS / "plant.xlsx"


def test_a_libreoffice_workbook_gives_the_same_site_as_clean_text() -> None:
    with zipfile.ZipFile(PLANT) as book:
        assert b"LibreOffice" in book.read("docProps/app.xml")
        assert b"</f>" in book.read("xl/worksheets/sheet4.xml")
        assert "Сварка" in book.read("xl/sharedStrings.xml").decode()
    site, notes = imported(PLANT)
    assert site == imported(**CLEAN)[0]
    mentions(notes, "“Read me”: This table is not imported", "row 7: Skipped as totals", "“Note”")


def test_a_flag_takes_a_sheet_by_name_or_by_content() -> None:
    site, _ = imported(f"--objects={PLANT}:departments", f"--links={PLANT}")
    assert site == imported(objects=CLEAN["objects"], links=CLEAN["links"])[0]
    mentions(refusal(f"--rules={PLANT}"), ":SHEET", "“Площадки”, “Departments”")


def test_failed_formulas_and_dates_name_their_cells() -> None:
    faults = BOOKS / "faults.xlsx"
    mentions(refusal(f"--links={faults}:Division"), "“Division”, row 2, cell C2", "#DIV/0!")
    mentions(refusal(f"--links={faults}:Date"), "“Date”, row 2, cell B2", "into a date")
    mentions(refusal(faults), "but so does", "--links BOOK.xlsx:SHEET")


def test_inline_strings_give_the_same_site() -> None:
    def typed(text: str) -> str | float:
        return float(text) if text.replace(".", "").isdigit() and text != "007" else text

    def sheet(text: str) -> str:
        return inline_sheet([typed(cell) for cell in row.split(",")] for row in text.splitlines())

    write_book("inline.xlsx", {name: sheet(text) for name, text in CLEAN.items()})
    assert imported("inline.xlsx")[0] == imported(**CLEAN)[0]


def test_runs_of_rich_text_are_joined() -> None:
    runs = "<r><t>Pa</t></r><r><rPr><b/></rPr><t>int_x0020_shop</t></r><rPh><t>hint</t></rPh>"
    write_book("rich.xlsx", {"Objects": inline_sheet([["name"], ["@"]]).replace("<t>@</t>", runs)})
    assert items(imported("rich.xlsx")[0], "object", "id") == [("Paint shop",)]


def test_a_formula_without_a_value_is_not_taken_for_zero() -> None:
    sheet = inline_sheet([["from", "to", "weight"], ["A", "B", 5]])
    write_book("raw.xlsx", {"Links": sheet.replace("<v>5</v>", "<f>2+3</f>")})
    mentions(refusal("raw.xlsx"), "cell C2", "Recalculate")


def test_other_files_and_damaged_ones_are_refused_with_advice() -> None:
    Path("cut.xlsx").write_bytes(PLANT.read_bytes()[:3000])
    mentions(refusal("cut.xlsx"), "cut.xlsx: The workbook is damaged")
    Path("old.xls").write_bytes(b"\xd0\xcf\x11\xe0" + bytes(600))
    mentions(refusal("old.xls"), "Save it as .xlsx or CSV")


main(globals())
