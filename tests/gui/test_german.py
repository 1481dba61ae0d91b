"""The window in German: commas on the screen and at the keyboard, points in files."""

import os
import shutil
import subprocess

import pytest
from driver import BUILD, eventually


@pytest.fixture
def german(tmp_path_factory):
    """The environment of a German desktop. Where its locale is missing, one is made."""
    env = {"LC_ALL": "de_DE.UTF-8", "LANGUAGE": ""}
    point = subprocess.run(["locale", "decimal_point"], env=os.environ | env, capture_output=True)
    if point.stdout != b",\n":
        folder = tmp_path_factory.mktemp("locales")
        command = ["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"]
        if not shutil.which("localedef") or subprocess.run(command, capture_output=True).returncode:
            pytest.skip("localedef cannot make a German locale here")
        env["LOCPATH"] = str(folder)
    return env


def test_commas_in_the_window_and_points_in_files(example, german, tmp_path):
    window = example("vase", **german)
    assert window.text("length") == "248,09 mm"
    assert {"Krümmungskamm", "Straken", "Speichern", "Geteilt"} <= set(window.texts())

    window.click(text="Body", within="objects")
    window.fill("Winkel", "viel", index=0)
    assert "„viel“ ist keine Zahl" in window.notice()
    window.fill("Winkel", "22,5", index=0)
    assert window.texts(name="Winkel") == ["22,5°"]

    window.click(text="Profile", within="objects")
    window.menu("Kurve", "Versetzen")
    window.fill("Abstand", "1.25 cm")
    assert window.text("Abstand") == "12,5 mm"
    document = window.save()
    assert document.all("revolution")[0].get("angle") == "22.5"
    offset = document.all("offset")[0]
    assert (offset.get("name"), offset.get("distance")) == ("Versatz", "12.5")

    window.click(text="Profile", within="objects")
    window.key("ctrl+e")
    window.click(text="SVG-Zeichnung")
    assert window.text("export-summary").startswith("1 Kurve  ·  42,3 × 228 mm")
    window.fill("Linienbreite", "0,35")
    window.answer_chooser(tmp_path / "window")
    eventually((tmp_path / "window.svg").exists, "the file")
    assert 'stroke-width="0.35"' in (tmp_path / "window.svg").read_text()

    # The command line, in the same surroundings, stays English and writes the same file.
    words = "convert vase.batten --object Profile --line-width 0.35 -o cli.svg".split()
    done = [
        subprocess.run(
            [BUILD / "src/cli/batten-cli", *line], cwd=tmp_path, env=window.env, capture_output=True
        )
        for line in (words, ["analyze", "absent.csv"])
    ]
    assert (tmp_path / "cli.svg").read_text() == (tmp_path / "window.svg").read_text()
    assert b"there is no such file" in done[1].stderr
