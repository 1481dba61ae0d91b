"""Cones from point clouds, judged against the surfaces that the points were drawn from."""

import json

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import cKDTree

from cli_support import CASES, surface_points


def cone(u, v):
    radius = 200 + 300 * v
    return np.stack([radius * np.cos(2 * u), radius * np.sin(2 * u), 600 * v], axis=-1)


def cylinder(u, v):
    return np.stack([200 * np.cos(3 * u), 200 * np.sin(3 * u), 900 * v], axis=-1)


def plane(u, v):
    return np.stack([800 * u, 400 * v, 600 * u], axis=-1)


def sphere(u, v):
    return 500 * np.stack([np.cos(2 * u) * np.cos(v), np.sin(2 * u) * np.cos(v), np.sin(v)], -1)


def tangent_surface(u, v):
    item = json.loads((CASES / "tangent-surface.json").read_text())["shape"]["data"][0]
    net = np.reshape(item["control_points"]["points"], (4, 2, 3))
    shares = np.stack([(1 - u) ** 3, 3 * u * (1 - u) ** 2, 3 * u**2 * (1 - u), u**3], axis=-1)
    return (shares @ net[:, 0]) * (1 - v[..., None]) + (shares @ net[:, 1]) * v[..., None]


def scan(surface, count, noise, outliers=0):
    random = np.random.default_rng(8)
    points = surface(*random.random((2, count))) + random.normal(0, noise, (count, 3))
    points[:outliers] = random.uniform(points.min(0) - 50, points.max(0) + 50, (outliers, 3))
    return points


def distances(points, surface, count=150):
    """To the tangent plane at the nearest point of a fine grid, which carries on past the edges."""
    steps = np.linspace(-0.05, 1.05, count)
    grid = surface(*np.meshgrid(steps, steps))
    normals = np.cross(*np.gradient(grid, axis=(0, 1))).reshape(-1, 3)
    nearest = cKDTree(grid.reshape(-1, 3), balanced_tree=False).query(points)[1]
    heights = ((points - grid.reshape(-1, 3)[nearest]) * normals[nearest]).sum(axis=1)
    return np.abs(heights) / np.linalg.norm(normals[nearest], axis=1)


@pytest.mark.parametrize(
    "surface, area, half_angle",
    [
        (cone, 700 * np.hypot(300, 600), np.degrees(np.arctan(0.5))),
        (cylinder, 600 * 900, 0),
        (plane, 1000 * 400, None),
    ],
)
def test_a_noisy_cone_is_one_segment(cli, surface, area, half_angle):
    report = cli.report("cones", cli.table("scan.csv", scan(surface, 800, 0.1, 160)))

    assert report["segments"] == 1
    assert report["outliers"] == approx(160, abs=3)
    assert report["inliers"] + report["outliers"] == 800
    assert report["noise"] == approx(0.1, rel=0.2)
    assert report["area"] == approx(area, rel=0.04)
    assert report["area_difference"] == approx(0, abs=1e-4 * area)
    assert report["rolling"][0]["half_angle_degrees"] == approx(half_angle, abs=0.02)


def test_the_tangent_surface_is_found_in_any_order(cli):
    points = scan(tangent_surface, 1500, 0.05, 200)
    words = ("--tolerance", 0.1, "-o", "cones.json")
    report = cli.report("cones", cli.table("scan.csv", points), *words)
    items = cli.items("cones.json")
    found = np.concatenate([surface_points(item, 15).reshape(-1, 3) for item in items])

    assert 2 < report["segments"] <= 10
    assert report["position_error"] <= 0.1
    assert report["position_error_kind"] == "estimate"
    assert report["inlier_distance"] <= 0.1 + 4 * report["noise"]
    assert report["outliers"] == approx(200, abs=4)
    assert np.quantile(distances(found, tangent_surface), 0.9) < 0.1
    assert distances(found, tangent_surface).max() < 0.3
    cli.report("cones", cli.table("scan.csv", points[::-1]), *words)
    assert cli.items("cones.json") == items


def test_exact_points_far_away_are_unrolled_and_saved(cli):
    name = cli.table("scan.csv", scan(cone, 200, 0) + 1e6)
    report = cli.report("unroll", name, "--tolerance", 1e-5, "-o", "scan.batten")

    assert (report["segments"], report["outliers"]) == (1, 0)
    assert [element.tag for element in cli.objects("scan.batten")] == [
        "point-set",
        "cones",
        "pattern",
    ]
    assert cli.report("unroll", "scan.batten")["area"] == report["area"]


@pytest.mark.parametrize(
    "points, cause",
    [
        (scan(sphere, 150, 0.1), "the least error"),
        (scan(lambda u, v: sphere(3 * u, 3 * v - 1.5), 150, 0.1), "curved both ways"),
        (scan(lambda u, v: 0 * plane(u, v), 300, 100), "fill a volume"),
        (scan(lambda u, v: cone(u, 0 * v), 100, 0), "follow curves"),
        (scan(cone, 300, 1), "noise of"),
        (scan(cone, 12, 0), "at least 30"),
    ],
)
def test_what_is_no_sheet_is_refused(cli, points, cause):
    name = cli.table("scan.csv", points)
    assert cause in cli.refusal("unroll", name, "--layout", "cloud", "--tolerance", 0.1)


def test_other_verbs_keep_the_order_of_a_table(cli):
    cli.run("convert", cli.table("scan.csv", scan(cone, 100, 0)), "-o", "curve.batten")
    assert cli.objects("curve.batten")[0].tag != "point-set"


def test_a_tight_bend_keeps_its_area(cli):
    def bracket(u, v):
        turn = np.clip((u - 0.5) * 45, -0.75, 0.75)
        flange = (u - 0.5) * 900 - 20 * turn
        x, z = 20 * np.sin(turn) + flange * np.cos(turn), flange * np.sin(turn) - 20 * np.cos(turn)
        return np.stack([x, 400 * v, z], axis=-1)

    report = cli.report("cones", cli.table("scan.csv", scan(bracket, 2000, 0.05)))
    assert report["area"] == approx(900 * 400, rel=0.02)
