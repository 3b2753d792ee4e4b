"""Drives the real planner: reads it through AT-SPI, and acts on it with xdotool."""

import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import gi
from harness import BUILD, run

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, GLib  # noqa: E402

PLANNER = BUILD / "gui" / "weber-planner"
EXAMPLES = BUILD / "data" / "examples"
PATIENCE = 25  # seconds; only a failing test waits this long

Node = Any
T = TypeVar("T")


def enter_own_desktop() -> None:
    """Starts this script again on a display and a session bus of its own."""
    if os.environ.get("WEBER_OWN_DESKTOP"):
        return
    for name in ("WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "GTK_A11Y", "NO_AT_BRIDGE"):
        os.environ.pop(name, None)
    os.environ.update(WEBER_OWN_DESKTOP="1", GDK_BACKEND="x11", GSK_RENDERER="cairo")
    os.environ.update(GSETTINGS_BACKEND="memory", GIO_USE_VFS="local", GTK_USE_PORTAL="0")
    # The services of the bus write to standard output, which belongs to TAP.
    script = 'exec 3>&1 1>&2; exec dbus-run-session -- sh -c \'exec "$@" 1>&3\' sh "$@"'
    screen = "-screen 0 1920x1200x24 -noreset"
    command = ["xvfb-run", "-a", "-s", screen, "sh", "-c", script, "sh", sys.executable, *sys.argv]
    os.execvp(command[0], command)


def xdotool(*arguments: object) -> str:
    return run("xdotool", *map(str, arguments), status=None).stdout


def walk(node: Node) -> Iterator[Node]:
    """Yields the node and all that is on show beneath it."""
    yield node
    for index in range(node.get_child_count()):
        child = node.get_child_at_index(index)
        if child is not None:
            yield from walk(child)


def has_state(node: Node, state: str) -> bool:
    return bool(node.get_state_set().contains(getattr(Atspi.StateType, state)))


def name_of(node: Node) -> str:
    """GTK 4.8 names a button twice over, as "_Save Save"."""
    name = str(node.get_name() or "")
    twice = re.fullmatch(r"(.+) \1", name.replace("_", "", 1))
    return twice[1] if twice else name


def is_named(node: Node) -> bool:
    """A widget without a name goes by that of its class."""
    return not re.fullmatch(r"((Gtk|Adw|Weber)[A-Z]\w+)?", name_of(node))


def text_of(node: Node) -> str:
    return str(Atspi.Text.get_text(node, 0, Atspi.Text.get_character_count(node)))


class Planner:
    """One process, with its home in the current folder. Leaving the `with` block ends it."""

    def __init__(self, *files: str | Path, size: str = "1024, 640", **environment: str) -> None:
        home = Path.cwd()
        folders = {f"XDG_{kind}_HOME": str(home / kind.lower()) for kind in ("CONFIG", "DATA")}
        folders.update(XDG_STATE_HOME=str(home / "state"), HOME=str(home))
        settings = {
            "config/weber/planner.ini": f"[Planner]\nwindow-size=({size})\n",
            "config/gtk-4.0/settings.ini": "[Settings]\ngtk-enable-animations=0\n",
        }
        for name, content in settings.items():
            if not (home / name).exists():
                (home / name).parent.mkdir(parents=True, exist_ok=True)
                (home / name).write_text(content)
        self.process = subprocess.Popen(
            [PLANNER, *files],
            env={**os.environ, **folders, "G_DEBUG": "fatal-criticals", **environment},
            stdout=sys.stderr,
        )

    def __enter__(self) -> "Planner":
        return self

    def __exit__(self, *exception: object) -> None:
        self.kill()

    def kill(self) -> None:
        self.process.send_signal(signal.SIGKILL)
        self.process.wait()

    def wait_for_exit(self) -> int:
        return self.process.wait(PATIENCE)

    def wait(self, what: str, condition: Callable[[], T | None]) -> T:
        """Returns the first true value of `condition`."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            status = self.process.poll()
            assert status is None, f"the planner ended with {status} while waiting for {what}"
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                if value := condition():
                    return value
            except GLib.Error:
                pass  # a widget went away while it was being read
            time.sleep(0.05)
        raise AssertionError(f"gave up waiting for {what}; on show are:\n{self.describe()}")

    def windows(self) -> list[Node]:
        desktop = Atspi.get_desktop(0)
        for index in range(desktop.get_child_count()):
            application = desktop.get_child_at_index(index)
            try:
                if application is None or application.get_process_id() != self.process.pid:
                    continue
            except GLib.Error:
                continue  # a planner that was killed
            application.set_cache_mask(Atspi.Cache.NONE)
            found = map(application.get_child_at_index, range(application.get_child_count()))
            return [window for window in found if window is not None]
        return []

    def describe(self) -> str:
        nodes = (node for window in self.windows() for node in walk(window))
        return "\n".join(f"{n.get_role_name()}: {n.get_name()}" for n in nodes if is_named(n))

    def look(self, name: str, role: str = "", within: Node = None) -> Node:
        """Returns a widget whose whole name matches the pattern, newest window first, or None."""
        for root in [within] if within else reversed(self.windows()):
            for node in walk(root):
                if re.fullmatch(name, name_of(node), re.DOTALL):
                    if not role or re.fullmatch(role, node.get_role_name()):
                        return node
        return None

    def find(self, name: str, role: str = "", within: Node = None) -> Node:
        return self.wait(f"{role or 'widget'} '{name}'", partial(self.look, name, role, within))

    def gone(self, name: str, role: str = "") -> None:
        self.wait(f"'{name}' to go", lambda: self.windows() and not self.look(name, role))

    def press(self, name: str, within: Node = None) -> None:
        """Activates a button as a screen reader does, once it is sensitive."""

        def ready() -> Node:
            button = self.look(name, "push button|toggle button|page tab", within)
            return button if button and has_state(button, "SENSITIVE") else None

        button: Node = self.wait(f"button '{name}'", ready)
        button.do_action(0)

    def x_window(self, title: str) -> str:
        def search() -> list[str]:
            query = ["--all", "--onlyvisible", "--pid", self.process.pid, "--name", title]
            return xdotool("search", *query).split()

        return self.wait(f"window '{title}'", search)[-1]

    def focus(self, title: str) -> None:
        """Gives a window the keyboard, which no window manager is here to do."""
        window = self.x_window(title)
        xdotool("windowraise", window, "windowfocus", "--sync", window)

    def keys(self, *keys: str) -> None:
        xdotool("key", *keys)

    def type(self, text: str) -> None:
        """Types text, in which a tab is the Tab key and a line end is Enter."""
        xdotool("type", "--", text.replace("\n", "\r"))

    def box(self, node: Node) -> tuple[int, int, int, int]:
        """Returns where a widget of the main window is on the screen, once it has a place."""

        def placed() -> Any:
            extents = node.get_extents(Atspi.CoordType.WINDOW)
            return extents if extents.width > 0 else None

        extents: Any = self.wait("a widget to be laid out", placed)
        return extents.x, extents.y, extents.width, extents.height

    def middle(self, node: Node) -> tuple[int, int]:
        x, y, width, height = self.box(node)
        return x + width // 2, y + height // 2

    def click(self, node: Node) -> None:
        xdotool("mousemove", *self.middle(node), "click", 1)

    def cost(self, condition: Callable[[float], bool] = lambda cost: True) -> float:
        """Returns the cost in the status bar, once it meets the condition."""

        def shown() -> list[float]:
            label = self.look(r"Cost [\d\u202f.]+\b.*", "label")
            figure = label and re.search(r"[\d.]+", name_of(label).replace("\u202f", ""))
            return [float(figure[0])] if figure and condition(float(figure[0])) else []

        return self.wait("a cost that meets the condition", shown)[0]

    def select(self, name: str) -> None:
        """Selects an item through Find, and waits for the inspector to show it."""
        self.keys("ctrl+f")
        self.find("Search", "entry|text")
        self.type(name + "\n")
        self.gone("Search", "entry|text")
        self.wait_for_text("Name", name)

    def wait_for_text(self, entry: str, text: str) -> None:
        def holds() -> bool:
            node = self.look(entry, "text|entry")
            return bool(node) and text_of(node) == text

        self.wait(f"'{text}' in '{entry}'", holds)

    def choose_file(self, dialog: str, path: Path) -> None:
        self.focus(dialog)
        self.keys("ctrl+a")
        self.type(f"{path}\n")
