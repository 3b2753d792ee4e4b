"""The planner as people use it, from the first click to the saved file."""

import itertools
import math
import random
import shutil
import signal
from pathlib import Path
from xml.etree import ElementTree

from driver import EXAMPLES, Planner, enter_own_desktop, has_state, xdotool
from harness import FAULTY, SOURCE, WEBER, main, run

FACTORY = EXAMPLES / "factory.weber"


def copy_factory() -> Path:
    return Path(shutil.copy(FACTORY, Path.cwd() / "plant.weber"))


def save(planner: Planner, title: str) -> None:
    planner.find(f"• {title}", "frame")
    planner.keys("ctrl+s")
    planner.find(title, "frame")


def saved_object(path: Path, name: str) -> dict[str, str]:
    objects = ElementTree.parse(path).iter("object")
    return next(each.attrib for each in objects if name in (each.get("name"), each.get("id")))


def test_a_site_is_built_from_nothing_solved_saved_and_reopened() -> None:
    path = Path.cwd() / "mill.weber"
    with Planner() as planner:
        planner.press("New Site")
        planner.find("Untitled Site", "frame")
        planner.focus("Untitled Site")
        for name, x in ("West", 0), ("Middle", 10), ("East", 40):
            planner.keys("ctrl+shift+p")
            planner.type(f"{name}\t{x}\t0\t1\n")
            planner.find(name, "list item")
        for name in "Saw", "Lathe", "Oven":
            planner.keys("ctrl+shift+o")
            planner.type(f"{name}\n")
            planner.find(name, "list item")

        planner.keys("alt+3", "ctrl+Page_Down", "ctrl+Page_Down")
        planner.find("Links", "table")
        planner.type("Saw\tOven\t5\nOven\tLathe\t2\n")
        planner.cost(lambda cost: cost == 5 * 40 + 2 * 30)

        planner.press("Solve")
        planner.find("Undo: Solve")
        planner.cost(lambda cost: cost == 5 * 10 + 2 * 30)
        planner.keys("ctrl+s")
        planner.choose_file("Save Site", path)
        planner.find("mill", "frame")
        planner.focus("mill")
        planner.keys("ctrl+q")
        assert planner.wait_for_exit() == 0

    assert saved_object(path, "Oven")["placed"] == "Middle"
    with Planner() as planner:
        planner.click(planner.find("mill.weber.*", "list item"))
        assert planner.cost() == 110


def drag(start: tuple[int, int], end: tuple[int, int]) -> None:
    middle = (start[0] + end[0]) // 2, (start[1] + end[1]) // 2
    xdotool("mousemove", *start, "mousedown", 1, "mousemove", *middle, "mousemove", *end)
    xdotool("mouseup", 1)


def test_a_floor_plan_comes_first_and_is_scaled_by_a_known_length() -> None:
    path = Path.cwd() / "hall.weber"
    with Planner() as planner:
        planner.press("New Site")
        planner.press("Choose a Floor Plan…")
        planner.choose_file("Floor Plan", SOURCE / "data" / "examples" / "factory-plan.svg")
        planner.find("Undo: Set Floor Plan")
        planner.gone("Draw Positions")
        planner.focus("Untitled Site")
        drag((350, 330), (550, 330))
        planner.focus("Scale the Floor Plan")
        planner.type("1000\n")
        planner.find("Undo: Scale Floor Plan")
        planner.focus("Untitled Site")
        planner.keys("ctrl+s")
        planner.choose_file("Save Site", path)
        planner.find("hall", "frame")
    plan = next(ElementTree.parse(path).iter("plan")).attrib
    width, height = float(plan["width"]), float(plan["height"])
    assert 1500 < width < 3500 and math.isclose(width / height, 146 / 102)


def spot_on_map(planner: Planner, name: str) -> tuple[int, int]:
    """The map marks the selected item for screen readers."""
    planner.select(name)
    return planner.middle(planner.find(name, "image"))


def test_an_object_is_dragged_undone_and_pinned_and_the_rest_solved() -> None:
    path = copy_factory()
    with Planner(path) as planner:
        today = planner.cost()
        planner.focus("Pump Factory")
        goal = spot_on_map(planner, "North 3")
        x, y = spot_on_map(planner, "Milling")
        xdotool("mousemove", x, y, "mousedown", 1, "mousemove", x + 20, y - 20, "mousemove", *goal)
        previewed = planner.cost(lambda cost: cost != today)
        xdotool("mouseup", 1)
        save(planner, "Pump Factory")
        assert saved_object(path, "Milling")["placed"] == "north-3"
        assert planner.cost() == previewed

        planner.press("Undo.*")
        planner.cost(lambda cost: cost == today)
        planner.press("Pin or Unpin")
        planner.press("Solve")
        planner.find("Undo: Solve")
        planner.gone("Stop")
        solved = planner.cost(lambda cost: cost < today)
        planner.find(r"\d.* below Today", "label")
        save(planner, "Pump Factory")

    milling = saved_object(path, "Milling")
    assert milling["pin"] == milling["placed"] == "south-2"
    with Planner(path) as planner:
        assert planner.cost() == solved
        assert not planner.look(r"\d+ problems?")


def write_hard_site() -> Path:
    """No solver can finish a site whose many objects all repel each other."""
    weights = random.Random(1)
    positions = (f'<position id="p{u}" x="{u % 2}" y="{u // 2}"/>' for u in range(4))
    objects = (f'<object id="o{i}"/>' for i in range(90))
    links = (
        f'<link from="o{i}" to="o{j}" weight="{-weights.randint(1, 9)}"/>'
        for i, j in itertools.combinations(range(90), 2)
        if weights.random() < 0.3
    )
    path = Path.cwd() / "hard.weber"
    path.write_text(
        f'<weber version="1"><positions metric="manhattan">{"".join(positions)}</positions>'
        f'<objects>{"".join(objects)}</objects><links>{"".join(links)}</links></weber>'
    )
    return path


def test_four_solvers_are_compared_one_is_stopped_and_two_stand_side_by_side() -> None:
    with Planner(write_hard_site()) as planner:
        planner.focus("hard")
        planner.keys("alt+4")
        assert planner.find("Seconds Each.*", "spin button").set_current_value(3600)
        planner.press("Run Ticked Solvers")
        planner.find(r"Branch and bound; Status Running; Cost .?\d.*", "list item")
        planner.press("Stop “Branch and bound”")
        planner.find(r"Branch and bound; Status Stopped; Cost .?\d.*", "list item")
        # With few cores the others wait their turn, so they end only if the stop left them alone.
        for solver in "Simulated annealing", "Tabu search", "Variable neighbourhood search":
            planner.find(rf"{solver}; Status Feasible; Cost .?\d.*", "list item")
        planner.find(".*; Above Best best;.*", "list item")

        planner.press("Side by Side")
        planner.find(r"\d+ objects? differs?", "label")
        for side in "Left Map", "Right Map":
            assert planner.box(planner.find(side))[2] > 200


def test_tables_are_imported_solved_and_exported_as_a_report() -> None:
    Path("halls.csv").write_text("Hall;X;Y;Area\nWest;0;0;1\nMiddle;10;0;1\nEast;40;0;1\n")
    Path("trips.csv").write_text("From;To;Trips\nSaw;Oven;2,5\nOven;<b>Lathe;2\n")
    report = Path.cwd() / "report.pdf"
    with Planner("halls.csv", "trips.csv") as planner:
        planner.find(".*3 positions, 3 objects.*", "label")
        planner.press("Import")
        planner.gone("Import Tables", "frame|dialog")
        planner.press("Solve")
        planner.cost(lambda cost: cost == 2.5 * 10 + 2 * 30)
        planner.gone("Stop")
        planner.focus("Untitled Site")
        planner.keys("ctrl+e")
        planner.press("Export…")
        planner.choose_file("Export As", report)
        planner.wait("the report", report.exists)
    text = run("pdftotext", report, "-").stdout
    assert "<b>Lathe" in text and "85" in text and "Optimal" in text


def test_an_experiment_is_opened() -> None:
    run(WEBER, "experiment", SOURCE / "data" / "experiments" / "quick.xml", "-o", "trial")
    with Planner("trial") as planner:
        planner.find("Runs: 70. Instances: 14.*", "label")
        planner.find("k-tree objects=10 k=2", "label")


def test_work_comes_back_after_the_process_is_killed() -> None:
    path = copy_factory()
    with Planner(path) as planner:
        planner.cost()
        planner.focus("Pump Factory")
        planner.select("Welding")
        planner.keys("ctrl+shift+o")
        planner.type("Laser & <cutter>\t75\n")
        copies = Path.cwd() / "state" / "weber" / "recovery"
        planner.wait(
            "the copy for recovery",
            lambda: any('size="75"' in copy.read_text() for copy in copies.glob("*/*.weber")),
        )
        planner.kill()
    assert path.read_bytes() == FACTORY.read_bytes()

    with Planner() as planner:
        planner.find(".*your changes to “Pump Factory”.*", "label")
        planner.press("Recover")
        planner.focus("• Pump Factory")
        save(planner, "Pump Factory")
        planner.keys("ctrl+q")
        assert planner.wait_for_exit() == 0
    assert saved_object(path, "Laser & <cutter>")["size"] == "75"
    assert not list(copies.iterdir())


def test_a_plugin_that_crashes_is_named_and_switched_off() -> None:
    plugins = Path.cwd() / "data" / "weber" / "plugins"
    plugins.mkdir(parents=True)
    shutil.copy(FAULTY / "crashes.so", plugins)
    with Planner(FACTORY, size="1280, 1100") as planner:
        planner.focus("Pump Factory")
        planner.keys("alt+4")
        tick = planner.find("crashes", "check box")
        planner.wait("the solver to apply", lambda: has_state(tick, "SENSITIVE"))
        planner.click(tick)
        planner.wait("the tick", lambda: has_state(tick, "CHECKED"))
        planner.click(planner.find("Run Ticked Solvers", "push button"))
        assert planner.wait_for_exit() == -signal.SIGSEGV

    with Planner(FACTORY) as planner:
        planner.find("The plugin “crashes.so” crashed.*", "label")
        planner.press("Switch Off")
        planner.gone("Switch Off")
        planner.focus("Pump Factory")
        planner.keys("alt+4")
        planner.find("Tabu search", "check box")
        assert not planner.look("crashes", "check box")


if __name__ == "__main__":
    enter_own_desktop()
    main(globals())
