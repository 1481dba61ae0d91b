"""The verb arcs. Every path is rebuilt from the written file alone."""

import csv
import json
import re

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation

from cli_support import CASES, bezier_shape, curve_points, parse_json, unit

HELIX = CASES / "helix.json"
WAVE = np.array([[0, 0, 0], [60, 50, 0], [10, -60, 0], [90, 10, 0]])


def one_way(points, line):
    nearest = cKDTree(line).query(points)[1]
    gaps = []
    for index in np.clip([nearest - 1, nearest], 0, len(line) - 2):
        offsets, steps = points - line[index], line[index + 1] - line[index]
        shares = np.clip((offsets * steps).sum(axis=1) / (steps * steps).sum(axis=1), 0, 1)
        gaps.append(np.linalg.norm(offsets - shares[:, None] * steps, axis=1))
    return np.min(gaps, axis=0).max()


def apart(pieces, curve):
    path = np.vstack([pieces[0][:1]] + [piece[1:] for piece in pieces])
    return max(one_way(path, curve), one_way(curve, path))


def source_points(cli, path):
    item = parse_json((cli.folder / path).read_text())["shape"]["data"][0]
    return curve_points({"rational": False, **item}, 20001)


def turn(vector, axis, angles):
    return Rotation.from_rotvec(np.multiply.outer(angles, axis)).apply(vector)


def run_gcode(text):
    """The points of each cutting move in mm, and the largest mismatch of radii as written."""
    at, pieces, mismatch, codes = np.zeros(3), [], 0, set()
    for line in re.sub(r"\([^()\n]*\)", "", text).splitlines():
        assert re.fullmatch(r"([GM]\d+ ?|[XYZIJKF]-?\d+\.\d+ ?)*", line)
        words = {word[0]: float(word[1:]) for word in line.split()}
        codes |= {word for word in line.split() if word[0] == "G"}
        end = np.array([words.get(letter, old) for letter, old in zip("XYZ", at)])
        if words.get("G") == 1:
            pieces.append(np.array([at, end]))
        elif words.get("G") in (2, 3):
            axis = np.eye(3)[2 if "G17" in codes else 1 if "G18" in codes else 0]
            axis = axis if words["G"] == 3 else -axis
            centre = at + [words.get(letter, 0) for letter in "IJK"]
            a, b = at - centre, end - centre
            sweep = np.arctan2(np.cross(a, b) @ axis, a @ b) % (2 * np.pi)
            mismatch = max(mismatch, abs(np.linalg.norm(a) - np.linalg.norm(b)))
            pieces.append(centre + turn(a, axis, np.linspace(0, sweep, 500)))
        at = end
    assert text.endswith("M2\n")
    return [piece * (25.4 if "G20" in codes else 1) for piece in pieces], mismatch


def bend(rows):
    """Follows the first four columns from the start of the first row."""

    def vector(row, prefix):
        return np.array([float(row[prefix + letter]) for letter in "xyz"])

    at, tangent, pieces = vector(rows[0], ""), vector(rows[0], "t"), []
    normal = next(vector(row, "n") for row in rows if row["kind"] != "line")
    for row in rows:
        angle = np.radians(float(row["angle_degrees"]))
        normal = turn(normal, tangent, np.radians(float(row["rotation_degrees"])))
        if row["kind"] == "line":
            pieces.append(np.array([at, at + float(row["length_mm"]) * tangent]))
        elif row["kind"] == "arc":
            assert float(row["length_mm"]) == approx(float(row["radius_mm"]) * angle)
            spoke = float(row["radius_mm"]) * np.cross(tangent, normal)
            pieces.append(at - spoke + turn(spoke, normal, np.linspace(0, angle, 500)))
        at, tangent = pieces[-1][-1], turn(tangent, normal, angle)
    return pieces


def read_table(cli, name):
    with open(cli.folder / name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("method, most", [("fewest", 20), ("osculating", 27)])
def test_helix_as_exact_tangent_arcs(cli, method, most):
    report = cli.report("arcs", HELIX, "--tolerance", 1e-4, "--method", method, "-o", "a.json")
    items = cli.items("a.json")
    assert len(items) == report["arcs"] <= most
    assert report.get("stand_ins", 0) == 0
    nets = [np.array(item["control_points"]["points"]) for item in items]
    for item, (a, b, c) in zip(items, nets):
        assert np.linalg.norm(b - a) == approx(np.linalg.norm(c - b), rel=1e-9)
        assert item["control_points"]["weights"] == approx([1, unit(b - a) @ unit(c - a), 1])
    for before, after in zip(nets, nets[1:]):
        assert list(before[2]) == list(after[0])
        assert unit(before[2] - before[1]) == approx(unit(after[1] - after[0]), abs=1e-6)
    error = apart([curve_points(item, 500) for item in items], source_points(cli, HELIX))
    assert error == approx(report["position_error"], rel=0.005)
    assert report["position_error"] <= 1e-4


def test_an_eighth_of_the_tolerance_takes_twice_the_arcs(cli):
    coarse, fine = (cli.report("arcs", HELIX, "--tolerance", t) for t in (8e-6, 1e-6))
    assert fine["arcs"] == approx(2 * coarse["arcs"], rel=0.06)
    assert fine["position_error"] <= 1e-6


def test_a_spherical_curve(cli):
    t = np.linspace(0, 3, 120)
    points = np.column_stack([np.cos(2 * t) * np.cos(t / 3), np.sin(2 * t) * np.cos(t / 3)])
    cli.run("curve", cli.table("a.csv", np.column_stack([points, np.sin(t / 3)])), "-o", "s.json")
    cli.run("arcs", "s.json", "--tolerance", 1e-3, "--method", "osculating", "-o", "a.json")
    pieces = [curve_points(item, 500) for item in cli.items("a.json")]
    assert apart(pieces, source_points(cli, "s.json")) <= 1e-3


@pytest.mark.parametrize(
    "axes, options, step",
    [
        ([0, 1, 2], [], 1e-4),
        ([0, 2, 1], ["--decimals", 2], 1e-2),
        ([2, 0, 1], ["--gcode-unit", "in", "--decimals", 5, "--feed", "20in"], 25.4e-5),
    ],
)
def test_gcode_rebuilds_the_curve(cli, axes, options, step):
    cli.write("s.json", bezier_shape("curve", (WAVE + [0, 0, 7])[:, axes]))
    report = cli.report("arcs", "s.json", "--tolerance", 0.02, *options, "-o", "a.NC")
    text = (cli.folder / "a.NC").read_text()
    pieces, mismatch = run_gcode(text)
    assert len(pieces) == report["arcs"]
    assert apart(pieces, source_points(cli, "s.json")) <= report["position_error"] + 2 * step
    assert mismatch <= step / (25.4 if "in" in options else 1)
    assert re.findall(r"F(\S+)", text) == ["20.00" if "in" in options else "600.00"]


def test_a_tilted_curve_is_laid_flat(cli):
    cli.write("s.json", bezier_shape("curve", turn(WAVE, unit(np.ones(3)), 0.7)))
    cli.run("arcs", "s.json", "--tolerance", 0.01, "-o", "a.gcode")
    pieces, _ = run_gcode((cli.folder / "a.gcode").read_text())
    assert np.linalg.norm(pieces[-1][-1]) == approx(np.linalg.norm(WAVE[3]), abs=1e-3)


def test_a_circle_is_one_arc_and_two_moves(cli):
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    ring = cli.table("a.csv", 10 * np.column_stack([np.cos(angles), np.sin(angles)]))
    cli.run("curve", ring, "--closed", "-o", "s.json")
    assert cli.report("arcs", "s.json", "--tolerance", 0.01, "-o", "a.ngc")["arcs"] == 1
    pieces, _ = run_gcode((cli.folder / "a.ngc").read_text())
    assert len(pieces) == 2 and apart(pieces, source_points(cli, "s.json")) < 0.01
    assert cli.report("arcs", CASES / "semicircle.json", "--tolerance", 1e-9)["arcs"] == 1


def test_the_bending_table_rebuilds_the_helix(cli):
    cli.run("arcs", HELIX, "--tolerance", 1e-4, "-o", "a.batten")
    cli.run("convert", "a.batten", "-o", "a.csv")
    assert apart(bend(read_table(cli, "a.csv")), source_points(cli, HELIX)) <= 1e-4


def test_the_bending_table_keeps_lines_and_corners(cli):
    shape = parse_json(bezier_shape("curve", [[0, 0, 0], [5, 0, 0], [5, 4, 0], [5, 4, 3]]))
    shape["shape"]["data"][0].update(degree=1, knotvector=[0, 0, 1, 2, 3, 3])
    cli.write("s.json", json.dumps(shape))
    assert cli.report("arcs", "s.json", "--tolerance", 0.1, "-o", "a.csv")["lines"] == 3
    rows = read_table(cli, "a.csv")
    assert [row["kind"] for row in rows] == ["line", "corner", "line", "corner", "line"]
    assert bend(rows)[-1][-1] == approx([5, 4, 3])


def test_rounded_points_on_a_line_make_a_line(cli):
    table = cli.table("a.csv", [[x, round(x / 3, 4)] for x in (0, 10, 23, 40, 50)])
    report = cli.report("arcs", table, "--tolerance", 0.01)
    assert (report["arcs"], report["lines"]) == (1, 1)


def test_the_offset_of_a_square_keeps_its_lines_and_fillets(cli):
    shape = parse_json(bezier_shape("curve", [[0, 0], [4, 3], [1, 7], [-3, 4], [0, 0]]))
    shape["shape"]["data"][0].update(degree=1, knotvector=[0, 0, 1, 2, 3, 4, 4])
    cli.run("offset", cli.write("s.json", json.dumps(shape)), "--distance", 2, "-o", "o.json")
    cli.run("arcs", "o.json", "--tolerance", 1, "-o", "a.csv")
    rows = read_table(cli, "a.csv")
    assert sorted(float(row["length_mm"]) for row in rows) == approx([np.pi] * 4 + [5] * 4)


def test_names_stay_text(cli, vase):
    cli.run("arcs", vase, "--tolerance", 0.1, "-o", "a.batten")
    text = (cli.folder / "a.batten").read_text()
    cli.write("a.batten", text.replace('name="Arcs"', 'name="=A1) M3 (é;=B2&quot;,%"'))
    cli.run("convert", "a.batten", "-o", "a.nc")
    cli.run("convert", "a.batten", "-o", "a.csv")
    assert (cli.folder / "a.nc").read_text().startswith("(Path _A1_ M3 _e__B2___)\nG21")
    assert read_table(cli, "a.csv")[0]["name"] == "'=A1) M3 (é =B2' %"


def test_refusals(cli, vase):
    for tolerance in ("0", "-1"):
        assert "tolerance" in cli.refusal("arcs", vase, f"--tolerance={tolerance}", status=2)
    assert "tolerance" in cli.refusal("arcs", vase, "--tolerance", 1e-14, "-o", "a.nc")
    assert "bending table" in cli.refusal("arcs", HELIX, "--tolerance", 0.01, "-o", "a.nc")
    assert "batten-cli arcs" in cli.refusal("convert", vase, "-o", "a.nc")
