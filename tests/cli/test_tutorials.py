"""Runs the commands of the tutorials in an empty folder, and checks what the pages quote."""

import os
import re
import subprocess
from xml.etree import ElementTree

import pytest
from pytest import approx

from cli_support import BINARY, ROOT, STRICT

DOCS = ROOT / "docs"
BLOCK = re.compile(r"^```sh\n(.*?)^```$", re.M | re.S)
NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
MILLIMETRES = {" L": 1e6, " m³": 1e9, "": 1}


def agrees(quoted, line):
    """The same words, and numbers that differ by no more than another compiler's rounding."""

    def words(text):
        return [float(word) if re.fullmatch(NUMBER, word) else word for word in text.split()]

    return words(quoted) == approx(words(line), rel=1e-4)


def follow(folder, journey, read_elsewhere=()):
    """Returns the page's text outside the commands."""
    page = (DOCS / f"tutorial-{journey}.md").read_text(encoding="utf-8")
    [block] = BLOCK.findall(page)
    env = {**os.environ, **STRICT, "PATH": f"{BINARY.parent}:{os.environ['PATH']}"}
    for step in re.split(r"\n(?!#)", block.strip()):
        command, *quoted = step.split("\n#")
        done = subprocess.run(
            command, shell=True, cwd=folder, env=env, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        for wanted in quoted:
            assert any(agrees(wanted, line) for line in done.stdout.splitlines()), done.stdout

    # Each decimal of the text is one of those just checked, to the digits that the window shows.
    text = " ".join(BLOCK.sub("", page).split())
    known = [float(number) for number in re.findall(NUMBER, block)] + list(read_elsewhere)
    for number, unit in re.findall(r"(\d+\.\d+)( L\b| m³|)", re.sub(r" \d\. ", " ", text)):
        last_digit = 10.0 ** -len(number.partition(".")[2])
        scaled = [value / MILLIMETRES[unit] for value in known]
        assert approx(float(number), abs=0.6 * last_digit) in scaled, number
    return text


def test_profile(tmp_path):
    text = follow(tmp_path, "profile")
    header, *points = (tmp_path / "sketch.csv").read_text().split()
    for axis, values in zip(header.split(","), zip(*(point.split(",") for point in points))):
        assert f"| {axis} | {' | '.join(values)} |" in text
    assert (tmp_path / "vase.stl").stat().st_size > 1000


def test_net(tmp_path):
    text = follow(tmp_path, "net", read_elsewhere=[643.587])
    rows = (tmp_path / "launch.csv").read_text().splitlines()[3:]
    given = [float(cell) for row in rows for cell in row.split(",")[1:]]
    fair = [float(p.get("y")) for p in ElementTree.parse(tmp_path / "fair.batten").iter("point")]
    moved = [(a, b) for a, b in zip(given, fair, strict=True) if a != b]
    assert moved == [(664, approx(643.587, abs=1e-3))] and "has 664 where 644" in text
    assert (tmp_path / "launch.step").read_text().count("B_SPLINE_SURFACE_WITH_KNOTS") == 2


def test_workshop(tmp_path):
    text = follow(tmp_path, "workshop")
    pdf = subprocess.check_output(["pdfinfo", tmp_path / "side.pdf"], text=True)
    assert re.search(r"Pages: +(\d+)", pdf)[1] + " pages at 1:1" in text
    segments = len((tmp_path / "rolling.csv").read_text().splitlines()) - 1
    assert f"The {segments} segments" in text

    # The keel hangs down between its ends, so laid flat and seen from above it turns left.
    code = (tmp_path / "keel.nc").read_text()
    assert " G17 " in code and "\nG0 X0.0000 Y80.0000\n" in code and "Z" not in code
    assert re.findall(r"^G[123] ", code, re.M) == ["G3 "] * 8
    assert "\nG3 X3500.0000 Y270.0000 " in code


def test_the_pictures_are_those_of_the_pages_and_small():
    pages = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md"))
    pictures = list((DOCS / "pictures").iterdir())
    assert {path.name for path in pictures} == set(re.findall(r"\]\(pictures/(.+?)\)", pages))
    assert sum(path.stat().st_size for path in [*pictures, DOCS / "screenshot.png"]) < 1e6


@pytest.mark.parametrize("words", [[], ["../examples/vase.batten"]])
def test_an_unknown_example_lists_those_that_there_are(cli, words):
    assert "launch.csv, skiff.csv" in cli.refusal("--example", *words, status=2)
