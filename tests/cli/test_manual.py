"""The manual pages, the completion and the docs agree with the program."""

import re
from pathlib import Path

from harness import SOURCE, WEBER, main, run

DOCS = SOURCE / "docs"


def commands() -> list[str]:
    return re.findall(r"^  ([a-z-]+)  ", run(WEBER, "--help").stdout, re.MULTILINE)


def test_the_manual_pages_are_valid() -> None:
    for page in "weber.1", "weber-planner.1":
        done = run("man", "--warnings", "--local-file", DOCS / page)
        assert "SEE ALSO" in done.stdout and not done.stderr, done.stderr


def test_the_manual_page_has_every_command_and_option() -> None:
    page = (DOCS / "weber.1").read_text().replace("\\-", "-")
    assert len(commands()) > 10
    for command in commands():
        assert re.search(rf"^\.B[IR] {command} ", page, re.MULTILINE), command
        usage = run(WEBER, command, "--help").stdout
        for option in re.findall(r"^  (?:-., )?(--[a-z-]+)", usage, re.MULTILINE):
            assert re.search(rf"{option}(?![a-z-])", page), f"{command} {option}"


def completions(*words: str) -> list[str]:
    script = """
        source /usr/share/bash-completion/bash_completion; source "$1"; shift
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*" COMP_POINT=${#COMP_LINE}
        _weber; printf '%s\\n' "${COMPREPLY[@]}"
    """
    completion = SOURCE / "cli" / "completion.bash"
    return run("bash", "-c", script, "bash", completion, WEBER, *words).stdout.split()


def test_bash_completes_commands_options_solvers_and_files() -> None:
    Path("mill.weber").touch()
    assert completions("co") == ["compare", "convert"]
    assert completions("solve", "--ti") == ["--time-limit"]
    assert completions("solve", "--solver", "k-") == ["k-chain", "k-tree"]
    assert completions("compare", "--solvers", "vns,ta") == ["vns,tabu"]
    assert completions("generate", "cy") == ["cycle"]
    assert completions("solve", "mi") == ["mill.weber"]


def xml_examples(page: str) -> list[str]:
    return re.findall(r"```xml\n(.*?)```", (DOCS / page).read_text(), re.DOTALL)


def test_the_xml_in_the_docs_works() -> None:
    Path("sites").mkdir()
    for site in "hard.weber", "sites/one.weber":
        Path(site).write_text(xml_examples("file-format.md")[0])
    run("xmllint", "--noout", "--schema", SOURCE / "schemas" / "weber-1.xsd", "hard.weber")
    assert '"cost": 49,' in run(WEBER, "solve", "hard.weber", "--json").stdout
    for plan, runs in zip(xml_examples("experiments.md"), (279, 512), strict=True):
        Path("plan.xml").write_text(plan)
        run("xmllint", "--noout", "--schema", SOURCE / "schemas" / "experiment-1.xsd", "plan.xml")
        counts = run(WEBER, "experiment", "plan.xml", "--dry-run").stdout
        assert re.search(rf"Runs +{runs}\n", counts)


def test_every_link_in_the_docs_leads_to_a_file() -> None:
    for page in [SOURCE / "README.md", *DOCS.glob("*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


main(globals())
