"""What the tests of tables share: an invented site, and ways to import it and to look at it."""

import xml.etree.ElementTree as ElementTree
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from xml.sax.saxutils import escape

from harness import WEBER, run

BOOKS = Path(__file__).resolve().parent / "books"
CLEAN = {
    "positions": "name,x,y,capacity\nHall,0,0,1500\nЦех,12.5,0,2000\nYard,0,40,900.5\n",
    "objects": "name,size\n007,1200\nNA,350.5\n1-2,400\nСварка,100\n",
    "links": "from,to,weight\n007,NA,1250.5\n007,Сварка,3\nNA,1-2,20\n1-2,Сварка,7.25\n",
    "costs": "object,Hall,Цех,Yard\n007,1,2,forbidden\nNA,1100.5,5,6\n1-2,7,8,9\nСварка,3,2,1\n",
}
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def flags_for(tables: Mapping[str, str | bytes]) -> list[str]:
    """Writes each table to a file of its own."""
    for name, content in tables.items():
        Path(f"{name}.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return [f"--{name}={name}.csv" for name in tables]


def imported(*flags: str | Path, **tables: str | bytes) -> tuple[str, str]:
    """Returns the site's text, and the notes."""
    done = run(WEBER, "import", *flags_for(tables), *flags, "-o", "-")
    return done.stdout, done.stderr


def refusal(*flags: str | Path, **tables: str | bytes) -> str:
    return refused(1, flags, tables)


def bad_usage(*flags: str | Path, **tables: str | bytes) -> str:
    return refused(2, flags, tables)


def refused(status: int, flags: Iterable[str | Path], tables: Mapping[str, str | bytes]) -> str:
    done = run(WEBER, "import", *flags_for(tables), *flags, "-o", "refused.weber", status=status)
    assert not Path("refused.weber").exists()
    return done.stderr


def mentions(text: str, *parts: str) -> None:
    for part in parts:
        assert part in text, f"“{part}” is not in:\n{text}"


def items(site: str, tag: str, *attributes: str) -> list[tuple[str | None, ...]]:
    found = ElementTree.fromstring(site).iter(tag)
    return [tuple(item.get(name) for name in attributes) for item in found]


def inline_sheet(rows: Iterable[Sequence[str | float]]) -> str:
    """Returns a sheet as programs write it: inline strings, and no addresses."""

    def cell(value: str | float) -> str:
        if isinstance(value, str):
            return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return f"<c><v>{value}</v></c>"

    data = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
    return f'<worksheet xmlns="{MAIN}"><sheetData>{data}</sheetData></worksheet>'


def write_book(path: str | Path, sheets: Mapping[str, str | Iterable[bytes]]) -> None:
    """Packs the XML of each sheet, which may come in pieces, into a workbook."""

    def relations(kind: str, targets: Iterable[str]) -> str:
        each = '<Relationship Id="r{}" Type="' + f'{RELATIONS}/{kind}" Target=' + '"{}"/>'
        listed = "".join(each.format(*pair) for pair in enumerate(targets))
        return f"<Relationships>{listed}</Relationships>"

    parts = [f"sheet{number}.xml" for number in range(len(sheets))]
    listed = "".join(f'<sheet name="{name}" r:id="r{i}"/>' for i, name in enumerate(sheets))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("_rels/.rels", relations("officeDocument", ["xl/workbook.xml"]))
        book.writestr("xl/_rels/workbook.xml.rels", relations("worksheet", parts))
        opening = f'<workbook xmlns="{MAIN}" xmlns:r="{RELATIONS}">'
        book.writestr("xl/workbook.xml", f"{opening}<sheets>{listed}</sheets></workbook>")
        for part, content in zip(parts, sheets.values()):
            with book.open(f"xl/{part}", "w") as stream:
                stream.writelines([content.encode()] if isinstance(content, str) else content)
