"""The canvas, the plot and the 3D view."""

import math
import re

import pytest
from driver import CASES, eventually
from PIL import ImageChops, ImageStat
from pytest import approx


def write_sphere(path):
    """A sphere of radius 50 about (1e7, 0, 0), where single precision would fail."""
    corners = [(0, -50), (50, -50), (50, 0), (50, 50), (0, 50)]
    points = "".join(
        f'<point x="{x + 1e7}" y="{y}" weight="{math.sqrt(0.5) if i % 2 else 1}"/>'
        for i, (x, y) in enumerate(corners)
    )
    path.write_text(
        '<batten version="1"><nurbs-curve id="1" name="Arc" hidden="true"><spline degree="2">'
        f"<knots>0 0 0 1 1 2 2 2</knots>{points}</spline></nurbs-curve>"
        '<revolution id="2" name="Ball" profile="1" axis="y" origin="1e7 0 0"/></batten>'
    )
    return path


@pytest.mark.parametrize("context", ["", "gl-gles"])
def test_stripes_on_a_sphere_lie_where_the_law_of_reflection_puts_them(launch, tmp_path, context):
    window = launch(write_sphere(tmp_path / "ball.batten"), GDK_DEBUG=context)
    assert window.find(type="GtkGLArea")["api"] == ("OpenGL ES" if context else "OpenGL")
    window.key("Escape")
    window.click(text="Look")
    window.click(text="Top", within="popover")
    view, picture = window.view("solid"), window.picture("solid")
    eye = 2.5 * math.sqrt(3) * 100
    checked = 0
    for row in range(picture.height):
        y = (picture.height / 2 - row - 0.5) / view.scale
        if abs(y) > 44:
            continue
        normal = (y / 50, math.sqrt(1 - (y / 50) ** 2))
        ray = (y, 50 * normal[1] - eye)
        ray = [part / math.hypot(*ray) for part in ray]
        mirrored = ray[0] - 2 * (ray[0] * normal[0] + ray[1] * normal[1]) * normal[0]
        phase = (math.asin(mirrored) / math.pi * 12 + 0.25) % 1
        if min(phase % 0.5, -phase % 0.5) > 0.12:
            assert (picture.getpixel((picture.width // 2, row))[1] > 120) == (phase < 0.5), row
            checked += 1
    assert checked > 60

    # Without stripes the outline is a circle of the right size, with soft edges.
    window.key("z")
    picture = window.picture("solid")
    backdrop = picture.getpixel((2, picture.height // 2))
    line = [picture.getpixel((x, picture.height // 2)) for x in range(picture.width)]
    assert sum(pixel != backdrop for pixel in line) == approx(100 * view.scale, abs=3)
    rim = set()
    for row in range(picture.height // 2 + 20, picture.height // 2 + 80):
        line = [picture.getpixel((x, row)) for x in range(picture.width // 2, picture.width)]
        edge = max(x for x, pixel in enumerate(line) if pixel != backdrop)
        inner, outer = line[edge - 2][1], line[edge][1]
        rim.add(round(4 * (outer - inner) / (backdrop[1] - inner)))
    assert len(rim) >= 3


def test_without_opengl_the_pane_says_why_and_editing_works(example):
    window = example("vase", GDK_DEBUG="gl-disable")
    eventually(lambda: any("need OpenGL" in text for text in window.texts()))
    view = window.view()
    window.drag(view.at(64, 88), view.at(75, 100))
    assert window.save().points()[2][:2] == approx((75, 100), abs=1.5 / view.scale)


def test_zoom_keeps_the_place_under_the_pointer_and_fit_returns(example):
    window = example("vase")
    first = window.view()
    place = [round(n) for n in first.at(64, 88)]
    window.click(place, button=4, repeat=5)
    zoomed = window.view()
    assert zoomed.scale > 1.5 * first.scale
    assert zoomed.at(64, 88) == approx(place, abs=2)
    window.drag(place, (place[0] - 40, place[1] + 30), button=3)
    assert window.view().at(64, 88) == approx((place[0] - 40, place[1] + 30), abs=2)
    window.key("f")
    assert window.view().scale == approx(first.scale)
    window.click(button=4, repeat=200, name="canvas")
    window.click(button=5, repeat=400, name="canvas")
    assert math.isfinite(window.view().scale)


def test_orbit_and_dragging_in_space(example):
    window = example("handrail")
    before, points = window.view("solid"), window.save().points()
    window.drag(before.share(0.05, 0.5), before.share(0.25, 0.4))
    view = window.view("solid")
    assert sum(a * b for a, b in zip(before.right, view.right)) < 0.9
    start = view.at(*points[4])
    window.drag(start, (start[0] + 25, start[1] - 15))
    moved = window.save().points()[4]
    assert view.at(*moved) == approx((start[0] + 25, start[1] - 15), abs=2)

    window.click(text="Front")
    front = window.view()
    window.drag(front.at(*moved), front.at(moved[0], moved[1], moved[2] + 300))
    assert window.save().points()[4] == approx((moved[0], moved[1], moved[2] + 300), abs=20)


def test_plot_and_canvas_mark_the_same_place(launch):
    window = launch(CASES / "semicircle.json")
    quiet_canvas, quiet_plot = window.picture("canvas"), window.picture("plot")
    window.move(window.place(0.3, name="plot"))
    found = re.fullmatch(r"\s*R (\S+)\s+x (\S+)\s+y (\S+)\s+z (\S+)", window.text("position"))
    radius, x, y, z = map(float, found.groups())
    assert radius == approx(window.number("length") / math.pi, rel=1e-3)
    assert ImageChops.difference(quiet_canvas, window.picture("canvas")).getbbox()

    window.move(window.view().at(x, y, z))
    marked = ImageChops.difference(quiet_plot, window.picture("plot")).getbbox()
    assert marked[0] == approx(0.3 * quiet_plot.width, abs=12)


def test_display_settings_are_saved_but_are_no_edit(example):
    window = example("vase")
    before = window.picture("canvas")
    window.drag(window.place(name="Scale"), window.place(0.75, name="Scale"))
    assert ImageChops.difference(before, window.picture("canvas")).getbbox()
    millimetres = window.number("length")
    window.click(text="mm")
    window.click(text="Inches")
    assert window.number("length") == approx(millimetres / 25.4, rel=1e-4)
    assert not window.title().startswith("•")
    window.key("p")
    display = window.save().all("display")[0]
    assert (display.get("unit"), display.get("polygon")) == ("in", "true")
    assert float(display.get("comb-scale")) > 2


def test_dark_style_and_the_window_fits_the_screen(example):
    window = example("vase")
    x, y, width, height = window.find(type="BtWindow")["box"]
    assert x + width <= 1280 and y + height <= 720
    window.menu("View", "Dark Style")
    for name in "canvas", "plot":
        eventually(lambda: ImageStat.Stat(window.picture(name)).mean[1] < 70, f"a dark {name}")
    eventually(lambda: window.picture("solid").getpixel((3, 100))[1] < 70, "a dark 3D view")
