"""Ten times the cells must cost about ten times the time and memory, in every reader of tables."""

import json
import random
from collections.abc import Iterator
from pathlib import Path

from growth import main
from tables import inline_sheet, write_book

draw = random.Random(1)
Rows = Iterator[list[str | float]]


def link_list(count: int) -> Rows:
    yield ["from", "to", "weight"]
    for number in range(count):
        yield [f"Цех {number // 5}", f"Цех {draw.randrange(count // 5)}", draw.randrange(999) / 4]


def chart(scale: int) -> Rows:
    names = [f"o{number}" for number in range(round(500 * scale**0.5))]
    yield ["from", *names]
    for name in names:
        yield [name, *draw.choices(range(100), k=len(names))]


def as_text(rows: Rows) -> str:
    return "".join(";".join(map(str, row)) + "\r\n" for row in rows).replace(".", ",")


def write(path: Path, rows: Rows, encoding: str = "utf-8") -> None:
    path.write_bytes(as_text(rows).encode(encoding))


def clients(path: Path, scale: int) -> None:
    features = [
        {
            "geometry": {"type": "Point", "coordinates": [draw.random(), draw.random()]},
            "properties": {"kind": "client", "name": f"c{number}"},
        }
        for number in range(10000 * scale)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


main(
    {
        "list.csv": lambda path, x: write(path, link_list(50000 * x), "cp1251"),
        "chart.csv": lambda path, x: write(path, chart(x)),
        "list.xlsx": lambda path, x: write_book(path, {"a": inline_sheet(link_list(30000 * x))}),
        "points.geojson": clients,
    }
)
