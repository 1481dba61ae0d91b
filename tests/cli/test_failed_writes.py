"""A full disk or a read-only folder leaves the old file whole and nothing beside it."""

import os
import resource
import shutil
import subprocess

import pytest

from cli_support import BINARY

NOBODY = 65534


def refusal(cli, words, program=BINARY, **options):
    cli.write(words[-1], "old")
    before = cli.files()
    done = subprocess.run(
        [program, *words], cwd=cli.folder, capture_output=True, text=True, timeout=300, **options
    )
    assert (done.returncode, done.stdout) == (1, ""), done.stderr
    assert cli.files() == before
    return done.stderr


@pytest.mark.parametrize("name", ["out.batten", "out.dxf"])
def test_a_full_disk(cli, vase, name):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    message = refusal(cli, ["convert", vase, "-o", name], preexec_fn=limit)
    assert message.startswith(f"{name}: it cannot be written")


def test_a_read_only_folder(cli, vase):
    """The file itself may be written, but not safely. No folder is closed to root."""
    shutil.copy(BINARY, cli.folder)
    for name in vase, cli.write("out.batten", "old"):
        (cli.folder / name).chmod(0o666)
    (cli.folder / BINARY.name).chmod(0o755)
    cli.folder.chmod(0o555)
    words, user = ["convert", vase, "-o", "out.batten"], NOBODY if os.getuid() == 0 else None
    try:
        message = refusal(cli, words, f"./{BINARY.name}", user=user)
    except PermissionError:
        pytest.skip("root cannot pass for another user here")
    finally:
        cli.folder.chmod(0o700)
    assert message == "out.batten: it cannot be written (its folder is read-only)\n"
