"""Inspecting the edge between two patches while one of them is dragged."""

from pytest import approx


def write_plates(path):
    """Two flat patches of 3 × 3 points that meet along x = 0."""
    text = '<batten version="1">'
    for number, name, left in (1, "Left", -100), (2, "Right", 0):
        points = "".join(
            f'<point x="{left + x}" y="{y}" z="0"/>' for x in (0, 50, 100) for y in (0, 50, 100)
        )
        text += (
            f'<nurbs-surface id="{number}" name="{name}"><spline degree-u="2" degree-v="2">'
            f"<knots-u>0 0 0 1 1 1</knots-u><knots-v>0 0 0 1 1 1</knots-v>{points}"
            "</spline></nurbs-surface>"
        )
    path.write_text(text + "</batten>")
    return path


def test_a_seam_is_graded_while_it_is_torn_open(launch, tmp_path):
    window = launch(write_plates(tmp_path / "plates.batten"))

    def row():
        return window.texts(within="joins")

    window.key("shift+z")
    window.choose("Measure", "Gap")
    assert row() == ["G2", "0 mm", "Left – Right"]

    # The middle of a quadratic moves half as far as its control point.
    view = window.view()
    window.drag(view.at(0, 50), view.at(20, 50), release=False)
    assert row()[0] == "Gap"
    assert float(row()[1].split()[0]) == approx(10, abs=1 / view.scale)
    window.send("mouseup", 1)
    window.find(text="No edges or curve ends meet.")

    window.click(text="±")
    window.fill("Search distance", "1.5 cm")
    assert row()[0] == "Gap"
    window.fill("Gap (G0)", "12")
    window.key("Escape")
    assert row()[0] == "G2"
    (display,) = window.save().all("display")
    saved = [display.get(name) for name in ("edges", "edge-measure", "gap-tolerance", "edge-reach")]
    assert saved == ["true", "gap", "12", "15"]
