"""Every string reaches the template, and every catalogue translates all of it."""

import re
from pathlib import Path

from harness import SOURCE, WEBER, main, make_locale, run

PO = SOURCE / "po"
MARKED = re.compile(r'\b(_|N_|C_|NC_|ngettext|g_dngettext)\(|translatable="yes"')
KEYWORDS = ["_", "N_", "C_:1c,2", "NC_:1c,2", "g_dngettext:2,3"]


def listed() -> list[str]:
    return (PO / "POTFILES").read_text().split()


def test_every_file_with_strings_is_in_potfiles() -> None:
    marked = {
        str(path.relative_to(SOURCE))
        for folder in ["cli", "core", "gui", "plugins"]
        for path in (SOURCE / folder).rglob("*")
        if path.suffix in (".c", ".h", ".ui") and MARKED.search(path.read_text())
    }
    assert marked <= set(listed()), f"run po/update for {marked - set(listed())}"


def test_the_template_and_the_catalogues_have_every_string() -> None:
    keywords = [f"--keyword={keyword}" for keyword in KEYWORDS]
    run("xgettext", "--from-code=UTF-8", *keywords, "-D", SOURCE, "-o", "now.pot", *listed())
    run("msgcmp", "--use-untranslated", "--use-fuzzy", PO / "weber.pot", "now.pot")
    for language in (PO / "LINGUAS").read_text().split():
        run("msgcmp", PO / f"{language}.po", "now.pot")
        run("msgfmt", "--check", "-o", "checked.mo", PO / f"{language}.po")
    assert Path("checked.mo").exists()


def test_the_command_line_and_the_plugins_speak_russian() -> None:
    env = {"LANGUAGE": "ru", **make_locale("ru_RU")}
    assert "охлаждает" in run(WEBER, "solvers", env=env).stdout
    run(WEBER, "generate", "cycle", "--objects", "5", "-o", "site.weber")
    declined = run(WEBER, "solve", "site.weber", "--solver", "tree", status=4, env=env)
    assert "цикл" in declined.stdout + declined.stderr


if __name__ == "__main__":
    main(globals())
