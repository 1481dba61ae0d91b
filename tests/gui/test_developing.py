"""From a curve to a cone, and shaping a sheet by its planes."""

from driver import EXAMPLES, eventually


def test_developables_follow_their_handles(launch):
    window = launch(EXAMPLES.parent.parent / "tests" / "cases" / "semicircle.json")
    window.menu("Sheet", "General Cone")
    area, view = window.number("area"), window.view()
    window.drag(view.at(0, 0.5), view.at(0.3, -0.6))
    assert window.number("area") > 1.02 * area and window.text("max_twist_degrees") == "0°"
    window.fill("To", "1.5")
    eventually(lambda: any("edge of regression" in text for text in window.texts()), "the warning")
    window.key("ctrl+z")

    window.menu("Sheet", "Envelope of Planes")
    window.click(tooltip="Add a Plane")
    assert window.number("control_points") == 26
    assert window.text("max_twist_degrees") == "0°"
