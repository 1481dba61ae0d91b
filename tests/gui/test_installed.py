"""What `meson install` leaves, and what the window remembers."""

import re
import shutil
import subprocess

from driver import BUILD, EXAMPLES, eventually
from pytest import approx

ID = "org.batten.Batten"
REMEMBERING = {"GSETTINGS_BACKEND": None}


def run(*words, **options):
    done = subprocess.run(words, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def install(folder):
    """The prefix, moved away from where it was installed."""
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder / "staged")
    (program,) = (folder / "staged").glob("**/bin/batten")
    return program.parents[1].rename(folder / "any prefix")


def check_desktop_data(share):
    assert run("desktop-file-validate", share / f"applications/{ID}.desktop") == ""
    run("appstreamcli", "validate", "--no-net", share / f"metainfo/{ID}.metainfo.xml")
    assert run("glib-compile-schemas", "--strict", share / "glib-2.0/schemas") == ""
    for icon in f"scalable/apps/{ID}.svg", f"symbolic/apps/{ID}-symbolic.svg":
        run("rsvg-convert", "-o", share / "icon.png", share / "icons/hicolor" / icon)

    env = {"PATH": "/usr/bin", "XDG_DATA_HOME": share, "XDG_DATA_DIRS": share}
    assert (
        run("update-mime-database", share / "mime", env={**env, "PKGSYSTEM_ENABLE_FSYNC": "0"})
        == ""
    )
    for path in EXAMPLES / "vase.batten", shutil.copy(EXAMPLES / "vase.batten", share / "nameless"):
        assert "application/x-batten" in run(
            "gio", "info", "-a", "standard::content-type", path, env=env
        )


def check_manuals(prefix):
    verbs = re.findall(r"^  ([a-z-]+)", run(prefix / "bin/batten-cli", "--help"), re.M)
    pages = [prefix / f"share/man/man1/{name}.1" for name in ("batten", "batten-cli")]
    for page in pages:
        assert run("groff", "-man", "-Tutf8", "-ww", "-z", page) == ""
    text = pages[1].read_text().replace("\\-", "-").replace("\\&", "")
    assert len(verbs) > 20 and re.findall(r"^\.SS (.*)", text, re.M) == verbs
    assert all(word in text for word in ("--no-arcs-only", "centripetal", "--json", ".step"))

    def complete(*words):
        script = 'source "$0"; COMP_WORDS=(batten-cli "$@"); COMP_CWORD=$#; _batten_cli'
        path = prefix / "share/bash-completion/completions/batten-cli"
        return run("bash", "-c", script + '; echo "${COMPREPLY[@]}"', path, *words).split()

    assert complete("") == verbs + ["--example", "--help", "--version"]
    assert complete("curve", "--no-cl") == ["--no-closed"]
    assert complete("revolve", "--axis", "=") == ["x", "y", "z", "other"]
    assert complete("fit", "--unit", "") == ["mm", "cm", "m", "in", "ft", "um"]
    assert complete("fit", "-o", "") == []


def test_the_installed_files_are_valid_and_both_programs_run(launch, screen, tmp_path):
    prefix = install(tmp_path)
    check_desktop_data(prefix / "share")
    check_manuals(prefix)

    (tmp_path / "profile.csv").write_text("20,0\n35,30\n15,110\n")
    run(prefix / "bin/batten-cli", "revolve", "profile.csv", "-o", "a.batten", cwd=tmp_path)
    run("xmllint", "--noout", "--schema", prefix / "share/batten/batten.xsd", tmp_path / "a.batten")

    # The remembered width is that of a larger screen.
    settings = tmp_path / ".config/batten/settings.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text("[Batten]\nwindow-size=(3000, 650)\n")
    window = launch("a.batten", program=f"{prefix}/bin/batten", **REMEMBERING)
    eventually(lambda: window.check_alive() and "a.batten" in window.title(), "the window")
    eventually(lambda: "1280x650" in screen.xdotool("getactivewindow", "getwindowgeometry"))


def test_layout_unit_and_recent_files_are_remembered(example, launch, screen):
    window = example("vase", **REMEMBERING)
    screen.xdotool("getactivewindow", "windowsize", "--sync", 1200, 680)
    eventually(lambda: window.find(type="BtWindow")["box"][2] == 1200, "the new size")
    x, y, width, height = window.find(name="canvas")["box"]
    window.drag((x + width + 2, y + 200), (x + width - 58, y + 200))
    window.drag((x + 200, y + height + 2), (x + 200, y + height - 78))
    moved = window.find(name="canvas")["box"][2:]
    assert moved == approx([width - 60, height - 80], abs=3)
    window.click(text="mm")
    window.click(text="Inches", within="popover")
    window.key("ctrl+3")
    screen.xdotool("key", "ctrl+q")
    assert window.process.wait(60) == 0

    window = launch(**REMEMBERING)
    assert window.find(type="BtWindow")["box"][2:] == [1200, 680]
    window.click(text="vase.batten")
    window.find(name="solid")
    assert not window.find_all(name="canvas")
    window.key("ctrl+2")
    eventually(lambda: window.find(name="canvas")["box"][2:] == moved, "the dividers")
    window.key("ctrl+n")
    window.find(text="in")
