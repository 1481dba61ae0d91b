"""Prints how the command line's processor time and peak memory grow with the number of points.

Usage: scaling-cli.py BENCH_COST BATTEN_CLI [curve|surface]

A table is read, computed, measured for the report and saved as a document; then that document is
opened, computed and measured. What the same run costs for 16 points is taken off.
"""

import math
import subprocess
import sys
import tempfile
from pathlib import Path

COUNTS = (10_000, 100_000, 1_000_000)


def curve_rows(count):
    yield "x,y,z\n"
    for i in range(count):
        t = (i + 0.3 * math.sin(i)) / 40
        z = 4 * t + 20 * math.sin(5 * t)
        yield f"{400 * math.cos(t):.6f},{300 * math.sin(t):.6f},{z:.6f}\n"


def surface_rows(count):
    yield "row,column,x,y,z\n"
    for i in range(math.isqrt(count)):
        for j in range(math.isqrt(count)):
            z = 100 * math.sin(i / 14) * math.cos(j / 20)
            yield f"{i + 1},{j + 1},{10 * i + 2.5 * j:.6f},{10 * j:.6f},{z:.6f}\n"


def cost(command, repeats):
    """The least seconds of several runs, and the peak megabytes."""
    seconds = math.inf
    for _ in range(repeats):
        taken, kilobytes = subprocess.check_output(command).split()
        seconds = min(seconds, float(taken))
    return seconds, int(kilobytes) / 1024


def measure(program, verb, count, folder):
    table, document = folder / "points.csv", folder / "points.batten"
    with table.open("w") as file:
        file.writelines((curve_rows if verb == "curve" else surface_rows)(count))
    repeats = 2 if count == COUNTS[-1] else 5
    runs = ([table, "-o", document], [document])
    return [cost([*program, verb, *arguments], repeats) for arguments in runs]


def main(meter, cli, *verbs):
    program = meter, cli
    print(f"{'':26} {'points':>8} {'s':>8} {'ratio':>6} {'MB':>8} {'ratio':>6}")
    for verb in verbs or ("curve", "surface"):
        with tempfile.TemporaryDirectory() as folder:
            base, *costs = (measure(program, verb, count, Path(folder)) for count in (16, *COUNTS))
        for step, name in enumerate(("table to document", "document")):
            last = None
            for count, both in zip(COUNTS, costs):
                now = [total - idle for total, idle in zip(both[step], base[step])]
                ratios = [f"{a / b:.1f}" for a, b in zip(now, last)] if last else ["", ""]
                label = "" if last else f"{verb}, {name}"
                time = f"{now[0]:8.3f} {ratios[0]:>6}"
                print(f"{label:26} {count:8} {time} {now[1]:8.1f} {ratios[1]:>6}")
                last = now


if __name__ == "__main__":
    main(*sys.argv[1:])
