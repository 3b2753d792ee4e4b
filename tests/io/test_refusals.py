"""Files that are wrong, or past the limits: each is refused with its name, line and cause."""

import gzip
import os
from pathlib import Path

from harness import CAPPED, WEBER, main, run

SITE = """<?xml version="1.0" encoding="UTF-8"?>
<weber version="1">
  <positions metric="matrix">
    <position id="p0" capacity="2"><distances>0 5</distances></position>
    <position id="p1"><distances>5 0</distances></position>
  </positions>
  <objects>
    <object id="press" size="1"><costs>3 inf</costs></object>
    <object id="paint"><costs>9
      1</costs></object>
  </objects>
  <links>
    <link from="press" to="paint" weight="2"/>
    <link from="paint" to="press"><costs>0 4 -1 2</costs></link>
  </links>
</weber>
"""


def refused(content: str | bytes, line: int, cause: str, name: str = "bad.txt") -> None:
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    done = run(*CAPPED, WEBER, "solve", name, status=1)
    assert f"{name}:{line}: " in done.stderr and cause in done.stderr, (done.stderr, line, cause)
    assert not done.stdout


def test_a_malformed_site() -> None:
    for right, wrong, line, cause in [
        ("3 inf", "3 nan", 8, "“nan” is not a number"),
        ("3 inf", "3 -inf", 8, "“-inf” is not a number"),
        ("3 inf", "3 1e999", 8, "too large"),
        ("3 inf", "3,5 1", 8, "a point before decimals"),
        ("3 inf", "3", 8, "count of numbers is 1"),
        ("3 inf", "3 4 5", 8, "count of numbers is 3"),
        ("  1</costs>", "  x</costs>", 10, "“x” is not a number"),
        ("0 4 -1 2", "0 4 -1", 14, "must be 4"),
        (">5 0<", ">5<", 5, "must be 2"),
        ("<distances>5 0</distances>", "", 5, "no <distances>"),
        ('id="p1"', 'id="p0"', 5, "duplicate id"),
        ('id="paint"', 'id="press"', 9, "duplicate id"),
        ('id="paint"', 'id=""', 9, "cannot be empty"),
        ('to="paint"', 'to="pint"', 13, "“pint”"),
        ('size="1"', 'pin="p9"', 8, "“p9”"),
        ('size="1"', 'size="-1"', 8, "cannot be negative"),
        ('size="1"', 'sise="1"', 8, "no attribute “sise”"),
        ('weight="2"', 'weight="inf"', 13, "must be finite"),
        ('weight="2"', "", 13, "needs a weight"),
        ('weight="2"', "weight=2", 13, "malformed XML"),
        ('"matrix"', '"taxi"', 3, "cannot be “taxi”"),
        ('"matrix"', '"euclidean"', 4, "p0"),
        ("<links>", "<links><edge/>", 12, "cannot hold <edge>"),
        ("<links>", "<links>oops", 12, "cannot hold the text"),
        ("</objects>", "</object>", 11, "should be </objects>"),
        ("</weber>", "", 17, "ends before </weber>"),
        ('<weber version="1">', "<weber>", 2, "version"),
        ('<weber version="1">', "<svg>", 2, "not <weber>"),
    ]:
        assert right in SITE
        refused(SITE.replace(right, wrong), line, cause)


def test_weights_without_distances_are_not_taken_for_zero() -> None:
    bare = SITE.replace("<distances>0 5</distances>", "").replace("<distances>5 0</distances>", "")
    refused(bare, 13, "a weight needs distances")


def test_a_newer_version_is_refused_as_such() -> None:
    refused(SITE.replace('version="1"', 'version="2" new="yes"'), 2, "from a newer Weber")


def test_no_entity_is_expanded_and_no_other_file_opened() -> None:
    os.mkfifo("trap")  # whoever opened it would wait for ever
    body = '\n<weber version="1"><title>&a;</title></weber>'
    for declaration in [
        '<!DOCTYPE weber [<!ENTITY a SYSTEM "trap">]>',
        '<!DOCTYPE weber SYSTEM "trap">',
        '<!DOCTYPE weber [<!ENTITY b "bb"><!ENTITY a "&b;&b;&b;">]>',
    ]:
        refused(declaration + body, 1, "entities are not allowed")


def test_malformed_numbers() -> None:
    qap = "3\n0 1 2\n1 0 3\n2 3 0\n0 4 5\n4 0 6\n5 6 0\n"
    refused(qap.replace("4 0 6", "4 x 6"), 6, "“x” is not a number")
    refused(qap.replace("4 0 6", "4 nan 6"), 6, "“nan” is not a number")
    refused(qap.replace("4 0 6", "4 1e400 6"), 6, "too large")
    refused(qap[:-3], 7, "ends too early")
    refused(qap + "7", 8, "goes on too long")
    refused("-3 2 1", 1, "whole numbers from 1 up")
    refused("", 1, "empty")
    refused("hello world", 1, "none of the formats")
    refused(gzip.compress(qap.encode()), 1, "unpack it first")


def test_numbers_that_fit_two_formats_ask_for_one() -> None:
    refused("1 1 7", 1, "fits several formats (tap, qaplib); choose with --format")
    assert '"cost": 7,' in run(WEBER, "solve", "bad.txt", "--format=tap", "--json").stdout


def test_malformed_and_unsupported_wcsp() -> None:
    head = "x 3 2 1 10\n2 2 2\n"
    refused(head + "3 0 1 2 0 0", 3, "arity 3 is not supported")
    refused(head + "2 0 1 -1 >= 0 0", 3, "keyword functions")
    refused("x 1 2 0 10\n-2\n", 2, "interval domains")
    refused(head + "2 0 3 0 0", 3, "a variable must be")
    refused(head + "2 0 1 0 1\n0 2 5", 4, "a value must be")
    refused(head + "2 0 1 0 -1", 3, "a tuple count must be")
    refused(head + "2 0 1 0 2\n0 0 1\n", 4, "the file ends")
    refused(head + "1 0 0 0\n1 0 0 0", 4, "goes on after")


def test_a_header_cannot_promise_what_the_file_lacks() -> None:
    refused("2000000000 2000000000 1 2 3", 1, "too many objects")
    refused("900000 4000 1 2 3", 1, "ends too early")
    refused("x 2000000000 2 0 10\n2 2", 1, "too many objects")
    refused("x 2 2000000000 0 10\n2000000000 2", 2, "too many positions")
    refused("x 2 2 2000000000 10\n2 2", 1, "too many functions")
    refused("x 2 2 1 10\n2 2\n2 0 1 0 2000000000", 3, "a tuple count")
    refused("x 20000 5000 0 10\n" + "5000 " * 20000, 2, "too many placement costs")
    tables = "".join(f"2 0 1 {cost} 0\n" for cost in range(100))
    refused("x 2 5000 100 1000\n5000 5000\n" + tables, 5, "too many table entries")


def test_a_site_past_the_limits() -> None:
    def items(word: str, count: int) -> str:
        return f"<{word}s>" + "".join(f'<{word} id="{i}"/>' for i in range(count)) + f"</{word}s>"

    root = '<weber version="1">'
    refused(root + items("position", 5001), 1, "too many positions: the limit is 5000")
    refused(root + items("position", 5000) + items("object", 10001), 1, "too many placement costs")
    refused(root + "<notes>" * 100000, 1, "cannot hold <notes>")
    refused(root + '<units cost="' + "x" * (20 << 20), 1, "limit of 8 MiB")
    refused(SITE.replace("3 inf", "3 " + "1" * 100000), 8, "too large")


def test_what_is_no_readable_file() -> None:
    with open("huge.weber", "wb") as file:
        file.truncate(3 << 30)
    assert "limit of 1 GiB" in run(*CAPPED, WEBER, "info", "huge.weber", status=1).stderr
    assert "absent.weber: cannot read" in run(WEBER, "info", "absent.weber", status=1).stderr
    assert "directory" in run(WEBER, "info", ".", status=1).stderr


def test_a_site_that_cannot_be_solved_names_its_file() -> None:
    Path("empty.weber").write_text('<weber version="1"><positions/><objects/></weber>')
    assert "empty.weber: " in run(WEBER, "solve", "empty.weber", status=1).stderr
    Path("big.weber").write_text(SITE.replace('weight="2"', 'weight="1e308"'))
    assert "big.weber: " in run(WEBER, "solve", "big.weber", status=1).stderr


main(globals())
