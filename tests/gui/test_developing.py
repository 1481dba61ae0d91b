"""From a curve to a cone, and shaping a sheet by its planes."""

from driver import EXAMPLES, eventually


def test_a_cone_follows_its_apex_and_an_envelope_takes_a_plane(launch):
    window = launch(EXAMPLES.parent.parent / "tests" / "cases" / "semicircle.json")
    window.menu("Sheet", "General Cone")
    assert window.number("max_twist_degrees") < 1e-6
    window.fill("to", "1.5")
    eventually(lambda: any("edge of regression" in text for text in window.texts()), "the warning")
    window.key("ctrl+z")
    window.menu("Sheet", "Envelope of Planes")
    assert window.number("max_twist_degrees") < 1e-6
