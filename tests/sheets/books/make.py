"""Has LibreOffice write the workbooks in this folder, which hold the invented site of tables.py.

The tests need only the workbooks. Run it with /usr/bin/python3 after changing a sheet below."""

import subprocess
import tempfile
from pathlib import Path
from xml.sax.saxutils import escape

# A text that starts with "=" is a formula. A tuple gives a cell attributes of its own.
Cell = str | float | tuple[str, str]
Book = dict[str, list[list[Cell]]]

PADDED = ('table:style-name="padded" office:value-type="float" office:value="7"', "")
DATE = ('table:style-name="day" office:value-type="date" office:date-value="2024-01-02"', "")
MERGED = ('table:number-rows-spanned="2" office:value-type="string"', "007")

PLANT: Book = {
    "Read me": [["An invented plant"], ["Ask the planning office before changing it."]],
    "Площадки": [
        ["Площадки завода"],
        [],
        ["Название", "X", "Y", "Вместимость, м²"],
        ["Hall", 0, 0, "=30*50"],
        ["Цех", "=25/2", 0, 2000],
        ["Yard", 0, 40, 900.5],
        ["Итого", "", "", "=SUM([.D4:.D6])"],
    ],
    "Departments": [["Name", "Area"], [PADDED, 1200], ["NA", 350.5], ["1-2", 400], ["Сварка", 100]],
    "Sheet4": [
        ["From", "To", "Trips", "Note"],
        [MERGED, "=[$Departments.A3]", "=1250+0.5", "by day"],
        ["", "Сварка", 3],
        ['=CONCATENATE("N";"A")', "1-2", "=[$Departments.B4]/20"],
        ["1-2", "Сварка", 7.25],
    ],
    "Rent": [
        ["", "007", "NA", "1-2", "Сварка"],
        ["Hall", 1, 1100.5, 7, 3],
        ["Цех", 2, 5, 8, 2],
        ["Yard", "x", 6, 9, 1],
    ],
}
FAULTS: Book = {
    "Division": [["from", "to", "weight"], ["A", "B", "=1/0"]],
    "Date": [["from", "to", "weight"], ["A", DATE, 1]],
}

OPENING = """<?xml version="1.0" encoding="UTF-8"?>
<office:document office:version="1.2"
 office:mimetype="application/vnd.oasis.opendocument.spreadsheet"
 xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
 xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
 xmlns:number="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0"
 xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2">
<office:automatic-styles>
<number:number-style style:name="N1">
<number:number number:decimal-places="0" number:min-integer-digits="3"/></number:number-style>
<number:date-style style:name="N2">
<number:month/><number:text>-</number:text><number:day/></number:date-style>
<style:style style:name="padded" style:family="table-cell" style:data-style-name="N1"/>
<style:style style:name="day" style:family="table-cell" style:data-style-name="N2"/>
</office:automatic-styles><office:body><office:spreadsheet>"""
CLOSING = "</office:spreadsheet></office:body></office:document>"


def element(name: str, content: str, attributes: str = "") -> str:
    return f"<table:{name} {attributes}>{content}</table:{name}>"


def cell(value: Cell) -> str:
    if isinstance(value, tuple):
        attributes, text = value
    elif not isinstance(value, str):
        attributes, text = f'office:value-type="float" office:value="{value}"', ""
    elif value.startswith("="):
        attributes, text = f"table:formula='of:{value}'", ""
    else:
        attributes, text = 'office:value-type="string"' if value else "", value
    return element("table-cell", f"<text:p>{escape(text)}</text:p>" if text else "", attributes)


def sheet(name: str, rows: list[list[Cell]]) -> str:
    content = "".join(element("table-row", "".join(map(cell, row or [""]))) for row in rows)
    return element("table", content, f'table:name="{name}"')


with tempfile.TemporaryDirectory() as scratch:
    for stem, book in (("plant", PLANT), ("faults", FAULTS)):
        source = Path(scratch, f"{stem}.fods")
        source.write_text(OPENING + "".join(sheet(*pair) for pair in book.items()) + CLOSING)
        office = ["soffice", f"-env:UserInstallation=file://{scratch}/profile", "--headless"]
        folder = str(Path(__file__).parent)
        subprocess.run([*office, "--convert-to", "xlsx", "--outdir", folder, source], check=True)
