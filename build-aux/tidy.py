"""Usage: tidy.py BUILD_FOLDER FILE...

Runs clang-tidy on the files in parallel. A file that passed is checked again only once ninja has
rebuilt it, which covers changes to its headers and flags, or once the checks have changed.
"""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SCRIPT = Path(__file__).resolve()
ROOT = SCRIPT.parents[1]

# The tests do not build this benchmark, so its C files borrow the command of another.
PEERS, LENDER = Path("tests/bench/peers"), Path("tests/bench/scaling.c")

# A function with loops uses up any budget of paths, so the budget sets the analyzer's time.
# This one is a ninth of the default, which keeps the whole of the checks within a quarter hour.
ANALYZER = ["-Xclang", "-analyzer-config", "-Xclang", "max-nodes=25000"]


def load_commands(build):
    """One command for each source, since clang-tidy checks a file once for every command."""
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = {(build / entry["file"]).resolve(): entry for entry in entries}
    lender = commands[ROOT / LENDER]
    for source in (ROOT / PEERS).glob("*.c"):
        words = lender["command"].replace(lender["file"], f"-DBT_LANES=2 {source}")
        commands[source] = {**lender, "file": str(source), "command": words}
    for entry in commands.values():
        # GCC's precompiled header is of no use to clang.
        entry["command"] = re.sub(r" -include \S*precompiled\.h", "", entry["command"])
    return commands


def is_fresh(stamp, inputs):
    try:
        return all(path.stat().st_mtime_ns < stamp.stat().st_mtime_ns for path in inputs)
    except FileNotFoundError:
        return False


def check(source, command, build):
    """Returns the complaints about one file, or an empty string."""
    if command is None:
        return f"{source}: no meson.build lists this file\n"
    stamp = build / "tidy" / f"{source}.passed"
    if is_fresh(stamp, [source, build / command["output"], ROOT / ".clang-tidy", SCRIPT]):
        return ""

    extra = [f"--extra-arg={word}" for word in ["-Wno-unknown-warning-option", *ANALYZER]]
    result = subprocess.run(
        ["clang-tidy", "--quiet", "-p", build / "tidy", *extra, source],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if result.returncode != 0:
        return result.stdout or f"{source}: clang-tidy failed\n{result.stderr}"
    stamp.parent.mkdir(parents=True, exist_ok=True)
    stamp.touch()
    return ""


def main():
    build = Path(sys.argv[1]).resolve()
    sources = [Path(name).resolve().relative_to(ROOT) for name in sys.argv[2:]]
    os.chdir(ROOT)
    try:
        commands = load_commands(build)
    except FileNotFoundError:
        return f"{build} is not configured"
    (build / "tidy").mkdir(exist_ok=True)
    (build / "tidy" / "compile_commands.json").write_text(json.dumps(list(commands.values())))

    faulty = 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for complaints in pool.map(lambda s: check(s, commands.get(ROOT / s), build), sources):
            print(complaints, end="", flush=True)
            faulty += bool(complaints)
    print(f"{len(sources) - faulty} of {len(sources)} files are clean")
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())
