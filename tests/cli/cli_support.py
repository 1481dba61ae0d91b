"""Runs batten-cli, and reads what it writes with nothing of Batten's."""

import json
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from scipy.interpolate import BSpline

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
BINARY = ROOT / os.environ.get("BATTEN_BUILD", "build") / "src" / "cli" / "batten-cli"
STRICT = {
    "G_DEBUG": "fatal-warnings",
    "G_SLICE": "always-malloc",
    "LSAN_OPTIONS": f"print_suppressions=0:suppressions='{Path(__file__).with_name('leaks.supp')}'",
}


def refuse_constant(name):
    raise ValueError(f"{name} is not JSON")


def parse_json(text):
    return json.loads(text, parse_constant=refuse_constant)


class Cli:
    def __init__(self, folder):
        self.folder = folder

    def run(self, *words, status=0, env=None, stdout=subprocess.PIPE):
        done = subprocess.run(
            [BINARY, *map(str, words)],
            cwd=self.folder,
            env={**os.environ, **STRICT, **(env or {})},
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            timeout=300,
        )
        assert done.returncode == status, done.stderr
        assert "Sanitizer" not in done.stderr
        return done

    def report(self, *words):
        return parse_json(self.run(*words, "--json").stdout)

    def files(self):
        return {path: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def refusal(self, *words, status=1):
        """The message of a run that must fail, print nothing and leave every file as it was."""
        before = self.files()
        done = self.run(*words, status=status)
        assert done.stdout == ""
        assert self.files() == before
        return done.stderr

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def table(self, name, points):
        np.savetxt(self.folder / name, points, delimiter=",", fmt="%.17g")
        return name

    def items(self, name):
        shape = parse_json((self.folder / name).read_text(encoding="utf-8"))["shape"]
        assert shape["count"] == len(shape["data"])
        return shape["data"]

    def objects(self, name):
        root = ElementTree.parse(self.folder / name).getroot()
        return [element for element in root if element.tag != "display"]


def homogeneous(item):
    points = np.array(item["control_points"]["points"], float)
    weights = np.array(item["control_points"].get("weights", np.ones(len(points))), float)
    assert item["rational"] == bool(np.any(weights != 1))
    return np.column_stack([points * weights[:, None], weights])


def spline(item):
    """The homogeneous curve; its last coordinate is the weight."""
    return BSpline(item["knotvector"], homogeneous(item), item["degree"])


def curve_points(item, count=2001):
    knots = item["knotvector"]
    values = spline(item)(np.linspace(knots[0], knots[-1], count))
    return values[:, :3] / values[:, 3:]


def surface_points(item, count=41):
    """A grid indexed by u, then v."""
    net = homogeneous(item).reshape(item["size_u"], item["size_v"], 4)
    for axis, letter in enumerate("uv"):
        knots = item[f"knotvector_{letter}"]
        along = BSpline(knots, net, item[f"degree_{letter}"], axis=axis)
        net = along(np.linspace(knots[0], knots[-1], count))
    return net[..., :3] / net[..., 3:]


def polyline_length(points):
    return np.linalg.norm(np.diff(points, axis=0), axis=1).sum()


def distances(points, polyline):
    """From each point to the polyline."""
    starts, steps = polyline[:-1], np.diff(polyline, axis=0)
    offsets = points[:, None, :] - starts
    shares = np.clip((offsets * steps).sum(axis=2) / (steps * steps).sum(axis=1), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * steps, axis=2).min(axis=1)


def in_space(points):
    return np.pad(np.array(points, float), ((0, 0), (0, 3 - len(points[0]))))


def case_points(name):
    return in_space(np.loadtxt(CASES / name, delimiter=",", skiprows=1, usecols=(0, 1)))


def bezier_shape(kind, *nets):
    """NURBS JSON of Bézier curves, or of patches given as rows of points."""
    items = []
    for net in map(np.array, nets):
        item = {"control_points": {"points": net.reshape(-1, net.shape[-1]).tolist()}}
        for suffix, size in zip([""] if kind == "curve" else ["_u", "_v"], net.shape):
            item[f"degree{suffix}"] = size - 1
            item[f"size{suffix}"] = size
            item[f"knotvector{suffix}"] = [0] * size + [1] * size
        items.append(item)
    return json.dumps({"shape": {"type": kind, "data": items}})


def dot(a, b):
    """Along the last axis, which stays."""
    return np.sum(a * b, axis=-1, keepdims=True)


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
