"""Times the start of Batten beside that of an empty GTK window with a GL area. Needs a display."""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[3] / "data" / "examples"


def start(command, env, cpu):
    """Milliseconds to the first frame, and to the frame after the main loop falls idle."""
    before = time.monotonic()
    done = subprocess.run(command, env=env, stdout=subprocess.PIPE, check=True, timeout=120)
    lines = [[int(word) / 1e3 for word in line.split()] for line in done.stdout.splitlines()]
    return [processor if cpu else clock - 1e3 * before for clock, processor in lines]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("empty")
    parser.add_argument("batten")
    parser.add_argument("--cpu", action="store_true", help="take the processor time of all threads")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--renderer", choices=["gl", "cairo"], action="append")
    options = parser.parse_args()
    commands = {"empty window": [options.empty], "start page": [options.batten]}
    for name in "airfoil", "vase":
        commands[name] = [options.batten, EXAMPLES / f"{name}.batten"]

    print(f"{'renderer':9}{'':14}{'first frame, ms':>16}{'ratio':>7}{'complete, ms':>14}")
    for renderer in options.renderer or ["gl", "cairo"]:
        with tempfile.TemporaryDirectory() as home:
            env = {**os.environ, "GSK_RENDERER": renderer, "GTK_A11Y": "none", "HOME": home}
            env.update(XDG_CACHE_HOME=home, XDG_CONFIG_HOME=home)
            runs = {name: [] for name in commands}
            # The first round fills the caches of fonts and shaders, and does not count.
            for _ in range(options.runs + 1):
                for name, command in commands.items():
                    with tempfile.TemporaryDirectory() as env["XDG_DATA_HOME"]:
                        runs[name].append(start(command, env, options.cpu))
        medians = {name: [*map(statistics.median, zip(*runs[name][1:]))] for name in runs}
        for name, (first, complete) in medians.items():
            ratio = first / medians["empty window"][0]
            print(f"{renderer:9}{name:14}{first:16.0f}{ratio:7.2f}{complete:14.0f}")


if __name__ == "__main__":
    main()
