"""`weber check-plugin` passes every solver of ours, and fails each broken one for its reason."""

import re
from pathlib import Path

from harness import BUILD, FAULTY, WEBER, main, run


def finding(fault: str) -> str:
    done = run(WEBER, "check-plugin", FAULTY / f"{fault}.so", status=1)
    return done.stdout


def test_every_built_solver_passes() -> None:
    modules = [*(BUILD / "plugins").glob("*.so"), *(BUILD / "tests" / "kit").glob("*.so")]
    assert len(modules) > 10
    for module in [*modules, FAULTY / "sound.so"]:
        # Meson asks malloc to scribble on all that it hands out, which no solver can interrupt.
        run(WEBER, "check-plugin", module, "--patience", "10", env={"MALLOC_PERTURB_": "0"})
    assert not list(Path().iterdir())


def test_each_fault_is_found_for_its_reason() -> None:
    for fault, reason in {
        "no-symbol": "weber_plugin_describe",
        "wrong-abi": "plugin ABI",
        "bad-param": "parameter",
        "lies-about-cost": "claimed the cost",
        "out-of-range": "out of range",
        "breaks-rules": "breaks a capacity",
        "false-bound": "false bound",
        "false-optimum": "is optimal, but",
        "false-infeasible": "no placement exists",
        "unrepeatable": "one seed",
        "ignores-stop": "did not stop",
        "global-state": "global state",
        "crashes": "crashed|ended the process",
        "hangs": "hangs",
    }.items():
        found = re.search(r"^FAILED .*\n(.*)", finding(fault), re.MULTILINE)
        assert found and re.search(reason, found[1].replace(f"{fault}.so", "")), (fault, found)


def test_a_crash_leaves_a_site_and_a_command_that_repeat_it() -> None:
    command = re.search(r"WEBER_PLUGIN_PATH=(\S+) weber (.*)", finding("crashes"))
    assert command
    arguments = command[2].replace("'", "").split()
    done = run(WEBER, *arguments, status=None, env={"WEBER_PLUGIN_PATH": command[1].strip("'")})
    assert done.returncode < 0 or "SEGV" in done.stderr
    run(WEBER, "info", arguments[1])


def test_a_saved_site_replaces_no_file() -> None:
    finding("false-bound")
    finding("false-bound")
    assert len(list(Path().glob("*.weber"))) == 2


if __name__ == "__main__":
    main(globals())
