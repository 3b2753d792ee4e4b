"""The files that tell a desktop about the planner are valid."""

import shutil
from pathlib import Path

from harness import BUILD, SOURCE, main, run

APP = "org.weber.Planner"


def test_the_desktop_file_is_valid_and_its_icon_exists() -> None:
    assert not run("desktop-file-validate", BUILD / "data" / "desktop" / f"{APP}.desktop").stdout
    icons = list((SOURCE / "data" / "icons").rglob(f"{APP}*.svg"))
    assert len(icons) >= 2
    run("xmllint", "--noout", *icons)


def test_the_appstream_metadata_is_valid() -> None:
    metadata = BUILD / "data" / "desktop" / f"{APP}.metainfo.xml"
    run("appstreamcli", "validate", "--no-net", metadata)


def test_a_site_gets_its_mime_type() -> None:
    Path("mime/packages").mkdir(parents=True)
    shutil.copy(SOURCE / "data" / "desktop" / f"{APP}.xml", "mime/packages")
    env = {"XDG_DATA_HOME": str(Path.cwd())}
    assert not run("update-mime-database", "mime", env=env).stderr
    site = SOURCE / "data" / "examples" / "factory.weber"
    info = run("gio", "info", "--attributes=standard::content-type", site, env=env).stdout
    assert "application/x-weber+xml" in info


if __name__ == "__main__":
    main(globals())
