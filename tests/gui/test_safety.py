"""Work outlives a kill, a full disk and other programs that write the file."""

import resource
import signal

import pytest
from driver import Document, eventually


def copies(home):
    return list(home.glob(".local/share/batten/recovery/*/design.batten"))


def shoulder(path):
    return Document(path).points()[2][0]


def nudge(window, x=64):
    window.click(window.view().at(x, 88))
    window.key("Right")


def end(window, number):
    window.process.send_signal(number)
    assert window.process.wait(60) == -number, window.log.read_text()
    window.process.returncode = 0
    window.screen.xdotool("mouseup", 1)


def limit_files(window, size=None):
    most = resource.prlimit(window.process.pid, resource.RLIMIT_FSIZE)[1]
    resource.prlimit(window.process.pid, resource.RLIMIT_FSIZE, (size or most, most))


def test_work_is_recovered_after_a_kill_in_mid_drag(example, launch, tmp_path):
    path = tmp_path / "vase.batten"
    window = example("vase")
    original, view = path.read_text(), window.view()
    window.drag(view.at(64, 88), view.at(80, 88))
    window.drag(view.at(80, 88), view.at(110, 88), release=False)
    eventually(lambda: copies(tmp_path), "the copy")
    end(window, signal.SIGKILL)
    assert path.read_text() == original

    # From the start page. An edit just before a request to end is kept too.
    window = launch()
    assert "“vase.batten”" in window.texts(within="recovery")[0]
    window.click(text="Later")
    window.menu("File", "Recover Unsaved Work")
    window.click(text="Recover")
    eventually(lambda: window.title() == "• vase.batten – Batten")
    (copy,) = copies(tmp_path)
    dragged = shoulder(copy)
    assert dragged == pytest.approx(80, abs=1)
    nudge(window, dragged)
    end(window, signal.SIGTERM)
    nudged = shoulder(copy)
    assert dragged < nudged < 90

    # Over its own file.
    window = launch(path)
    window.click(text="Recover")
    assert window.save().points()[2][0] == nudged
    assert not copies(tmp_path)
    fill_the_disk(window, path)
    change_the_file(window, path, original)


def fill_the_disk(window, path):
    saved, files = path.read_text(), set(path.parent.iterdir())
    # GTK writes its list of recent files a moment after a save, and warns if it cannot.
    recent = path.parent / ".local/share/recently-used.xbel"
    eventually(lambda: recent.stat().st_mtime >= path.stat().st_mtime, "the recent files")
    limit_files(window, 300)
    nudge(window, shoulder(path))
    assert window.notice().startswith("No recovery copy")
    window.key("ctrl+s")
    assert window.notice().startswith("Not saved")
    window.find(text="Save As…", within="notice")
    assert (path.read_text(), set(path.parent.iterdir())) == (saved, files)
    assert window.title() == "• vase.batten – Batten"
    assert not window.find_all(name="changed-on-disk")
    limit_files(window)


def change_the_file(window, path, other):
    window.key("plus", "plus", "plus")
    scale = window.view().at(64, 0)[0] - window.view().at(0, 0)[0]
    path.write_text(other)
    window.key("ctrl+s")
    window.find(text="Replace")
    window.click(text="Cancel")
    window.click(text="Reload")
    window.click(text="Discard and Reload")
    eventually(lambda: window.title() == "vase.batten – Batten")
    assert path.read_text() == other and not copies(path.parent)
    assert window.view().at(64, 0)[0] - window.view().at(0, 0)[0] == pytest.approx(scale)
    window.key("f")
    assert not window.find_all(name="changed-on-disk")

    path.unlink()
    window.find(text="“vase.batten” has been deleted or moved")
    eventually(lambda: window.title() == "• vase.batten – Batten")
    window.click(text="Save", within="changed-on-disk")
    assert shoulder(path) == 64

    nudge(window)
    eventually(lambda: copies(path.parent), "the copy")
    window.key("ctrl+z")
    eventually(lambda: not copies(path.parent), "the copy to go")
