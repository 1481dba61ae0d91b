"""Filling a hole in the window, from picking its edges to mending a gap."""

import math

from pytest import approx


def test_a_corner_is_picked_filled_shaped_and_broken(example):
    window = example("box-corner")
    window.click(text="Corner", type="GtkLabel")
    window.key("Delete")
    assert window.save().all("fill") == []

    window.key("shift+h")
    view = window.view("solid")
    middle = 30 * math.sqrt(0.5)
    for x, y, z in (0, middle, middle), (middle, middle, 0), (middle, 0, middle):
        window.click(view.at(20 + x, -10 - y, 5 + z))
    (fill,) = window.save().all("fill")
    assert sorted(link.get("to") for link in fill.iter("link")) == ["2", "4", "6"]

    centre = [window.number(f"Centre {axis}") for axis in "xyz"]
    assert math.dist(centre, (20, -10, 5)) == approx(30, rel=0.03)
    x, y = view.at(*centre)
    window.drag((x, y), (x, y - 15))
    assert window.number("Centre z") > centre[2] + 2
    assert len(list(window.save().root.iter("place"))) == 1
    window.click(tooltip="Reset the Centre")
    assert window.number("Centre z") == approx(centre[2], abs=0.01)

    window.click(text="Upright arc")
    window.drag(window.view().at(50, -10), window.view().at(58, -10))
    window.click(text="Fill", type="GtkLabel")
    assert any("does not close: there is a gap of" in text for text in window.texts())
