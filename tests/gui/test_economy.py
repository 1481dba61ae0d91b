"""The window does no more work than it must."""

import signal
import time

import pytest
from driver import EXAMPLES, eventually


def counts(window):
    return dict(zip(("frames", "updates", "layouts"), window.find(type="BtWindow")["counts"]))


def assert_falls_idle(window, what):
    """Refinements end, and scroll bars fade. After that there are no frames."""

    def is_idle():
        before = counts(window)
        time.sleep(0.25)
        return counts(window) == before

    eventually(is_idle, f"the last frame of {what}")


def test_an_idle_window_draws_nothing_and_a_burst_is_one_step(example):
    window = example("vase")
    view = window.view()
    x, y = map(round, view.at(64, 88))
    window.move((x, y))
    window.send("mousedown", 1)
    before = counts(window)

    # To the X server a stopped program is one that is busy with a slow step.
    window.process.send_signal(signal.SIGSTOP)
    window.screen.xdotool(*[word for i in range(1, 61) for word in ("mousemove", x + i, y)])
    window.process.send_signal(signal.SIGCONT)
    assert 1 <= counts(window)["updates"] - before["updates"] <= 2

    # Further steps draw, and do not lay the window out.
    window.move((x + 57, y))
    steady = counts(window)
    for step in 58, 59, 60:
        window.move((x + step, y))
    assert counts(window)["updates"] == steady["updates"] + 3
    assert counts(window)["layouts"] == steady["layouts"]
    window.send("mouseup", 1)
    assert window.save().points()[2][0] == pytest.approx(64 + 60 / view.scale, abs=1)
    assert counts(window)["frames"] > before["frames"]
    assert_falls_idle(window, "the drag")

    for path in sorted(EXAMPLES.glob("*.batten")):
        window.open(path)
        assert_falls_idle(window, path.name)
