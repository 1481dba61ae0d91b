"""The verbs that make surfaces, and the continuity that analyze finds between them."""

import json

import numpy as np
import pytest
from pytest import approx

from cli_support import CASES, bezier_shape, curve_points, surface_points

SEMICIRCLE = CASES / "semicircle.json"


def test_sphere(cli):
    report = cli.report("revolve", SEMICIRCLE, "-o", "a.json")
    (item,) = cli.items("a.json")
    assert (report["area"], report["axis"]) == (approx(4 * np.pi, rel=1e-9), "x")
    assert np.linalg.norm(surface_points(item), axis=2) == approx(1, abs=1e-14)


def test_part_of_a_torus(cli):
    options = ["--axis", "x", "--angle", "90", "--origin", "0,-0.3cm,0"]
    # Pappus: the half circle's centroid lies 2/π from its centre.
    expected = np.pi * (3 + 2 / np.pi) * np.pi / 2
    assert cli.report("revolve", SEMICIRCLE, *options)["area"] == approx(expected, rel=1e-9)


def test_points_are_revolved_as_the_default_curve(cli, vase):
    cli.run("curve", vase, "-o", "profile.json")
    report = cli.report("revolve", vase, "-o", "vase.batten")
    points = curve_points(cli.items("profile.json")[0], 20001)
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
    profile, body = cli.objects("vase.batten")

    assert report["area"] == approx(np.pi * steps @ (points[1:, 0] + points[:-1, 0]), rel=1e-6)
    assert (profile.tag, body.get("profile"), body.get("axis")) == ("curve", profile.get("id"), "y")
    assert cli.report("convert", "vase.batten", "-o", "body.json") == {"objects": 1}
    assert cli.report("analyze", "body.json")["objects"][0]["area"] == approx(report["area"])


def test_profile_across_or_on_the_axis(cli):
    assert "crosses the axis" in cli.run("revolve", SEMICIRCLE, "--axis", "y").stderr
    line = cli.write("a.csv", "0,0\n0,5\n")
    message = cli.refusal("revolve", line, "--axis", "y", "-o", "a.batten")
    assert message.startswith("a.csv: ") and "axis" in message


@pytest.mark.parametrize(
    "options, step",
    [
        (["--distance", "5"], [0, 0, 5]),
        (["--distance", "-2cm", "--axis", "z"], [0, 0, -20]),
        (["--distance", "5", "--direction", "0,3,4"], [0, 3, 4]),
    ],
)
def test_extrusion_carries_the_profile(cli, options, step):
    report = cli.report("extrude", SEMICIRCLE, *options, "-o", "a.json")
    grid = surface_points(cli.items("a.json")[0], 401)
    area = np.linalg.norm(np.cross(np.diff(grid[:, 0], axis=0), step), axis=1).sum()

    assert np.linalg.norm(grid[:, 0], axis=1) == approx(1, abs=1e-14)
    assert np.abs(grid[:, -1] - grid[:, 0] - step).max() < 1e-13
    assert report["area"] == approx(area, rel=1e-5)


def test_extrusion_options_that_do_nothing(cli, vase):
    words = ["extrude", vase, "--distance", "5", "--axis", "z", "--direction", "1,0,1"]
    assert "--direction has no effect" in cli.run(*words).stderr
    assert "“Extrusion”" in cli.refusal("extrude", vase, "--distance", "0", "-o", "a.json")


def strip(section, start=0, end=10, shear=0):
    """The Bézier patch that carries a section (x, z) along y."""
    return np.array([[[x, y + shear * x, z] for y in (start, end)] for x, z in section], float)


def edges(cli, *nets):
    return cli.report("analyze", cli.write("a.json", bezier_shape("surface", *nets)))["edges"]


FLAT = strip([(-10, 0), (0, 0)])


@pytest.mark.parametrize(
    "turn, name",
    [
        (lambda net: net, "u0"),
        (lambda net: net[::-1], "u1"),
        (lambda net: net[:, ::-1], "u0"),
        (lambda net: net.transpose(1, 0, 2), "v0"),
    ],
)
@pytest.mark.parametrize("degrees", [0, 30, 150])
def test_crease_in_any_parameterisation(cli, turn, name, degrees):
    angle = np.radians(degrees)
    (edge,) = edges(cli, FLAT, turn(strip([(0, 0), (10 * np.cos(angle), 10 * np.sin(angle))])))
    expected = {
        "first": "a 1",
        "first_edge": "u1",
        "second": "a 2",
        "second_edge": name,
        "gap": approx(0, abs=1e-9),
        "angle_degrees": approx(degrees, abs=1e-9),
        "curvature_jump": approx(0, abs=1e-9),
    }
    assert {key: edge[key] for key in expected} == expected


@pytest.mark.parametrize("height, jump", [(0, 0.1), (5, 0), (-5, 0.2)])
def test_curvature_jump_between_parabolas(cli, height, jump):
    # z = x² / 20 has the curvature 0.1 at its vertex, however the net is sheared.
    before = strip([(-10, height), (-5, 0), (0, 0)])
    (edge,) = edges(cli, before, strip([(0, 0), (5, 0), (10, 5)], shear=0.7))
    assert (edge["angle_degrees"], edge["curvature_jump"]) == approx((0, jump), abs=1e-9)


def test_gaps_and_part_edges(cli):
    (edge,) = edges(cli, FLAT, strip([(0.02, 0), (10, 0)], start=2, end=7))
    assert edge["gap"] == approx(0.02)
    assert edges(cli, FLAT, strip([(1, 0), (10, 0)])) == []
    assert len(edges(cli, FLAT, strip([(0, 0), (0.01, 0)]))) == 1


def test_gap_peaks_between_samples(cli):
    # The edge is 0.3 t (1 - t)² from the other, which is largest at t = 1/3.
    rows = [[[x, 10 * i / 3, 0.1 * (i == 1)] for i in range(4)] for x in (0, 10)]
    assert edges(cli, FLAT, rows)[0]["gap"] == approx(0.3 * 4 / 27, rel=1e-9)


def test_halves_of_a_sphere_meet_smoothly(cli):
    cli.run("revolve", SEMICIRCLE, "--angle", "180", "-o", "upper.json")
    (item,) = cli.items("upper.json")
    item["control_points"]["points"] = [[x, y, -z] for x, y, z in item["control_points"]["points"]]
    cli.write("lower.json", json.dumps({"shape": {"type": "surface", "data": [item]}}))

    found = cli.report("analyze", "upper.json", "lower.json")["edges"]
    assert len(found) == 2
    for edge in found:
        assert (edge["gap"], edge["angle_degrees"], edge["curvature_jump"]) == approx(
            (0, 0, 0), abs=1e-5
        )


def test_star_has_one_shared_edge_for_each_patch(cli):
    report = cli.report("analyze", CASES / "star-5.json")
    assert len(report["objects"]) == len(report["edges"]) == 5
    assert max(edge["gap"] for edge in report["edges"]) < 1e-6
