"""`join` on two curves or two surfaces, judged by SciPy on what it writes."""

import json
import math

import numpy as np
import pytest
from scipy.interpolate import BSpline

from cli_support import bezier_shape, curve_points, dot, homogeneous, spline, surface_points, unit

ALONG = np.linspace(0, 1, 23)


def knots(degree, inner=(), domain=(0, 1)):
    return list(np.interp([0] * (degree + 1) + list(inner) + [1] * (degree + 1), [0, 1], domain))


def patch(points, degrees, inner=((), ()), weights=None, domain=(0, 1)):
    item = {"control_points": {"points": points.reshape(-1, 3).tolist()}}
    if weights is not None:
        item["control_points"]["weights"] = weights.ravel().tolist()
    item["rational"] = weights is not None
    for axis, letter in enumerate("uv"):
        item[f"degree_{letter}"], item[f"size_{letter}"] = degrees[axis], points.shape[axis]
        item[f"knotvector_{letter}"] = knots(degrees[axis], inner[axis], domain)
    return item


def sheet(seed, xs, degrees=(3, 3), inner=((), ()), ys=(0, 40), skew=0, wild=0, domain=(0, 1)):
    """A bumpy patch whose u runs with x."""
    rng = np.random.default_rng(seed)
    sites = [
        np.convolve(knots(degree, own)[1:-1], np.ones(degree) / degree, "valid")
        for degree, own in zip(degrees, inner)
    ]
    x, y = np.meshgrid(*map(np.interp, sites, [[0, 1]] * 2, [xs, ys]), indexing="ij")
    points = np.stack([x, y + skew * x, x * x / 300 + np.sin(y / 20)], axis=-1)
    weights = np.exp(rng.uniform(-wild, wild, x.shape)) if wild else None
    return patch(points + rng.normal(0, 0.3, points.shape), degrees, inner, weights, domain)


def transposed(item):
    def turn(values):
        grid = np.array(values).reshape(item["size_u"], item["size_v"], -1)
        return grid.swapaxes(0, 1).reshape(np.shape(values)).tolist()

    swap = {"_u": "_v", "_v": "_u"}
    result = {key[:-2] + swap.get(key[-2:], key[-2:]): value for key, value in item.items()}
    result["control_points"] = {key: turn(value) for key, value in item["control_points"].items()}
    return result


def write(cli, *items, name="in.json", kind="surface"):
    return cli.write(name, json.dumps({"shape": {"type": kind, "data": items}}))


def join(cli, items, *options, kind="surface"):
    report = cli.report("join", write(cli, *items, kind=kind), *options, "-o", "out.json")
    return report, *cli.items("out.json")


def jet(item, u, v=ALONG):
    """S, Su, Sv, Suu, Suv and Svv along a line of constant u; parameters are shares."""
    net = homogeneous(item).reshape(item["size_u"], item["size_v"], 4)
    us, vs = item["knotvector_u"], item["knotvector_v"]

    def part(i, j):
        row = BSpline(us, net, item["degree_u"])(np.interp(u, [0, 1], [us[0], us[-1]]), i)
        return BSpline(vs, row, item["degree_v"])(np.interp(v, [0, 1], [vs[0], vs[-1]]), j)

    h = [part(*order) for order in [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]]
    m, w = [each[:, :3] for each in h], [each[:, 3:] for each in h]
    s = m[0] / w[0]
    su, sv = (m[1] - w[1] * s) / w[0], (m[2] - w[2] * s) / w[0]
    suu = (m[3] - 2 * w[1] * su - w[3] * s) / w[0]
    suv = (m[4] - w[1] * sv - w[2] * su - w[4] * s) / w[0]
    return np.array([s, su, sv, suu, suv, (m[5] - 2 * w[2] * sv - w[5] * s) / w[0]])


def crossing(derivatives):
    """The point, and the direction and the normal curvature vector across the line."""
    s, su, sv, suu, suv, svv = derivatives
    slant = dot(su, sv) / dot(sv, sv)
    across, normal = su - slant * sv, unit(np.cross(su, sv))
    bend = dot(suu - 2 * slant * suv + slant**2 * svv, normal) / dot(across, across)
    return np.array([s, unit(across), bend * normal])


def misfit(a, b):
    """The gap, the angle in radians and the curvature jump between two jets."""
    return np.linalg.norm(crossing(a) - crossing(b), axis=-1).max(axis=-1)


PAIRS = {
    "beziers": (sheet(1, (-40, 0), (2, 4)), sheet(2, (1, 50), (1, 3), skew=0.3)),
    "knots": (
        sheet(3, (-40, 0), (3, 3), ([0.4], [0.3, 0.6])),
        sheet(4, (1, 50), (2, 4), ([0.2, 0.5], [0.45, 0.6]), domain=(2, 5)),
    ),
    "weights": (
        sheet(5, (-40, 0), (3, 2), wild=0.15),
        sheet(6, (1, 50), (3, 3), ([], [0.5]), wild=0.15),
    ),
}


@pytest.mark.parametrize("pair", PAIRS)
@pytest.mark.parametrize("order, move", [(0, "second"), (1, "first"), (2, "second"), (2, "both")])
def test_surfaces_meet_exactly_and_the_far_halves_stay(cli, pair, order, move):
    before = PAIRS[pair]
    report, a, b = join(cli, before, f"--continuity=g{order}", "--move", move, "--reach", 0.5)
    left = misfit(jet(a, 1), jet(b, 0))
    assert left[: order + 1].max() < 1e-10 and all(left[order + 1 :] > 1e-4)
    reported = [report["gap"], math.radians(report["angle_degrees"]), report["curvature_jump"]]
    assert reported == pytest.approx(left, rel=0.1, abs=1e-9)

    moves = [
        np.linalg.norm(surface_points(new, 81) - surface_points(old, 81), axis=-1)
        for new, old in zip([a, b], before)
    ]
    assert moves[0][:41].max() < 1e-11 and moves[1][40:].max() < 1e-11
    assert [each.max() > 0.1 for each in moves] == [move != "second", move != "first"]
    assert report["moved"] == pytest.approx(np.max(moves), rel=0.02)


def test_the_change_fades_without_a_step_in_curvature(cli):
    before = PAIRS["beziers"]
    _, _, b = join(cli, before, "--continuity", "g2", "--reach", 0.3)
    assert jet(b, 0.3 - 1e-10) == pytest.approx(jet(before[1], 0.3), abs=1e-4)
    _, _, b = join(cli, before, "--continuity", "g2", "--reach", 1)
    assert jet(b, 1) == pytest.approx(jet(before[1], 1), abs=1e-9)


def test_the_reach_is_long_for_a_gap_and_short_for_a_curvature(cli):
    def reach(*points):
        line = json.loads(bezier_shape("curve", points))["shape"]["data"][0]
        cli.run("join", write(cli, ARC, line, kind="curve"), "-o", "out.batten")
        return float(cli.objects("out.batten")[-1].get("reach"))

    assert reach([14, 2, 0], [14, 20, 0]) == 1
    assert reach([10, 0, 0], [10, 200, 0]) <= 0.15


def test_edges_are_found_whichever_way_they_run(cli):
    backwards = transposed(sheet(7, (50, 1), ys=(40, 0), inner=([], [0.3])))
    _, a, b = join(cli, [PAIRS["knots"][0], backwards], "--continuity", "g2")
    turned = jet(transposed(b), 1, 1 - ALONG) * np.reshape([1, -1, -1, 1, 1, 1], (6, 1, 1))
    assert misfit(jet(a, 1), turned).max() < 1e-10


@pytest.mark.parametrize("pair", ["knots", "weights"])
def test_c2_gives_equal_derivatives_over_the_two_domains(cli, pair):
    _, a, b = join(cli, PAIRS[pair], "--continuity", "c2")
    assert jet(b, 0)[[0, 1, 3]] == pytest.approx(jet(a, 1)[[0, 1, 3]], abs=1e-9)


def test_kahmanns_parameters_are_recovered_and_can_be_changed(cli):
    tuned = ["--stretch", 1.5, "--shear-start", 0.2, "--shear-end", -0.1, "--bias", 0.3]
    plain, _, _ = join(cli, PAIRS["beziers"], "--continuity", "g2")
    report, a, b = join(cli, PAIRS["beziers"], "--continuity", "g2", "--drift-end", 0.2, *tuned)
    assert report["alpha"] == pytest.approx(1.5 * plain["alpha"])
    assert report["moved"] > plain["moved"]
    q = np.interp(ALONG, [0, 1], [report["beta"], report["gamma"]])[:, None]
    assert jet(b, 0)[1] == pytest.approx(report["alpha"] * jet(a, 1)[1] + q * jet(a, 1)[2])
    assert misfit(jet(a, 1), jet(b, 0)).max() < 1e-10

    again, _, _ = join(cli, [a, b], "--continuity", "g2", "--move", "second")
    assert again["moved"] < 1e-10
    assert again["beta"] == pytest.approx(report["beta"])


def test_a_slant_against_cubic_knots_is_kept_only_within_a_tolerance(cli):
    pair = [PAIRS["knots"][0], sheet(8, (1, 50), skew=0.5)]
    assert "Keep slant" in cli.run("join", write(cli, *pair), "--continuity", "g2").stderr
    exact, _, _ = join(cli, pair, "--continuity", "g2")
    report, a, b = join(cli, pair, "--continuity", "g2", "--keep-slant")
    dense = np.r_[np.linspace(0, 1, 400), 0.3, 0.6]
    gap, angle, jump = misfit(jet(a, 1, dense), jet(b, 0, dense))
    assert max(gap, angle) < 1e-10 and jump < math.radians(0.01) / 4.9
    assert report["moved"] < exact["moved"]
    assert np.unique(b["knotvector_v"][4:-4], return_counts=True)[1].max() < b["degree_v"]


def body(profile, turn=0.0):
    angles = turn + np.arange(9) % 8 * math.pi / 4
    weights = np.where(np.arange(9) % 2, math.sqrt(0.5), 1)
    x, y = np.cos(angles) / weights, np.sin(angles) / weights
    points = np.array([np.column_stack([r * x, r * y, 0 * x + z]) for r, z in profile])
    inner = ([], np.repeat([0.25, 0.5, 0.75], 2))
    return patch(points, (len(profile) - 1, 2), inner, np.tile(weights, (len(profile), 1)))


def test_revolved_bodies_stay_round(cli):
    lower, upper = [(10, -30), (25, -15), (20, 0)], [(19, 1), (18, 10), (10, 20), (0, 20)]
    _, a, b = join(cli, [body(lower), body(upper, math.pi / 2)], "--continuity", "g2")
    v = np.linspace(0.01, 0.7, 9)
    assert misfit(jet(a, 1, v + 0.25), jet(b, 0, v)).max() < 1e-10
    assert np.ptp(np.linalg.norm(surface_points(b)[..., :2], axis=-1), axis=1).max() < 1e-11


def test_a_short_edge_meets_the_stretch_beside_it_far_from_the_origin(cli):
    flat = np.array([[[x, y, 0] for y in (0, 100)] for x in (-40, 0)]) + 1e6
    short = np.array([[[x, y, x / 5] for y in (30, 50)] for x in (1, 30)]) + 1e6
    _, _, b = join(cli, [patch(flat, (1, 1)), patch(short, (1, 1))])
    s, su = jet(b, 0)[:2]
    assert s - 1e6 == pytest.approx(np.outer(30 + 20 * ALONG, [0, 1, 0]), abs=1e-7)
    assert abs(unit(su)[:, 2]).max() < 1e-9


def test_a_second_match_warns_if_it_spoils_the_first(cli):
    middle = sheet(9, (1, 50))
    cli.run("join", write(cli, sheet(1, (-40, 0)), middle), "-o", "one.batten")
    far = write(cli, sheet(10, (51, 90)), name="far.json")
    beside = write(cli, sheet(11, (1, 50), ys=(-40, -1)), name="beside.json")
    assert cli.run("join", far, "one.batten", "--reach", 1, "-o", "two.batten").stderr == ""
    cli.run("convert", "two.batten", "-o", "two.json")
    right, left, twice = cli.items("two.json")
    assert misfit(jet(left, 1), jet(twice, 0))[:2].max() < 1e-10
    assert misfit(jet(twice, 1), jet(right, 0))[:2].max() < 1e-10
    assert "spoils the join" in cli.run("join", beside, "one.batten").stderr


ARC = {
    "rational": True,
    "degree": 2,
    "knotvector": knots(2),
    "control_points": {
        "points": [[0, -10, 0], [10, -10, 0], [10, 0, 0]],
        "weights": [1, math.sqrt(0.5), 1],
    },
}


@pytest.mark.parametrize("tuning", [[], ["--stretch", 2, "--bias", -1]])
def test_a_line_takes_up_the_curvature_of_an_arc(cli, tuning):
    line = json.loads(bezier_shape("curve", [[5, 30, 2], [11, 1, 0]]))["shape"]["data"][0]
    report, _, b = join(cli, [ARC, line], "--continuity", "g2", *tuning, kind="curve")
    h = [spline(b)(1, k) for k in range(3)]
    point = h[0][:3] / h[0][3]
    first = (h[1][:3] - h[1][3] * point) / h[0][3]
    second = (h[2][:3] - 2 * h[1][3] * first - h[2][3] * point) / h[0][3]
    assert np.r_[point, unit(first)] == pytest.approx([10, 0, 0, 0, -1, 0], abs=1e-12)
    assert second[[0, 2]] / (first @ first) == pytest.approx([-0.1, 0], abs=1e-12)
    assert curve_points(b, 3)[0] == pytest.approx([5, 30, 2])
    assert max(report["gap"], report["angle_degrees"], report["curvature_jump"]) < 1e-10


def test_what_cannot_be_joined_is_refused(cli):
    line = [[0, 0], [10, 0]]
    for curves, cause in [
        ([line], "two curves"),
        ([line, [[100, 0], [110, 0]]], "90 mm apart"),
        ([line + [[10, 0]], [[11, 0], [20, 5]]], "no direction"),
        ([line, [[11, 0], [20, 5], [20, -5], [11, 0]]], "no open edge or end"),
    ]:
        name = cli.write("in.json", bezier_shape("curve", *curves))
        assert cause in cli.refusal("join", name, "-o", "out.json")
    assert "--reach" in cli.refusal("join", name, "--reach", 0, status=2)
