"""The panel between two rails, and the way from a table of offsets to a pattern."""

import numpy as np
import pytest
from cli_support import ROOT, bezier_shape, curve_points, distances, homogeneous, polyline_length
from pytest import approx
from scipy.interpolate import BSpline

SHEER = [(0, 540, 400), (1000, 760, 350), (2100, 640, 430), (3000, 0, 600)]
CHINE = [(0, 480, 200), (1000, 690, 100), (2050, 560, 160), (2900, 0, 350)]
KEEL = [(0, 0, 100), (1000, 0, -60), (2100, 0, -40), (2900, 0, 350)]


def rulings(item, count=400):
    """The two ends of each, with their velocities."""
    net = BSpline(item["knotvector_u"], homogeneous(item).reshape(-1, 2, 4), item["degree_u"])
    places = (np.arange(count) + 0.5) / count
    values, rates = net(places), net(places, 1)
    ends = values[..., :3] / values[..., 3:]
    return ends, (rates[..., :3] - ends * rates[..., 3:]) / values[..., 3:]


def twist_degrees(item):
    ends, velocities = rulings(item)
    normals = np.cross(velocities, ends[:, 1:] - ends[:, :1])
    sines = np.linalg.norm(np.cross(normals[:, 0], normals[:, 1]), axis=1)
    return np.degrees(np.arctan2(sines, (normals[:, 0] * normals[:, 1]).sum(axis=1))).max()


def test_a_panel_takes_the_twist_out_of_a_loft(cli):
    rails = cli.write("rails.json", bezier_shape("curve", SHEER, CHINE[::-1]))
    cli.run("loft", rails, "-o", "loft.json")
    report = cli.report("panel", rails, "-o", "panel.json")
    (panel,) = cli.items("panel.json")

    assert twist_degrees(cli.items("loft.json")[0]) > 1
    assert twist_degrees(panel) < 0.01
    assert report["max_twist_degrees"] < 0.01
    assert report["rail_error"] <= 0.001
    middle = rulings(panel, 40)[0][5:-5]
    for side, rail in enumerate([SHEER, CHINE]):
        points = BSpline([0] * 4 + [1] * 4, rail, 3)(np.linspace(0, 1, 2001))
        assert distances(middle[:, side], points).max() < 0.001


def test_three_curves_give_two_panels_that_are_saved(cli):
    rails = cli.write("rails.json", bezier_shape("curve", SHEER, CHINE, KEEL))
    report = cli.report("panel", rails, "--straight-ends", "-o", "boat.batten")
    saved = [element.attrib for element in cli.objects("boat.batten") if element.tag == "panel"]

    assert [row["name"] for row in report["panels"]] == ["Panel", "Panel 2"]
    assert [panel["straight-ends"] for panel in saved] == ["true", "true"]
    assert saved[0]["second"] == saved[1]["first"]


def test_twist_is_never_silent(cli):
    lines = [(0, 0, 0), (1000, 0, 0)], [(0, 1000, 0), (1000, 1000, 300)]
    rails = cli.write("rails.json", bezier_shape("curve", *lines))
    assert "the marked ruling twists by 1" in cli.run("panel", rails).stderr


def test_refusals(cli):
    one = cli.write("one.json", bezier_shape("curve", SHEER))
    twice = cli.write("twice.json", bezier_shape("curve", SHEER, SHEER))
    assert "needs a second curve" in cli.refusal("panel", one, "-o", "out.json")
    assert "on top of each other" in cli.refusal("panel", twice, "-o", "out.json")


@pytest.mark.parametrize("name, count", [("dinghy", 3), ("duct-transition", 1)])
def test_the_examples_unroll(cli, name, count):
    done = cli.run("convert", ROOT / "data" / "examples" / f"{name}.batten", "-o", "copy.batten")
    assert done.stderr == ""
    assert [element.tag for element in cli.objects("copy.batten")].count("pattern") == count


def test_cartopper_goes_from_table_to_pattern(cli, samples):
    ezdxf = pytest.importorskip("ezdxf")
    table = samples / "hull" / "Cartopper.csv"
    cli.run("convert", table, "-o", "lines.json")
    lengths = [polyline_length(curve_points(line)) for line in cli.items("lines.json")]

    for first, rails in enumerate(["Gunwale,chine", "chine,bottom"]):
        report = cli.report("unroll", table, "--object", rails, "--tolerance", 2, "-o", "side.dxf")
        edges = sorted(report["edges"], key=lambda edge: edge["length"])
        assert report["position_error"] <= 2
        assert [edge["designed_length"] for edge in edges[2:]] == approx(
            sorted(lengths[first : first + 2]), abs=0.01
        )
        assert max(abs(edge["difference"]) for edge in edges) < 1
        assert report["area"] == approx(report["designed_area"], rel=2e-4)
        assert len(ezdxf.readfile(cli.folder / "side.dxf").query('*[layer=="CUT"]')) > 0
