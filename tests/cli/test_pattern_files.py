"""Flat patterns in DXF, SVG and PDF, as other programs read them."""

import re
import subprocess
from itertools import pairwise

import numpy as np
import pytest
import svgelements
from ezdxf.path import make_path
from pytest import approx

from cli_support import CASES
from dxf_support import audited

# A frustum of radii 300 and 150 with a slant of 250: flat, 216° of a ring of radii 500 and 250.
FRUSTUM = """<batten version="1">
  <curve id="1"><points><point x="300" y="0" z="0"/><point x="150" y="0" z="200"/></points></curve>
  <revolution id="2" name="Trichter ö" profile="1" axis="z"/>
</batten>"""
OUTLINE = 900 * np.pi + 500
DINGHY = CASES.parents[1] / "data" / "examples" / "dinghy.batten"


@pytest.mark.parametrize("words", [[], ["--dxf-version", "r12"], ["--arcs-as", "entities"]])
def test_dxf_has_true_arcs(cli, words):
    cli.run("unroll", cli.write("a.batten", FRUSTUM), "-o", "a.dxf", *words)
    space = audited(cli.folder / "a.dxf").modelspace()
    parts = []
    for entity in space.query('*[layer=="CUT"]'):
        parts += entity.virtual_entities() if "POLYLINE" in entity.dxftype() else [entity]
    sweeps = {250: 0, 500: 0}
    for arc in (part.dxf for part in parts if part.dxftype() == "ARC"):
        assert arc.radius == approx(round(arc.radius), rel=1e-9)
        sweeps[round(arc.radius)] += (arc.end_angle - arc.start_angle) % 360
    assert sweeps == approx({250: 216, 500: 216}, rel=1e-9)
    lines = [part.dxf for part in parts if part.dxftype() == "LINE"]
    assert [line.start.distance(line.end) for line in lines] == approx([250, 250], rel=1e-9)
    texts = space.query("TEXT")
    assert {text.dxf.layer for text in texts} == {"TEXT"}
    assert any(text.dxf.text.startswith("Trichter") for text in texts)


def test_svg_has_the_outline_at_true_size(cli):
    cli.run("unroll", cli.write("a.batten", FRUSTUM), "-o", "a.svg")
    drawing = svgelements.SVG.parse(str(cli.folder / "a.svg"), ppi=25.4)
    (outline,) = drawing.get_element_by_id("CUT")
    assert outline.length(error=1e-6) == approx(OUTLINE, rel=1e-5)
    assert any("Trichter ö" in text.text for text in drawing.get_element_by_id("TEXT"))


def test_pdf_is_tiled_and_labelled(cli):
    cli.run("unroll", cli.write("a.batten", FRUSTUM), "-o", "a.pdf")
    command = ["pdftotext", "a.pdf", "-"]
    text = subprocess.run(command, cwd=cli.folder, capture_output=True, text=True).stdout
    assert "Scale 1:1" in text and "E1" in text
    assert int(re.search(r"Page 1 of (\d+)", text)[1]) * 188 * 266 > 1000 * 654


def test_several_patterns_lie_apart_and_alone(cli):
    cli.run("convert", DINGHY, "-o", "a.dxf")
    space = audited(cli.folder / "a.dxf").modelspace()
    assert {entity.dxf.layer for entity in space} == {"CUT", "BEND", "MARK", "TEXT"}
    heights = [[y for _, y in cut.get_points("xy")] for cut in space.query('*[layer=="CUT"]')]
    heights.sort(key=min)
    assert len(heights) == 3 and min(heights[0]) >= 0
    assert all(max(below) + 19.9 < min(above) for below, above in zip(heights, heights[1:]))


def marks_along(cut, marks, length):
    """How far along the edge of that length its marks lie, from the end nearer to the transom."""
    points = np.array([p.vec2 for p in make_path(cut).flattening(1e-3, 40)])
    steps = np.diff(points, axis=0)
    along = np.r_[0, np.cumsum(np.hypot(*steps.T))]
    headings = np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))
    corners = [0, *(np.flatnonzero(abs(np.diff(headings)) > 0.1) + 1), len(steps)]
    ((a, b),) = [(a, b) for a, b in pairwise(corners) if abs(along[b] - along[a] - length) < 0.5]
    found = []
    for mark in marks:
        offsets, edge = mark - points[a:b], steps[a:b]
        shares = np.clip((offsets * edge).sum(1) / (edge**2).sum(1), 0, 1)
        misses = np.hypot(*(offsets - shares[:, None] * edge).T)
        i = misses.argmin()
        if misses[i] < 0.05:
            found.append(along[a + i] + shares[i] * np.hypot(*edge[i]))
    return sorted(abs(np.array(found) - along[a if points[a, 0] < points[b, 0] else b]))


def test_planks_that_share_a_rail_have_their_marks_opposite_each_other(cli):
    cli.run("convert", DINGHY, "-o", "a.dxf")
    space = audited(cli.folder / "a.dxf").modelspace()
    cuts = sorted(space.query('*[layer=="CUT"]'), key=lambda cut: -cut[0][1])
    marks = [np.array(make_path(mark).start.vec2) for mark in space.query('*[layer=="MARK"]')]
    for rail, planks in zip(("Upper chine", "Lower chine"), pairwise(cuts)):
        length = cli.report("analyze", DINGHY, "--object", rail)["objects"][0]["length"]
        for cut in planks:
            assert marks_along(cut, marks, length) == approx(np.arange(1, 6) * length / 6, abs=0.1)
