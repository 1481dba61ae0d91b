"""The verb cones. The segments are judged from the written NURBS alone."""

import csv
import json

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import BSpline
from scipy.spatial import cKDTree

from cli_support import CASES, bezier_shape, homogeneous, polyline_length, surface_points, unit

TWISTED = [[[0, 0, 0], [0, 1000, 0]], [[1000, 0, 0], [1000, 1000, 300]]]
SQUARE = np.array([[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]])


def rulings(item, count):
    """The two ends of each ruling, and the unit normal at its middle."""
    knots = item["knotvector_u"]
    rails = BSpline(knots, homogeneous(item).reshape(-1, 2, 4), item["degree_u"])
    at = np.linspace(knots[0], knots[-1], count)
    value, slope = rails(at), rails(at, 1)
    ends = value[..., :3] / value[..., 3:]
    speeds = (slope[..., :3] - ends * slope[..., 3:]) / value[..., 3:]
    return ends, unit(np.cross(speeds.sum(axis=1), ends[:, 1] - ends[:, 0]))


def height_over(points, items):
    """From each point to the plane through the nearest of many rulings."""
    ends, normals = map(np.concatenate, zip(*(rulings(item, 400) for item in items)))
    ways = unit(ends[:, 1] - ends[:, 0])
    offsets = points[:, None] - ends[:, 0]
    nearest = np.linalg.norm(np.cross(offsets, ways), axis=2).argmin(axis=1)
    return np.abs(((points - ends[nearest, 0]) * normals[nearest]).sum(axis=1)).max()


def round_panel(cli, first, second, quarters=4):
    """Between two maps of the unit circle."""
    count = 2 * quarters + 1
    item = {
        "rational": True,
        "degree_u": 2,
        "degree_v": 1,
        "size_u": count,
        "size_v": 2,
        "knotvector_u": [0, *np.repeat(range(quarters + 1), 2).tolist(), quarters],
        "knotvector_v": [0, 0, 1, 1],
        "control_points": {
            "points": [rail(x, y) for x, y in SQUARE[:count].tolist() for rail in (first, second)],
            "weights": [0.5 ** (i // 2 % 2 / 2) for i in range(2 * count)],
        },
    }
    return cli.write("round.json", json.dumps({"shape": {"type": "surface", "data": [item]}}))


@pytest.mark.parametrize(
    "case, options",
    [
        ("tangent-surface", []),
        ("tangent-surface", ["--bias", 0.4]),
        ("tangent-surface", ["--method", "osculating"]),
        ("constant-slope", []),
    ],
)
def test_segments_are_true_cones_that_meet_smoothly(cli, case, options):
    source = CASES / f"{case}.json"
    report = cli.report("cones", source, "--tolerance", 0.1, *options, "-o", "out.json")
    items = cli.items("out.json")
    assert len(items) == report["segments"] == len(report["rolling"])
    assert options or case != "tangent-surface" or len(items) <= 10

    for item, roll in zip(items, report["rolling"]):
        ends, normals = rulings(item, 9)
        ways = unit(ends[:, 1] - ends[:, 0])
        axis = np.linalg.svd(ways - ways.mean(axis=0))[2][2]
        assert np.ptp(ways @ axis) < 1e-10
        assert np.degrees(np.arccos(abs(ways[0] @ axis))) == approx(roll["half_angle_degrees"])
        across = np.eye(3) - ways[:, :, None] * ways[:, None, :]
        vertex = np.linalg.solve(across.sum(axis=0), np.einsum("kij,kj->i", across, ends[:, 0]))
        assert np.abs(np.cross(vertex - ends[:, 0], ways)).max() < 1e-6
        assert np.all(((ends[:, 0] - vertex) * (ends[:, 1] - vertex)).sum(axis=1) > 0)
        radii = np.linalg.norm(np.cross(ends[4] - vertex, axis), axis=1)
        assert radii == approx([roll["radius_1"], roll["radius_2"]], rel=1e-3)
        curls_up = (ends[-1, 0] - ends[0, 0]) @ normals[0] > 0
        assert roll["direction"] == ("up" if curls_up else "down")

    for before, after in zip(items, items[1:]):
        (ends, normals), (next_ends, next_normals) = rulings(before, 2), rulings(after, 2)
        assert ends[1] == approx(next_ends[0], abs=1e-8)
        assert np.degrees(np.linalg.norm(normals[1] - next_normals[0])) < 1e-6

    designed = surface_points({"rational": False, **cli.items(source)[0]}, 301)
    error = height_over(designed[::6, ::150].reshape(-1, 3), items)
    assert 0.7 * report["position_error"] < error < 1.02 * report["position_error"] < 0.102
    rim = np.concatenate([rulings(item, 400)[0] for item in items])
    for side, edge in enumerate(report["edges"][::2]):
        assert polyline_length(rim[:, side]) == approx(edge["length"], rel=1e-6)
        assert polyline_length(designed[:, -side]) == approx(edge["designed_length"], rel=1e-4)
        assert cKDTree(rim[:, side]).query(designed[[0, -1], -side])[0].max() < 0.1


@pytest.mark.parametrize("top", [0, 60, 100])
def test_a_whole_cone_or_cylinder_is_one_segment(cli, top):
    path = round_panel(
        cli, lambda x, y: [100 * x, 100 * y, 0], lambda x, y: [top * x, top * y, 300]
    )
    report = cli.report("cones", path, "--tolerance", 0.01, "-o", "out.csv")
    slant = np.hypot(100 - top, 300)
    assert report["area"] == approx(np.pi * (100 + top) * slant, rel=1e-9)
    assert report["area_difference"] == report["edge_length_difference"] == 0
    lengths = [200 * np.pi, slant, 2 * top * np.pi, slant]
    assert [edge["length"] for edge in report["edges"]] == approx([x for x in lengths if x])

    with open(cli.folder / "out.csv") as file:
        [row] = csv.DictReader(file)
    assert (row["kind"], row["direction"]) == ("cylinder" if top == 100 else "cone", "down")
    keys = ["half_angle_degrees", "radius_1_mm", "radius_2_mm", "sweep_degrees", "bend_radius_1_mm"]
    expected = [np.degrees(np.arctan((100 - top) / 300)), 100, top, 360, slant / 3]
    assert [float(row[key]) for key in keys] == approx(expected, abs=1e-7)


def test_a_mitred_pipe_far_from_the_origin_is_trimmed_to_a_tip(cli):
    path = round_panel(
        cli,
        lambda x, y: [1e5 + 50 * x, 50 * y, 0],
        lambda x, y: [1e5 + 50 * x, 50 * y, 40 - 40 * x],
        quarters=2,
    )
    report = cli.report("cones", path, "--tolerance", 0.01)
    assert (report["segments"], len(report["edges"])) == (1, 3)
    assert report["area"] == approx(50 * np.pi * 40, rel=1e-6)


def test_a_flat_panel_keeps_an_outline_that_turns_back(cli):
    path = round_panel(
        cli, lambda x, y: [100 * x, 100 * y, 7], lambda x, y: [150 * x, 160 * y, 7], quarters=3
    )
    report = cli.report("cones", path, "--tolerance", 0.01)
    assert [roll["kind"] for roll in report["rolling"]] == ["plane"]
    assert report["area"] == approx(0.75 * np.pi * (150 * 160 - 100**2), rel=1e-10)
    assert report["edge_length_difference"] == 0


def test_a_twisted_patch_fails_with_an_error_that_can_be_reached(cli):
    cli.write("twisted.json", bezier_shape("surface", TWISTED))
    message = cli.refusal("cones", "twisted.json", "--tolerance", 0.1, "-o", "out.json")
    least = float(message.split("on this panel is ")[1].split()[0])
    assert 5 < least < 75

    report = cli.report("cones", "twisted.json", "--tolerance", least, "-o", "out.json")
    assert report["position_error"] <= least
    assert abs(report["area_difference"]) > 100
    assert report["area"] - report["designed_area"] == approx(report["area_difference"], rel=1e-4)
    lengths = sorted(edge["designed_length"] for edge in report["edges"])
    assert lengths == approx([1000, 1000, np.hypot(1000, 300), np.hypot(1000, 300)])


def test_rails_come_from_one_file_or_two_and_stay_editable(cli):
    low = [[0, 0, 0], [300, 120, 0], [700, 120, 0], [1000, 0, 0]]
    high = [[0, 20, 200], [300, 170, 200], [700, 170, 200], [1000, 20, 200]]
    cli.write("low.json", bezier_shape("curve", low))
    cli.write("high.json", bezier_shape("curve", high))
    cli.write("both.json", bezier_shape("curve", low, high))
    report = cli.report("cones", "low.json", "high.json", "--tolerance", 1, "-o", "out.batten")

    assert [element.tag for element in cli.objects("out.batten")][2:] == ["panel", "cones"]
    assert cli.report("cones", "both.json", "--tolerance", 1) == report
    assert cli.report("cones", "out.batten") == report
    assert "two rails" in cli.refusal("cones", "low.json")
