"""The window without a pointer, through a screen reader, and on other screens."""

import pytest
from driver import Screen, Window, eventually
from gi.repository import Gio, GLib
from PIL import ImageStat
from pytest import approx
from reader import Reader, is_nameless

PORTAL = "org.freedesktop.portal.Desktop"
PORTAL_PATH = "/org/freedesktop/portal/desktop"
PORTAL_SETTINGS = "org.freedesktop.portal.Settings"


@pytest.fixture
def reader(tmp_path):
    reader = Reader(tmp_path)
    yield reader
    reader.close()


def focus(window):
    return next((w.get("name") or w.get("within") for w in window.find_all(focus="true")), None)


def enter(window, *positions):
    window.key("F2")
    window.find(within="popover", focus="true")
    for position in positions:
        window.type(position.replace(" ", "\t"))
        window.key("Return")


def test_a_design_by_keys_alone_as_a_screen_reader_hears_it(reader, launch, tmp_path):
    path = tmp_path / "keys.batten"
    path.write_text('<batten version="1"/>')
    window = launch(path, **reader.env)
    canvas = next(node for node in reader.nodes() if node.name == "Canvas")

    def hear(words):
        eventually(lambda: words in reader.get(canvas.address, "Description"), words)

    window.key("d")
    enter(window, "30 0", "52,125 40", "1in 80")
    window.key("Escape", "Up", "Up")
    hear("Crosshair, x 25.4 y 100 z 0 mm")
    window.key("space", "Return", "d")
    enter(window, "40 140", "60 170")
    window.key("Escape", "Return", "less", "period", "period")
    hear("at point 1")
    window.key("period")
    hear("Point 2 of 4, x 52.125 y 40 z 0 mm, Curve")
    window.key("shift+Right")
    enter(window, "\t45")
    hear("Point 2 of 4, x 62.125 y 45 z 0 mm")

    # The second curve is left, and the picking starts from the first end of the first.
    window.key("Escape", "Escape", "shift+b", "period", "period")
    hear("Curve, End, x 25.4 y 100")
    window.key("space", "period", "space")
    hear("Bridge")
    window.key("greater", "shift+F10")
    window.find(within="popover", focus="true")
    window.key("Escape", "v")

    stops = []
    for _ in range(8):
        window.key("F6")
        stops.append(focus(window))
    assert {"solid", "plots", "Name", "tool::select", "objects"} < set(stops)
    assert stops[-1] == "canvas"
    red, _, blue = window.picture("canvas").getpixel((1, 200))
    assert blue > red + 100, "the focus ring"

    window.key("greater", "period")
    hear("Point 1 of 4")
    nodes = reader.nodes()
    assert [node.path for node in nodes if is_nameless(node)] == []
    assert {"Name", "3D view", "Shading: Zebra stripes", "Curve, Curve"} < {n.name for n in nodes}
    assert window.text("length") in {node.name for node in nodes}

    saved = window.save()
    assert saved.points() == [(30, 0, 0), (62.125, 45, 0), (25.4, 80, 0), approx((25.4, 100, 0))]
    assert len(saved.all("revolution")) == 1 and len(saved.root) >= 4


def test_twice_the_scale_a_touchpad_and_the_desktop_style(reader, tmp_path):
    path = tmp_path / "arch.batten"
    path.write_text(
        '<batten version="1"><curve id="1" name="Arch"><points><point x="0" y="0"/>'
        '<point x="50" y="40"/><point x="100" y="0"/></points></curve></batten>'
    )
    Gio.bus_own_name_on_connection(reader.bus, PORTAL, 0, None, None)
    reader.bus.add_filter(answer_dark)
    screen = Screen("2560x1440")
    window = Window(screen, tmp_path, path, **{**reader.env, "GTK_A11Y": "none", "GDK_SCALE": "2"})
    try:
        check_dense_screen(window, reader.bus)
    finally:
        window.close()
        screen.close()


def answer_dark(bus, message, incoming):
    """Stands in for the desktop's portal."""
    if not incoming or (message.get_interface(), message.get_member()) != (PORTAL_SETTINGS, "Read"):
        return message
    reply = message.new_method_reply()
    reply.set_body(GLib.Variant("(v)", [GLib.Variant("v", GLib.Variant("u", 1))]))
    bus.send_message(reply, 0)


def check_dense_screen(window, bus):
    def brightness():
        return ImageStat.Stat(window.picture().crop((700, 200, 1000, 300))).mean[1]

    eventually(lambda: brightness() < 70, "the dark style")
    light = GLib.Variant(
        "(ssv)", ["org.freedesktop.appearance", "color-scheme", GLib.Variant("u", 2)]
    )
    bus.emit_signal(None, PORTAL_PATH, PORTAL_SETTINGS, "SettingChanged", light)
    eventually(lambda: brightness() > 200, "the light style")

    view = window.view()
    start, end = ([round(2 * n) for n in view.at(*point)] for point in ((50, 40), (60, 30)))
    window.drag(start, end)
    assert window.save().points()[1] == approx((60, 30, 0), abs=1 / view.scale)

    # A picture of half the size, blown up, would take twice as many pixels over a line's edge.
    picture = window.picture()
    x, y = (round(2 * n) for n in view.at(0, 0))
    row = [picture.getpixel((x + i, y + 60))[0] for i in range(-6, 7)]
    assert sum(value < 235 for value in row) == 2

    window.widgets(b"!scroll" + b" 0.25 -0.5" * 80)
    panned = window.view()
    assert panned.scale == view.scale
    assert panned.at(60, 30) == approx((end[0] / 2 - 20, end[1] / 2 + 40), abs=1)
    window.widgets(b"!scroll -20 40")
    window.widgets(b"!pinch 1.2 1.7 1.5")
    assert window.view().scale == approx(1.5 * view.scale)
    assert window.view().at(60, 30) == approx((end[0] / 2, end[1] / 2), abs=1)
