"""Prints the table of docs/point-clouds.md. Run it from the root of a built tree."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))

import test_clouds as clouds  # noqa: E402
from cli_support import Cli, surface_points  # noqa: E402


def wave(u, v):
    return np.stack([1000 * u + 200 * v, 500 * v, 100 * np.sin(2 * np.pi * u)], axis=-1)


CASES = [
    ("Cone", clouds.cone, 3000, 0.1, 15),
    ("Cylinder", clouds.cylinder, 3000, 0.1, 20),
    ("Plane", clouds.plane, 3000, 0.1, 20),
    ("`tangent-surface.json`", clouds.tangent_surface, 600, 0.05, 10),
    ("`tangent-surface.json`", clouds.tangent_surface, 3000, 0.05, 15),
    ("`tangent-surface.json`", clouds.tangent_surface, 20000, 0.1, 20),
    ("Wave with slanted edges", wave, 4000, 0.05, 15),
]

with tempfile.TemporaryDirectory() as folder:
    cli = Cli(Path(folder))
    for name, surface, count, noise, percent in CASES:
        outliers = count * percent // 100
        table = cli.table("scan.csv", clouds.scan(surface, count, noise, outliers))
        start = time.perf_counter()
        report = cli.report("cones", table, "--tolerance", 0.1, "-o", "cones.json")
        seconds = time.perf_counter() - start
        found = [surface_points(item).reshape(-1, 3) for item in cli.items("cones.json")]
        error = clouds.distances(np.concatenate(found), surface, 1000).max()
        print(
            f"| {name} | {count} | {noise} | {report['outliers']} of {outliers} "
            f"| {report['segments']} | {report['position_error']:.3f} | {error:.3f} "
            f"| {seconds:.1f} s |"
        )
