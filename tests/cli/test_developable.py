"""Developables, measured with SciPy on the NURBS that are written."""

import json

import numpy as np
import pytest
from cli_support import CASES, bezier_shape, homogeneous, unit
from scipy.interpolate import BSpline

NET = np.array([(0, 0, 0), (100, 0, 0), (200, 100, 10), (250, 250, 90)], float)
CUBIC = BSpline([0] * 4 + [1] * 4, NET, 3)
T = np.linspace(0, 1, 1501)


@pytest.fixture
def cubic(cli):
    return cli.write("cubic.json", bezier_shape("curve", NET))


def make(cli, *words):
    """The report, both edges, and the unit normals along them."""
    report = cli.report("developable", *words, "-o", "out.json")
    (item,) = cli.items("out.json")
    knots = np.array(item["knotvector_u"])
    rails = BSpline(knots / knots[-1], homogeneous(item).reshape(-1, 2, 4), item["degree_u"])
    at, rate = rails(T), rails(T, 1)
    ends = at[..., :3] / at[..., 3:]
    rulings = ends[:, 1:] - ends[:, :1]
    return report, ends, unit(np.cross(rate[..., :3] - ends * rate[..., 3:], rulings))


def twist(normals):
    return np.degrees(np.linalg.norm(np.cross(normals[:, 0], normals[:, 1]), axis=1).max())


def test_tangent_surface(cli, cubic):
    report, ends, normals = make(cli, cubic, "--kind", "tangent", "--near", 20, "--far", 150)
    true = CUBIC(T)[:, None] + np.array([20, 150])[:, None] * unit(CUBIC(T, 1))[:, None]
    error = np.linalg.norm(ends - true, axis=2).max()
    print(error, report["nurbs_error"], twist(normals))
    assert error <= report["nurbs_error"] <= min(0.001, 1.1 * error)
    assert report["max_twist_degrees"] == pytest.approx(twist(normals), rel=0.3)
    assert twist(normals) < 0.01


@pytest.mark.parametrize("angle", [55, 125])
def test_constant_slope_on_a_climbing_curve(cli, cubic, angle):
    words = "--kind", "slope", "--axis", "z", "--angle", angle, "--height", 30
    _, ends, normals = make(cli, cubic, *words)
    slopes = np.degrees(np.arccos(np.abs(normals[..., 2])))
    print(np.abs(slopes - 55).max())
    assert np.abs(slopes - 55).max() < 0.001
    assert np.allclose(ends[:, 0], CUBIC(T), rtol=0, atol=1e-9)
    assert np.allclose(ends[:, 1, 2] - ends[:, 0, 2], 30, rtol=0, atol=1e-9)
    assert (ends[0, 1, 1] > 0) == (angle < 90)


def test_a_slope_on_an_arc_is_an_exact_cone(cli):
    arc = CASES / "semicircle.json"
    report, ends, _ = make(cli, arc, "--kind", "slope", "--angle", 45, "--height", 0.25)
    centre = (ends[0, 0] + ends[-1, 0]) / 2
    radii = np.linalg.norm((ends - centre)[..., :2], axis=2)
    assert report["nurbs_error"] == 0 and report["degree_u"] == 2
    assert np.allclose(np.abs(radii[:, 1] - radii[:, 0]), 0.25, rtol=0, atol=1e-12)


def test_cone_stays_live_and_warns_beyond_its_apex(cli, cubic):
    words = cubic, "--kind", "cone", "--apex", "0 300 400"
    _, ends, _ = make(cli, *words, "--from", 0.25, "--to", 0.75)
    assert np.allclose(ends[:, 1], 0.25 * CUBIC(T) + 0.75 * np.array([0, 300, 400]))
    cli.run("developable", *words, "--to", 1.5, "-o", "cone.batten")
    assert "edge of regression enters the panel at" in cli.run("analyze", "cone.batten").stderr


def test_envelope_touches_its_family_of_planes(cli):
    angles = np.radians([-80, -50, -15, 20, 45, 80])
    out = np.column_stack([np.sin(angles), 0 * angles, np.cos(angles)])
    points, given = 1e5 + 60 * out, unit(
        out + np.outer([0.1, 0.2, 0.25, 0.25, 0.2, 0.1], (0, 1, 0))
    )
    rows = "\n".join(",".join(map(str, row)) for row in np.hstack([points, given]).tolist())
    table = cli.write("planes.csv", "x,y,z,tx,ty,tz\n" + rows)
    cuts = "--start", "1e5 99970 1e5", "--end", "1e5 100030 1e5"
    _, ends, normals = make(cli, table, "--kind", "planes", *cuts)
    planes = np.column_stack([given, (given * points).sum(axis=1)])
    family = BSpline(np.array([0, 0, 0, 0, 1, 2, 3, 3, 3, 3]) / 3, planes, 3)(T)
    gaps = (ends * family[:, None, :3]).sum(axis=2) - family[:, 3:]
    print(np.abs(gaps).max(), twist(normals))
    assert np.abs(gaps).max() < 1e-9 and twist(normals) < 1e-8
    assert np.allclose(ends[..., 1], (99970, 100030), rtol=0, atol=1e-8)


def test_refusals_name_cause_and_place(cli, cubic):
    def refusal(source, *words):
        return cli.refusal("developable", source, "--kind", *words, "-o", "out.json")

    line = cli.write("line.json", bezier_shape("curve", [(0, 0, 0), (10, 0, 0)]))
    bent = json.loads(bezier_shape("curve", [(0, 0, 0), (10, 0, 0), (10, 5, 0)]))
    bent["shape"]["data"][0] |= {"degree": 1, "knotvector": [0, 0, 1, 2, 2]}
    parallel = "x,y,z,tx,ty,tz\n0,0,0,0,0,1\n1,0,1,0,0,1\n2,0,3,0,0,1\n"
    assert "steeper than the slope at (" in refusal(cubic, "slope", "--axis", "z", "--angle", 10)
    assert "straight" in refusal(line, "tangent")
    assert "corner at (10, 0, 0)" in refusal(cli.write("bent.json", json.dumps(bent)), "slope")
    assert "near plane 1" in refusal(cli.write("parallel.csv", parallel), "planes")
