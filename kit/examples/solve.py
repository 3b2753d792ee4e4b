"""Solves the site in a file, or a small invented one, and prints where each object goes."""

import sys

import gi

gi.require_version("Weber", "1")
from gi.repository import Weber  # noqa: E402

OBJECT, POSITION = Weber.Kind.OBJECT, Weber.Kind.POSITION


def build_site() -> Weber.Site:
    site = Weber.Site.new()
    for name, x, capacity in [("hall", 0, 2), ("annex", 30, 1)]:
        position = site.add(POSITION, name)
        site.set_number(POSITION, position, Weber.Field.X, x)
        site.set_number(POSITION, position, Weber.Field.Y, 0)
        site.set_number(POSITION, position, Weber.Field.CAPACITY, capacity)
    press, paint, store = (site.add(OBJECT, name) for name in ["press", "paint", "store"])
    site.set_values(OBJECT, paint, [5, 1])
    site.add_link(press, paint, 4)
    site.add_link(paint, store, 1)
    return site


def main() -> None:
    site = Weber.Site.load(sys.argv[1], None) if len(sys.argv) > 1 else build_site()
    options = Weber.Options.new()
    options.set_time_limit(5)
    solver = Weber.Registry.new(None).find("auto")
    result = Weber.Run.new(solver, Weber.Instance.new(site), options).execute()
    if reason := result.explain(site):
        sys.exit(reason)
    print(f"{Weber.status_to_string(result.get_status())} at {result.get_cost():g}")
    for index, position in enumerate(result.get_placement()):
        print(f"{site.get_name(OBJECT, index)}: {site.get_name(POSITION, position)}")


if __name__ == "__main__":
    main()
