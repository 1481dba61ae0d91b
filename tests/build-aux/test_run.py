"""build-aux/run, in a copy of its folder and against stand-ins for apt and the build tools."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

BUILD_AUX = Path(__file__).resolve().parents[2] / "build-aux"

STAND_INS = {
    "bin/dpkg-query": 'case " $ABSENT " in *" $3 "*) exit 1 ;; esac; echo installed',
    "bin/apt-get": 'echo "apt-get $*" >>"$LOG"; exit "${APT_STATUS:-0}"',
    "bin/sudo": 'exec "$@"',
    "bin/meson": 'echo meson >>"$LOG"; for last; do :; done; touch "$last/build/build.ninja"',
    "bin/ninja": 'echo ninja >>"$LOG"',
    "my project/build/src/app/batten": 'echo "batten $PWD $1" >>"$LOG"',
}


@pytest.fixture
def run(tmp_path):
    shutil.copytree(BUILD_AUX, tmp_path / "my project" / "build-aux")
    for name, body in STAND_INS.items():
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)

    def start(**variables):
        log = tmp_path / "log"
        log.write_text("")
        search = f"{tmp_path / 'bin'}:{os.environ['PATH']}"
        result = subprocess.run(
            ["my project/build-aux/run", "a vase.csv"],
            cwd=tmp_path,
            env={"PATH": search, "LOG": str(log), **variables},
        )
        return result.returncode, log.read_text().splitlines()

    return start


def test_configures_once_and_keeps_the_working_folder(run, tmp_path):
    window = f"batten {tmp_path} a vase.csv"
    assert run() == (0, ["meson", "ninja", window])
    assert run() == (0, ["ninja", window])


def test_installs_only_missing_build_packages(run):
    status, log = run(ABSENT="gettext libepoxy-dev xvfb")
    assert status == 0
    assert log[0].endswith(" update")
    assert log[1].endswith("--no-install-recommends gettext libepoxy-dev")


def test_stops_when_apt_fails(run):
    status, log = run(ABSENT="gettext", APT_STATUS="100")
    assert status == 100
    assert "ninja" not in log
