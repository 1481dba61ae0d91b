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

# Starting clang-tidy and faulting in its memory take two fifths of its time on one file. So a run
# takes several files, and its allocator keeps what it has, in large pages.
BATCH = 12
ALLOCATOR = ":".join(
    f"glibc.malloc.{setting}"
    for setting in ("hugetlb=1", "top_pad=0x2000000", "trim_threshold=0x40000000")
)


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


def stamp_of(source, build):
    return build / "tidy" / f"{source}.passed"


def check(sources, build):
    """Returns one complaint for each faulty file."""
    extra = [f"--extra-arg={word}" for word in ["-Wno-unknown-warning-option", *ANALYZER]]
    result = subprocess.run(
        ["clang-tidy", "--quiet", "-p", build / "tidy", *extra, *sources],
        env={**os.environ, "GLIBC_TUNABLES": ALLOCATOR},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if result.returncode == 0:
        for source in sources:
            stamp_of(source, build).parent.mkdir(parents=True, exist_ok=True)
            stamp_of(source, build).touch()
        return []
    if len(sources) > 1:
        return [complaint for source in sources for complaint in check([source], build)]
    return [result.stdout or f"{sources[0]}: clang-tidy failed\n{result.stderr}"]


def in_batches(sources):
    """The checker of va_list in clang 14 is right only about the first file of a run."""
    alone = [source for source in sources if b"va_list" in source.read_bytes()]
    rest = [source for source in sources if source not in alone]
    size = max(1, min(BATCH, len(rest) // 8))
    return [rest[i : i + size] for i in range(0, len(rest), size)] + [[one] for one in alone]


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

    faulty, stale = 0, []
    for source in sources:
        if (command := commands.get(ROOT / source)) is None:
            print(f"{source}: no meson.build lists this file")
            faulty += 1
            continue
        inputs = [source, build / command["output"], ROOT / ".clang-tidy", SCRIPT]
        if not is_fresh(stamp_of(source, build), inputs):
            stale.append(source)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for complaints in pool.map(lambda batch: check(batch, build), in_batches(stale)):
            print(*complaints, sep="", end="", flush=True)
            faulty += len(complaints)
    print(f"{len(sources) - faulty} of {len(sources)} files are clean")
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())
