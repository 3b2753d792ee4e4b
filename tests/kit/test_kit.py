"""What outside authors rely on: symbols, headers, the examples, and the docs that quote them."""

import json
import re
import shutil
import sys
from pathlib import Path

from harness import BUILD, SANITIZED, SOURCE, WEBER, Skip, main, run

HERE = Path(__file__).parent
BUILT = BUILD / "tests" / "kit"
INCLUDE = SOURCE / "core" / "include"


def generate() -> tuple[str, float]:
    """Returns a small site and its optimum."""
    run(WEBER, "generate", "random", "--objects", "8", "--positions", "4", "-o", "site.weber")
    result = json.loads(run(WEBER, "solve", "site.weber", "--solver", "k-tree", "--json").stdout)
    assert result["status"] == "optimal"
    return "site.weber", result["cost"]


def exported(library: Path) -> set[str]:
    lines = run("nm", "-D", "--defined-only", library).stdout.splitlines()
    return {line.split()[-1] for line in lines}


def test_the_library_exports_exactly_the_listed_symbols() -> None:
    listed = set((HERE / "symbols.txt").read_text().split())
    found = {name for name in exported(BUILD / "core" / "libweber.so") if "__odr_asan" not in name}
    assert not listed - found, f"released symbols are gone: {listed - found}"
    assert not found - listed, f"add these to symbols.txt if they are public: {found - listed}"


def test_only_ilp_links_glpk_and_no_plugin_links_another() -> None:
    modules = list((BUILD / "plugins").glob("*.so"))
    for binary in [*modules, WEBER, BUILD / "core" / "libweber.so"]:
        needed = re.findall(r"NEEDED.*\[(.*)\]", run("readelf", "-d", binary).stdout)
        assert any("glpk" in name for name in needed) == (binary.name == "ilp.so")
        assert not {module.name for module in modules} & set(needed)
        assert not [name for name in needed if re.search("gtk|cairo|mpi", name)]


def test_each_header_stands_alone_and_works_from_cpp() -> None:
    if not shutil.which("c++"):
        raise Skip("there is no C++ compiler")
    glib = run("pkg-config", "--cflags", "gobject-2.0").stdout.replace("-I", "-isystem").split()
    flags = ["-fsyntax-only", "-Wall", "-Wextra", "-Wpedantic", "-Werror", f"-I{INCLUDE}", *glib]
    headers = sorted((INCLUDE / "weber").iterdir())
    for header in headers:
        Path("user.c").write_text(f"#include <weber/{header.name}>\n")
        run("cc", "-std=c11", *flags, "user.c")
    Path("user.cc").write_text("#include <weber/weber.h>\n")
    run("c++", "-std=c++11", *flags, "user.cc")
    umbrella = (INCLUDE / "weber" / "weber.h").read_text()
    assert all(f"<weber/{h.name}>" in umbrella for h in headers if h.name != "weber.h")


def test_a_plugin_built_from_the_version_1_header_still_works() -> None:
    site, optimum = generate()
    command = ["solve", site, "--solver", "frozen", "--param", "order=down", "--json"]
    result = json.loads(run(WEBER, *command, env={"WEBER_PLUGIN_PATH": str(BUILT)}).stdout)
    assert (result["status"], result["cost"]) == ("optimal", optimum)


def test_the_tutorial_solver_gives_a_placement_and_a_bound() -> None:
    site, optimum = generate()
    command = ["solve", site, "--solver", "shaker", "--json"]
    result = json.loads(run(WEBER, *command, env={"WEBER_PLUGIN_PATH": str(BUILT)}).stdout)
    assert 0 < result["bound"] <= optimum == result["cost"]


def test_the_embedding_example_solves_a_file() -> None:
    site, optimum = generate()
    assert run(BUILT / "embed", site).stdout.startswith(f"optimal at {optimum:g}\n")


def test_the_python_example_builds_or_loads_a_site() -> None:
    if SANITIZED or not (BUILD / "kit" / "Weber-1.typelib").exists():
        raise Skip("this build has no introspection")
    env = {"GI_TYPELIB_PATH": str(BUILD / "kit"), "LD_LIBRARY_PATH": str(BUILD / "core")}
    script = SOURCE / "kit" / "examples" / "solve.py"
    built = run(sys.executable, script, env=env).stdout
    assert built == "optimal at 35\npress: hall\npaint: hall\nstore: annex\n"
    site, optimum = generate()
    assert run(sys.executable, script, site, env=env).stdout.startswith(f"optimal at {optimum:g}\n")


def test_the_code_in_the_docs_is_code_that_is_compiled() -> None:
    sources = [path for path in (SOURCE / "kit").rglob("*") if path.suffix in (".c", ".py")]
    for page in ["plugins.md", "embedding.md"]:
        text = (SOURCE / "docs" / page).read_text()
        blocks = re.findall(r"^```(?:c|python)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
        assert blocks
        for block in blocks:
            assert any(block in path.read_text() for path in sources), f"{page} has:\n{block}"


def test_the_template_is_short() -> None:
    files = (SOURCE / "kit" / "template").iterdir()
    assert sum(len(path.read_text().splitlines()) for path in files if path.is_file()) < 100


if __name__ == "__main__":
    main(globals())
