"""Holes filled by the command line, measured by SciPy on the patches that it writes."""

import json
import re

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import BSpline
from scipy.spatial.transform import Rotation

from cli_support import ROOT, bezier_shape, distances, homogeneous, unit

RADIUS = 40
ALONG = np.linspace(0, 1, 41)


def degrees_between(a, b):
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(a, b), axis=-1), np.sum(a * b, axis=-1)))


def grid(item, us=ALONG, vs=ALONG):
    """Positions and unit normals of a patch on [0, 1] x [0, 1]."""
    net = homogeneous(item).reshape(item["size_u"], item["size_v"], 4)

    def at(du, dv):
        rows = BSpline(item["knotvector_u"], net, item["degree_u"])(us, du)
        return BSpline(item["knotvector_v"], rows, item["degree_v"], axis=1)(vs, dv)

    value = at(0, 0)
    points = value[..., :3] / value[..., 3:]
    slopes = [slope[..., :3] - slope[..., 3:] * points for slope in (at(1, 0), at(0, 1))]
    return points, unit(np.cross(*slopes))


def rim(items):
    """Positions and normals on the outer edges of a fill."""
    grids = [grid(item) for item in items]
    return [np.vstack([edge for g in grids for edge in (g[k][-1], g[k][:, -1])]) for k in (0, 1)]


def assert_smooth_inside(items):
    for item in items:
        points, normals = (values[:, 0] for values in grid(item))
        others = [[values[0] for values in grid(other)] for other in items if other is not item]
        theirs = min(others, key=lambda other: np.abs(other[0] - points).max())
        assert np.abs(theirs[0] - points).max() < 1e-9
        assert degrees_between(theirs[1], normals).max() < 1e-6


def polygon(count, radius, height=0.0):
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles), [height] * count])


def sides(corners):
    return zip(corners, np.roll(corners, -1, axis=0))


def arc(start, end):
    """The control points and weights of the great arc between two unit vectors."""
    cosine = np.linalg.norm(start + end) / 2
    return np.array([start, unit(start + end) / cosine, end]), np.array([1, cosine, 1])


def shuffled(rng, net):
    """The same surface with any of its edges first."""
    net = net[:: rng.choice([1, -1]), :: rng.choice([1, -1])]
    return net.transpose(1, 0, 2) if rng.random() < 0.5 else net


def write_rational(cli, name, nets):
    """The last coordinate of the nets is the weight."""
    shape = json.loads(bezier_shape("surface", *(net[..., :3] for net in nets)))
    for item, net in zip(shape["shape"]["data"], nets):
        item["rational"] = True
        item["control_points"]["weights"] = net[..., 3].ravel().tolist()
    return cli.write(name, json.dumps(shape))


def sphere_neighbours(count):
    """Exact pieces of a sphere outside a polygon of great arcs that is one radius across."""
    rng, nets = np.random.default_rng(count), []
    meridian, lifts = arc(np.array([1.0, 0]), np.array([np.cos(0.4), np.sin(0.4)]))
    for start, end in sides(polygon(count, 0.5, np.sqrt(0.75))):
        equator, weights = arc(start, end)
        pole = unit(np.cross(end, start))
        points = equator[:, None] * meridian[None, :, :1] + pole * meridian[None, :, 1:]
        nets.append(shuffled(rng, np.dstack([RADIUS * points, np.outer(weights, lifts)])))
    return [nets[i] for i in rng.permutation(count)]


def flat_ring(count):
    """Trapezia that share their sides, round a polygon of radius 10."""
    return [np.array([[a, b], [3 * a, 3 * b]]) for a, b in sides(polygon(count, 10))]


def fill(cli, *words):
    done = cli.run("fill", *words, "-o", "fill.json", "--json")
    return json.loads(done.stdout), cli.items("fill.json"), done.stderr


@pytest.mark.parametrize(
    "count, layout", [(3, "quarters"), (5, "quarters"), (6, "quarters"), (6, "pairs")]
)
def test_a_hole_in_a_sphere_is_filled_within_half_a_percent(cli, count, layout):
    write_rational(cli, "ring.json", sphere_neighbours(count))
    report, items, warnings = fill(cli, "ring.json", *["--division", layout] * (count == 6))
    assert warnings == ""
    assert report["patches"] == len(items) == (count if layout == "quarters" else count // 2)
    assert (report["sides"], report["moved"]) == (count, 0)
    assert_smooth_inside(items)
    radii = np.linalg.norm([grid(item)[0] for item in items], axis=-1)
    assert np.abs(radii / RADIUS - 1).max() < 0.005

    points, normals = rim(items)
    poles = unit(np.array([np.cross(*side) for side in sides(polygon(count, 0.5, np.sqrt(0.75)))]))
    gap = np.hypot(np.abs(points @ poles.T).min(axis=1), np.linalg.norm(points, axis=1) - RADIUS)
    angles = degrees_between(normals, points)
    angle = min(angles.max(), 180 - angles.min())
    assert gap.max() < 0.005 and angle < 0.05
    assert report["gap"] == approx(gap.max(), rel=0.3, abs=1e-7)
    assert report["angle_degrees"] == approx(angle, rel=0.3, abs=1e-4)


def test_curves_come_in_any_order_and_direction_from_several_files(cli):
    rng = np.random.default_rng(7)
    corners = polygon(5, 30) + rng.normal(0, 3, (5, 3)) + [3e5, 0, 0]
    arches = [np.array([a, (a + b) / 2 + rng.normal(0, 2, 3), b]) for a, b in sides(corners)]
    names = [
        cli.write(f"{i}.json", bezier_shape("curve", arches[i][:: rng.choice([1, -1])]))
        for i in rng.permutation(5)
    ]
    _, items, warnings = fill(cli, *names)
    assert len(items) == 5 and warnings == ""
    outline = rim(items)[0]
    curves = [BSpline([0, 0, 0, 1, 1, 1], arch, 2)(np.linspace(0, 1, 201)) for arch in arches]
    assert max(np.linalg.norm(outline - corner, axis=1).min() for corner in corners) < 1e-6
    assert np.min([distances(outline, curve) for curve in curves], axis=0).max() < 0.005

    message = cli.refusal("fill", *(f"{i}.json" for i in range(4)), "-o", "open.json")
    width = float(re.search(r"does not close: there is a gap of ([\d.]+) mm", message)[1])
    assert width == approx(np.linalg.norm(corners[4] - corners[0]), rel=1e-3)
    cli.write("stray.json", bezier_shape("curve", [[0, 0, 0], [9, 0, 0]]))
    assert "closes without “stray”" in cli.refusal("fill", *names, "stray.json")
    assert "even number of sides" in cli.refusal("fill", *names, "--division", "pairs")


def pinwheel():
    """Four planks round a square of side 10, each of which runs on past the hole."""
    plank = np.array([[[-5, -5, 0], [15, -5, 0]], [[-5, -15, 0], [15, -15, 0]]], float)
    turns = Rotation.from_euler("z", [0, 90, 180, 270], degrees=True).as_matrix()
    return [plank @ turn.T for turn in turns]


def tiles():
    """Eight squares of side 10 round a ninth."""
    square = np.array([[[0, 0, 0], [0, 10, 0]], [[10, 0, 0], [10, 10, 0]]], float)
    return [square + [x, y, 0] for x in (0, 10, 20) for y in (0, 10, 20) if (x, y) != (10, 10)]


@pytest.mark.parametrize(
    "nets, area",
    [(flat_ring(7), 350 * np.sin(2 * np.pi / 7)), (pinwheel(), 100), (tiles(), 100)],
    ids=["ring", "pinwheel", "tiles"],
)
def test_the_hole_is_taken_and_not_the_rim(cli, nets, area):
    rng = np.random.default_rng(3)
    cli.write("ring.json", bezier_shape("surface", *(shuffled(rng, net) for net in nets)))
    report, items, warnings = fill(cli, "ring.json")
    assert report["area"] == approx(area, rel=1e-6) and warnings == ""
    assert max(np.abs(grid(item)[0][..., 2]).max() for item in items) < 1e-9


def test_a_curve_stands_in_for_a_missing_neighbour_and_the_fill_faces_as_they_do(cli):
    ring = flat_ring(5)
    cli.write("ring.json", bezier_shape("surface", *ring[:4]))
    cli.write("side.json", bezier_shape("curve", ring[4][0]))
    assert "gap of 11.76 mm" in cli.refusal("fill", "ring.json")
    report, items, _ = fill(cli, "side.json", "ring.json")
    assert report["area"] == approx(250 * np.sin(2 * np.pi / 5), rel=1e-6)
    facing = unit(np.cross(ring[0][1, 0] - ring[0][0, 0], ring[0][0, 1] - ring[0][0, 0]))
    assert degrees_between(rim(items)[1], facing).max() < 1e-6


def test_the_patches_of_one_fill_are_neighbours_of_the_next(cli):
    cli.write("first.json", bezier_shape("curve", *map(np.array, sides(polygon(3, 10)))))
    cli.run("fill", "first.json", "-o", "first.batten")
    _, start, end = polygon(3, 10)
    cli.write("tip.json", bezier_shape("curve", [start, [-25, 0, 0]], [end, [-25, 0, 0]]))
    report, _, warnings = fill(cli, "first.batten", "tip.json")
    assert (report["sides"], warnings) == (4, "")
    assert report["area"] == approx(100 * np.sqrt(3), rel=1e-4)


def test_gaps_and_creases_are_named_with_their_size_and_place(cli):
    ring = flat_ring(5)
    ring[0][0, 0, 2] = 0.25
    cli.write("gap.json", bezier_shape("surface", *ring))
    assert re.search(r"gap of 0.25 mm .* at x 10, y 0, z 0.125", cli.refusal("fill", "gap.json"))
    assert fill(cli, "gap.json", "--tolerance", 0.3, "--continuity", "g0")[0]["gap"] >= 0.12

    ring = flat_ring(5)
    ring[0][1, :, 2] = 20 * np.cos(np.pi / 5) * np.tan(np.radians(12))
    cli.write("crease.json", bezier_shape("surface", *ring))
    report, _, warnings = fill(cli, "crease.json")
    assert "disagree by 12° at their corner" in warnings and report["angle_degrees"] > 5.9
    assert fill(cli, "crease.json", "--continuity", "g0")[2] == ""

    cli.write("full.json", bezier_shape("surface", *tiles()[:2]))
    assert "no hole" in cli.refusal("fill", "full.json")
    cli.write("many.json", bezier_shape("surface", *flat_ring(13)))
    assert "more than 12 sides" in cli.refusal("fill", "many.json")


def test_a_missed_tolerance_is_not_silent(cli):
    write_rational(cli, "ring.json", sphere_neighbours(3))
    report, _, warnings = fill(cli, "ring.json", "--tolerance", 1e-12)
    assert ("misses the tolerance" in warnings) == (report["gap"] > 1e-12)


def test_the_centre_and_its_normal_can_be_given_and_are_saved(cli):
    write_rational(cli, "ring.json", sphere_neighbours(5))
    cli.run("fill", "ring.json", "--centre", "1,2,42", "--normal", "0.1,0,1", "-o", "fill.batten")
    cli.run("convert", "fill.batten", "--object", "Fill", "-o", "fill.json")
    for item in cli.items("fill.json"):
        points, normals = grid(item, [0], [0])
        assert points[0, 0] == approx([1, 2, 42], abs=1e-9)
        assert np.abs(normals[0, 0]) == approx(unit(np.array([0.1, 0, 1])), abs=1e-9)


@pytest.mark.parametrize(
    "name, fill_name, count",
    [
        ("box-corner", "Corner", 3),
        ("five-sided-blend", "Hub", 5),
        ("six-sided-saddle", "Saddle", 6),
    ],
)
def test_the_examples_are_smooth(cli, name, fill_name, count):
    path = ROOT / "data" / "examples" / f"{name}.batten"
    assert cli.run("convert", path, "--object", fill_name, "-o", "fill.json").stderr == ""
    assert len(cli.items("fill.json")) == count
    assert_smooth_inside(cli.items("fill.json"))
