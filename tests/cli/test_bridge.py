"""Bridges, measured with SciPy on the NURBS that are written."""

import json

import numpy as np
import pytest
from cli_support import homogeneous
from scipy.interpolate import BSpline

ROOT_HALF = np.sqrt(0.5)
RING = np.array([(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)])
RING_KNOTS = [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1]
RING_WEIGHTS = np.array([1, ROOT_HALF] * 4 + [1])


def clamped(degree, inner=()):
    return [0] * (degree + 1) + list(inner) + [1] * (degree + 1)


def controls(points, weights):
    weights = np.ones(points.shape[:-1]) if weights is None else np.asarray(weights, float)
    return {
        "rational": bool(np.any(weights != 1)),
        "control_points": {
            "points": points.reshape(-1, 3).tolist(),
            "weights": weights.ravel().tolist(),
        },
    }


def curve(points, weights=None):
    degree = len(points) - 1
    item = {"type": "spline", "degree": degree, "knotvector": clamped(degree)}
    return item | controls(np.array(points, float), weights)


def surface(points, knots_u, knots_v, weights=None):
    item = {"type": "spline"} | controls(points, weights)
    for name, size, knots in zip("uv", points.shape, (knots_u, knots_v)):
        item[f"size_{name}"] = size
        item[f"degree_{name}"] = len(knots) - size - 1
        item[f"knotvector_{name}"] = knots
    return item


def save(cli, *items):
    names = []
    for name, item in zip("ab", items):
        kind = "curve" if "degree" in item else "surface"
        shape = {"type": kind, "count": 1, "data": [item]}
        names.append(cli.write(f"{name}.json", json.dumps({"shape": shape})))
    return names


def bridge(cli, first, second, *options):
    report = cli.report("bridge", *save(cli, first, second), *options, "-o", "out.json")
    return report, cli.items("out.json")[0]


def curve_jet(item, t):
    """Points, unit tangents and curvature vectors."""
    own = BSpline(item["knotvector"], homogeneous(item), item["degree"])
    a, b, c = (own(np.atleast_1d(t), order) for order in range(3))
    point = a[:, :3] / a[:, 3:]
    first = (b[:, :3] - b[:, 3:] * point) / a[:, 3:]
    second = (c[:, :3] - 2 * b[:, 3:] * first - c[:, 3:] * point) / a[:, 3:]
    speed = np.linalg.norm(first, axis=1, keepdims=True)
    tangent = first / speed
    return point, tangent, (second - tangent * np.sum(second * tangent, 1)[:, None]) / speed**2


def edge_jet(item, v):
    """A function of u on the edge at v: points, tangents, normals and shape operators."""
    net = homogeneous(item).reshape(item["size_u"], item["size_v"], 4)
    across = BSpline(item["knotvector_v"], net, item["degree_v"], axis=1)
    rows = [BSpline(item["knotvector_u"], across(v, k), item["degree_u"]) for k in range(3)]

    def at(u):
        jet = {}
        weight = rows[0](u)[:, 3:]
        for i, j in (0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2):
            value = rows[j](u, i)[:, :3]
            for (k, m), lower in jet.items():
                if k <= i and m <= j:
                    times = 2 if (i, k) == (2, 1) or (j, m) == (2, 1) else 1
                    value = value - times * rows[j - m](u, i - k)[:, 3:] * lower
            jet[i, j] = value / weight
        normal = np.cross(jet[1, 0], jet[0, 1])
        normal /= np.linalg.norm(normal, axis=1, keepdims=True)
        form = [np.sum(jet[key] * normal, 1) for key in ((2, 0), (1, 1), (1, 1), (0, 2))]
        dual = np.linalg.pinv(np.stack([jet[1, 0], jet[0, 1]], 2))
        shape = dual.transpose(0, 2, 1) @ np.stack(form, 1).reshape(-1, 2, 2) @ dual
        return jet[0, 0], jet[1, 0], normal, shape

    return at


def join(made, v, source, source_v):
    """The largest gap, angle in radians and jump of the shape operator."""
    point, _, normal, shape = edge_jet(made, v)(np.linspace(0.003, 0.997, 41))
    other, grid = edge_jet(source, source_v), np.linspace(0, 1, 401)
    u = grid[np.linalg.norm(other(grid)[0] - point[:, None], axis=2).argmin(1)]
    for _ in range(4):
        foot, tangent, *_ = other(u)
        u = u + np.sum((point - foot) * tangent, 1) / np.sum(tangent**2, 1)
        u = u % 1 if np.allclose(*other(np.array([0.0, 1.0]))[0], rtol=0, atol=1e-9) else u
    foot, _, other_normal, other_shape = other(u)
    sign = np.sign(np.sum(normal * other_normal, 1))[:, None, None]
    return (
        np.linalg.norm(point - foot, axis=1).max(),
        np.linalg.norm(np.cross(normal, other_normal), axis=1).max(),
        np.abs(shape - sign * other_shape).max(),
    )


def sheet(seed, knots_u, degree_u, y, weights=None):
    """A bumpy sheet 100 wide in x, between the two values of y."""
    size = len(knots_u) - degree_u - 1
    x = [100 * np.mean(knots_u[i + 1 : i + 1 + degree_u]) for i in range(size)]
    points = np.array([[(a, b, 0) for b in np.linspace(*y, 4)] for a in x])
    points += np.random.default_rng(seed).uniform(-3, 3, points.shape)
    return surface(points, knots_u, clamped(3), weights)


def tube(profile, turn=0.0, lean=0.0):
    """The revolution of a parabola given as (radius, z), sheared by `lean`."""
    ring = RING @ np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    points = np.array([[(r * x, r * y, z + lean * r * x) for r, z in profile] for x, y in ring])
    return surface(points, RING_KNOTS, clamped(2), np.outer(RING_WEIGHTS, np.ones(3)))


@pytest.mark.parametrize("orders", [(2, 2), (1, 2), (1, 0)])
def test_a_curve_continues_both_ends(cli, orders):
    first = curve([(0, 0, 0), (10, 8, 1), (20, 9, -3), (30, 5, 2)], [1, 2, 0.7, 1.3])
    second = curve([(90, 0, 0), (70, -20, 9), (55, -8, 4)])
    options = ["--continuity-1", f"g{orders[0]}", "--continuity-2", f"g{orders[1]}"]
    report, made = bridge(cli, first, second, *options, "--bulge-1", 1.4)
    assert (report["end-1"], report["end-2"], made["degree"]) == ("end", "end", sum(orders) + 1)
    for side, source in enumerate((first, second)):
        own, other = curve_jet(made, side), curve_jet(source, 1)
        for order in range(orders[side] + 1):
            sign = -1 if (side, order) == (1, 1) else 1
            assert own[order] == pytest.approx(sign * other[order], abs=1e-12)


def test_the_default_bulge_restores_a_missing_quarter_circle(cli):
    weights = [1, ROOT_HALF, 1]
    first = curve([(0, -50, 0), (50, -50, 0), (50, 0, 0)], weights)
    second = curve([(0, 50, 0), (-50, 50, 0), (-50, 0, 0)], weights)
    for continuity in "g1", "g2":
        _, made = bridge(
            cli, first, second, "--end-1=end", "--end-2=start", "--continuity", continuity
        )
        radii = np.linalg.norm(curve_jet(made, np.linspace(0, 1, 101))[0], axis=1)
        assert radii == pytest.approx(50, rel=4e-4)


def test_a_lopsided_corner_gets_no_inflection(cli):
    first, second = curve([(-50, 0, 0), (0, 0, 0)]), curve([(80, 10, 0), (80, 60, 0)])
    for continuity in "g1", "g2":
        _, made = bridge(cli, first, second, "--continuity", continuity)
        _, tangent, curvature = curve_jet(made, np.linspace(0.01, 0.99, 99))
        assert np.all(np.cross(tangent, curvature)[:, 2] > 0)


CUBIC = clamped(3, [0.3, 0.55])
PRODUCTS = np.outer([1, 0.8, 1.2, 1], [1, 1.5, 0.9, 1.1])
BACKWARDS = sheet(2, clamped(2, [0.4]), 2, (90, 150), PRODUCTS)
BACKWARDS["control_points"]["points"] = [
    (100 - x, y + 0.3 * x, z + 20) for x, y, z in BACKWARDS["control_points"]["points"]
]
EXACT = {
    "unlike": (sheet(1, CUBIC, 3, (0, 50)), BACKWARDS),
    "tubes": (
        tube([(30, 0), (36, 20), (30, 40)]),
        tube([(15, 80), (12, 100), (16, 120)], turn=1.0, lean=0.4),
    ),
}


@pytest.mark.parametrize("case", EXACT)
def test_a_surface_is_exact(cli, case):
    first, second = EXACT[case]
    report, made = bridge(cli, first, second, "--bulge-2", 0.7)
    assert (report["edge-1"], report["edge-2"]) == ("v-end", "v-start")
    assert max(*join(made, 0, first, 1), *join(made, 1, second, 0)) < 1e-10
    assert max(report["gap"], report["angle_degrees"], report["curvature_jump"]) < 1e-7
    # It faces the way the first surface does.
    u = np.array([0.3])
    assert edge_jet(made, 0)(u)[2] == pytest.approx(edge_jet(first, 1)(u)[2], abs=1e-9)


@pytest.mark.parametrize("pairing", ["parameter", "length"])
def test_free_weights_are_met_within_the_tolerance(cli, pairing):
    first = sheet(3, CUBIC, 3, (0, 50), np.random.default_rng(4).uniform(0.7, 1.4, (6, 4)))
    report, made = bridge(cli, first, BACKWARDS, "--pairing", pairing, "--tolerance", 1e-5)
    gap, angle, jump = np.max([join(made, 0, first, 1), join(made, 1, BACKWARDS, 0)], 0)
    assert gap < 1e-5 and angle < 1e-5 and jump < 1e-4
    assert 0.9 * np.degrees(angle) <= report["angle_degrees"] < 1e-3


def test_g1_leaves_a_jump_that_is_reported(cli):
    first, second = EXACT["unlike"]
    report, made = bridge(cli, first, second, "--continuity", "g1")
    gap, angle, jump = np.max([join(made, 0, first, 1), join(made, 1, second, 0)], 0)
    assert made["degree_v"] == 3 and max(gap, angle) < 1e-10
    assert report["curvature_jump"] == pytest.approx(jump, rel=0.3)


def test_the_direction_is_untwisted_until_it_is_flipped(cli):
    names = save(cli, sheet(1, CUBIC, 3, (0, 50)), BACKWARDS)
    assert cli.run("bridge", *names, "-o", "kept.batten").stderr == ""
    assert cli.objects("kept.batten")[-1].tag == "bridge-surface"
    assert "folds over" in cli.run("bridge", *names, "--flip").stderr


def test_refusals(cli):
    line, flat = curve([(0, 0, 0), (10, 0, 0)]), sheet(1, CUBIC, 3, (0, 50))
    assert "meet already" in cli.refusal("bridge", *save(cli, line, curve([(10, 0, 0), (9, 9, 0)])))
    assert "one of each" in cli.refusal("bridge", *save(cli, line, flat))
    cone = tube([(30, 80), (15, 90), (0, 100)])
    assert "single point" in cli.refusal("bridge", *save(cli, flat, cone), "--edge-2", "v-end")


def moved(item, factor, offset):
    points = np.array(item["control_points"]["points"]) * factor + offset
    return item | {"control_points": item["control_points"] | {"points": points.tolist()}}


@pytest.mark.parametrize("factor, offset", [(1e-3, 0), (3e3, 1e7)])
def test_size_and_place_do_not_matter(cli, factor, offset):
    _, plain = bridge(cli, *EXACT["tubes"])
    _, made = bridge(cli, *(moved(item, factor, offset) for item in EXACT["tubes"]))
    expected = homogeneous(moved(plain, factor, offset))
    assert homogeneous(made) == pytest.approx(expected, abs=1e-6 * factor)
