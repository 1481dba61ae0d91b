"""Patches joined round a vertex, judged by SciPy from the files that are written."""

import json

import numpy as np
import pytest
from scipy.interpolate import BSpline

from cli_support import CASES, dot, homogeneous, unit

ALONG = np.linspace(0, 1, 101)


class Patch:
    """A surface item, evaluated on grids of fractions of its domain."""

    def __init__(self, item):
        self.net = homogeneous(item).reshape(item["size_u"], item["size_v"], 4)
        self.points = self.net[..., :3] / self.net[..., 3:]
        self.bases = [(np.array(item["knotvector_" + d]), item["degree_" + d]) for d in "uv"]

    def grid(self, u, v, du=0, dv=0):
        """Derivatives are right for polynomial patches only."""
        values = self.net
        for axis, (at, order) in enumerate([(u, du), (v, dv)]):
            knots, degree = self.bases[axis]
            spline = BSpline((knots - knots[0]) / np.ptp(knots), values, degree, axis=axis)
            values = spline(np.atleast_1d(at), order)
        return values[..., :3] / (values[..., 3:] if du + dv == 0 else 1)

    def normals(self, u, v):
        return unit(np.cross(self.grid(u, v, 1, 0), self.grid(u, v, 0, 1)))

    def edges(self):
        """For each edge: points, normals, and mean curvature times the normal."""
        for u, v in [(0, ALONG), (1, ALONG), (ALONG, 0), (ALONG, 1)]:
            orders = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
            s, su, sv, suu, suv, svv = (self.grid(u, v, *o).reshape(-1, 3) for o in orders)
            n = unit(np.cross(su, sv))
            e, f, g = dot(su, su), dot(su, sv), dot(sv, sv)
            yield s, n, n * dot(g * suu - 2 * f * suv + e * svv, n) / (2 * (e * g - f * f))


def largest(vectors):
    return np.linalg.norm(vectors, axis=-1).max()


def read(path):
    return [Patch(item) for item in json.loads(path.read_text())["shape"]["data"]]


def seams(patches):
    """The largest gap, angle in degrees and jump. Where two patches are tangent, the jump in the
    curvature across their seam is twice that in the mean curvature."""
    edges = [edge for patch in patches for edge in patch.edges()]
    size = largest(edges[0][0] - edges[0][0][0])
    found = [
        (largest(a[0] - b[0][::way]), largest(np.cross(a[1], b[1][::way])))
        + (2 * largest(a[2] - b[2][::way]),)
        for i, a in enumerate(edges)
        for b in edges[:i]
        for way in (1, -1)
        if abs(a[0][50] - b[0][50]).max() < 1e-3 * size
        and abs(a[0][0] - b[0][::way][0]).max() < 1e-3 * size
    ]
    assert len(found) == len(patches)
    gap, sine, jump = np.max(found, axis=0)
    return gap, np.degrees(np.arcsin(min(sine, 1))), jump


def item_of(points, degrees, knots, weights=None):
    item = {"rational": weights is not None}
    item["control_points"] = {"points": points.reshape(-1, 3).tolist()}
    if weights is not None:
        item["control_points"]["weights"] = weights.ravel().tolist()
    for d, name in enumerate("uv"):
        item["degree_" + name], item["size_" + name] = int(degrees[d]), points.shape[d]
        item["knotvector_" + name] = list(map(float, knots[d]))
    return item


def random_star(count, seed, inner=0, noise=0.3, regular=False, rational=False):
    """Patches near a saddle-like dome, shuffled and turned, each with bases of its own."""
    rng = np.random.default_rng(seed)
    angles = (np.arange(count + 1) + rng.uniform(-0.12, 0.12, count + 1) * (not regular)) / count
    rays = 80 * np.exp(2j * np.pi * angles)
    rays[-1] = rays[0]
    items = []
    for k in rng.permutation(count):
        degrees = rng.integers(3, 6, 2)
        inside = [np.sort(rng.choice(np.arange(1, 6) / 6, inner, replace=False)) for _ in "uv"]
        knots = [np.r_[[0] * (p + 1), t, [1] * (p + 1)] for p, t in zip(degrees, inside)]
        sites = [np.convolve(t[1:-1], np.ones(p) / p, "valid") for p, t in zip(degrees, knots)]
        u, v = np.meshgrid(*sites, indexing="ij")
        far = 100 * np.sqrt(rays[k + 1] / rays[k]) * rays[k] / 80
        flat = u * (1 - v) * rays[k] + v * (1 - u) * rays[k + 1] + u * v * far
        points = np.stack([flat.real, flat.imag, flat.imag**2 / 900 - flat.real**2 / 400], -1)
        for axis in 0, 1:
            matrix = BSpline.design_matrix(sites[axis].clip(0, 1), knots[axis], degrees[axis])
            points = np.tensordot(np.linalg.inv(matrix.toarray()), points, (1, 1 * axis))
            points = points.swapaxes(0, axis)
        points[:-1, :-1] += rng.uniform(-noise, noise, points[:-1, :-1].shape)
        for axis in np.flatnonzero(rng.integers(0, 2, 2)):
            points, knots[axis] = np.flip(points, axis), 1 - knots[axis][::-1]
        if rng.integers(0, 2):
            points, degrees, knots = points.swapaxes(0, 1), degrees[::-1], knots[::-1]
        weights = rng.uniform(0.97, 1.03, points.shape[:2]) if rational else None
        items.append(item_of(points, degrees, [2 + 3 * knots[0], knots[1]], weights))
    return items


def write(cli, items):
    cli.write("in.json", json.dumps({"shape": {"type": "surface", "data": items}}))
    return cli.folder / "in.json"


def join(cli, source, *options):
    """Checks what holds for every smooth star; returns the report and the patches."""
    report = cli.report("join", source, *options, "-o", "out.json")
    before, after = read(source), read(cli.folder / "out.json")
    gap, angle, jump = seams(after)
    assert max(gap, report["gap"]) < 1e-9 and max(angle, report["angle_degrees"]) < 1e-6
    assert report["curvature_jump"] == pytest.approx(jump, rel=0.1, abs=1e-9)
    grid = ALONG[::4]
    for old, new in zip(before, after):
        assert largest(old.grid(grid, grid) - new.grid(grid, grid)) <= report["moved"] + 1e-9
        assert dot(old.normals(grid, grid), new.normals(grid, grid)).min() > 0.5
        assert [t[[0, -1]].tolist() for t, _ in old.bases] == [
            t[[0, -1]].tolist() for t, _ in new.bases
        ]
    return report, before, after


@pytest.mark.parametrize("name", ["star-5.json", "star-6.json"])
def test_the_cases_meet_their_figures(cli, name):
    jumps, grid = [], ALONG[::2]
    for continuity in "g1", "g2":
        report, before, after = join(cli, CASES / name, "--continuity", continuity)
        moves = np.array([new.points - old.points for old, new in zip(before, after)])
        assert report["moved"] == pytest.approx(largest(moves)) and report["moved"] < 4
        assert not moves[:, -1, -1].any() and not moves[:, 0, -1].any()
        assert not moves[:, -1, 0].any()
        turn = max(
            np.degrees(np.arccos(dot(a.normals(grid, grid), b.normals(grid, grid)).min()))
            for a, b in zip(before, after)
        )
        assert report["turned_degrees"] == pytest.approx(turn, rel=0.02)
        jumps.append(seams(after)[2])
    assert jumps[1] < jumps[0] / 10


@pytest.mark.parametrize("count", range(3, 13))
def test_any_number_in_any_order_with_gaps_and_bases_of_their_own(cli, count):
    report, _, _ = join(cli, write(cli, random_star(count, count, inner=int(count % 3 == 0))))
    assert report["moved"] < 2


@pytest.mark.parametrize("noise", [0, 1e-5])
def test_four_seams_that_cross_in_straight_lines(cli, noise):
    items = random_star(4, 1, noise=noise, regular=True)
    for item in items:
        for point in item["control_points"]["points"]:
            point[0] += 2e-4 * point[0] * point[1] ** 2 / 10 + 1e-3 * abs(point[0] * point[1])
            point[2] += 0.02 * abs(point[0])
    report, _, _ = join(cli, write(cli, items))
    assert report["moved"] < 2


def test_splines_lose_most_of_their_jump(cli):
    source = write(cli, random_star(4, 2, inner=1))
    tangent, _, _ = join(cli, source)
    even, _, _ = join(cli, source, "--continuity", "g2")
    assert even["curvature_jump"] < tangent["curvature_jump"] / 10


def test_rational_patches_are_replaced_by_splines(cli):
    report, _, after = join(cli, write(cli, random_star(3, 3, rational=True)))
    assert report["moved"] < 3 and all((patch.net[..., 3] == 1).all() for patch in after)


def test_outer_edges_can_be_kept(cli):
    _, before, after = join(cli, write(cli, random_star(5, 4)), "--keep-edges")
    for old, new in zip(before, after):
        moves = sorted(largest(a[0] - b[0]) for a, b in zip(old.edges(), new.edges()))
        assert moves[1] < 1e-9 < moves[2]


def test_a_smooth_star_is_left_alone_and_stays_live(cli):
    cli.report("join", CASES / "star-6.json", "-o", "star.batten")
    cli.report("convert", "star.batten", "-o", "once.json")
    report, before, after = join(cli, cli.folder / "once.json")
    assert report["moved"] == 0
    assert all((old.net == new.net).all() for old, new in zip(before, after))


def test_g0_closes_gaps_and_leaves_creases(cli):
    source = write(cli, random_star(5, 5))
    report = cli.report("join", source, "--continuity", "g0", "-o", "out.json")
    gap, angle, _ = seams(read(cli.folder / "out.json"))
    assert gap < 1e-9 and report["moved"] < 0.7
    assert angle > 0.5 and report["angle_degrees"] == pytest.approx(angle, rel=0.01)


def test_a_hull_far_from_the_origin_is_joined_like_a_small_part(cli):
    items = json.loads((CASES / "star-5.json").read_text())["shape"]["data"]
    small = cli.report("join", CASES / "star-5.json")
    for item in items:
        control = item["control_points"]
        control["points"] = (np.array(control["points"]) * 1000 + 1e7).tolist()
    large = cli.report("join", write(cli, items))
    assert large["moved"] == pytest.approx(1000 * small["moved"], rel=1e-4)
    assert large["angle_degrees"] < 1e-6


def test_what_is_no_star_is_refused(cli):
    items = json.loads((CASES / "star-6.json").read_text())["shape"]["data"]
    ends = Patch(items[2]).points
    opening = np.linalg.norm(ends[0, -1] - ends[-1, 0])
    message = cli.refusal("join", write(cli, items[:2] + items[3:]))
    assert f"gap of {opening:.4g} mm between patches 2 and 3" in message
    assert "from 3 to 12 patches" in cli.refusal("join", write(cli, random_star(13, 0)))

    items[1]["control_points"]["points"][31][2] += 3
    assert "kink" in cli.refusal("join", write(cli, items), "--keep-edges")


def test_a_fold_is_refused(cli):
    items = json.loads((CASES / "star-5.json").read_text())["shape"]["data"]
    items[0]["control_points"]["points"][18][1] -= 120
    options = "--continuity", "g0", "--widest-gap", 100
    assert "patch 5 would fold" in cli.refusal("join", write(cli, items), *options)
