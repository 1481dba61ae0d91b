"""The verb unroll."""

import re

import numpy as np
from pytest import approx

from cli_support import CASES, bezier_shape

FRUSTUM = """<batten version="1">
  <curve id="1"><points><point x="300" y="0" z="0"/><point x="150" y="0" z="200"/></points></curve>
  <revolution id="2" name="Hopper" profile="1" axis="z"/>
  <curve id="3" name="Stripe"><points>
    <point x="0" y="240" z="80"/><point x="0" y="180" z="160"/>
  </points></curve>
</batten>"""


def test_a_frustum_with_thickness_stays_editable(cli):
    source = cli.write("hopper.batten", FRUSTUM)
    report = cli.report("unroll", source, "--draw", "--allowance", 5, "-o", "flat.batten")
    assert (report["segments"], report["area"]) == (1, approx(np.pi * 450 * 250, rel=1e-9))
    lengths = sorted(report[f"edge_{n}_length"] for n in (1, 2, 3, 4))
    assert lengths == approx([250, 250, 300 * np.pi, 600 * np.pi], rel=1e-9)
    (pattern,) = [item for item in cli.objects("flat.batten") if item.tag == "pattern"]
    assert len(pattern.find("curves")) == 1

    # The neutral layer lies 0.4 mm inside the middle of the sheet, which is 0.32 mm of radius.
    thick = cli.report(
        "unroll", "flat.batten", "--object", "Hopper flat", "--thickness", 4, "--k-factor", 0.4
    )
    assert thick["area"] == approx(np.pi * (450 - 0.64) * 250, rel=1e-9)
    assert thick["arcs"] == report["arcs"] == 8  # each mitre carries an arc on in a line
    assert "too thick" in cli.refusal("unroll", source, "--thickness", 2000, "--k-factor", 0)


def test_a_flat_panel_is_its_own_pattern(cli):
    corners = [[[0, 0, 0], [0, 180, 240]], [[1000, 0, 0], [700, 180, 240]]]
    report = cli.report("unroll", cli.write("flat.json", bezier_shape("surface", corners)))
    assert (report["blank_length"], report["blank_width"]) == approx((1000, 300), rel=1e-9)
    assert (report["arcs"], report["area"]) == (4, approx(850 * 300, rel=1e-9))


def test_the_differences_from_the_design_are_reported(cli):
    report = cli.report("unroll", CASES / "tangent-surface.json", "--tolerance", 0.1)
    assert report["position_error"] <= 0.1 and report["arc_error"] <= 0.01
    assert report["area"] - report["designed_area"] == approx(report["area_difference"], abs=1e-3)
    for edge in report["edges"]:
        change = report[f"edge_{edge['edge']}_length"] - edge["designed_length"]
        assert report[f"edge_{edge['edge']}_difference"] == approx(change, abs=2e-6)


def test_every_segment_of_a_duct_is_labelled(cli):
    duct = CASES.parents[1] / "data/examples/duct-transition.batten"
    bare = cli.report("unroll", duct, "--thickness", 0, "--allowance", 0, "-o", "duct.svg")
    texts = re.findall(r">(\d+)(?::[^<]*)?</text>", (cli.folder / "duct.svg").read_text())
    assert sorted(map(int, texts)) == list(range(1, bare["segments"] + 1))
