"""From a twisted patch to cones that bend."""

import json

from driver import eventually
from PIL import ImageChops


def test_a_missed_tolerance_is_accepted_and_the_sheet_bends(launch, tmp_path):
    item = {
        "control_points": {"points": [[0, 0, 0], [0, 300, 0], [1000, 0, 0], [1000, 300, 90]]},
        **{f"degree_{letter}": 1 for letter in "uv"},
        **{f"size_{letter}": 2 for letter in "uv"},
        **{f"knotvector_{letter}": [0, 0, 1, 1] for letter in "uv"},
    }
    path = tmp_path / "twisted.json"
    path.write_text(json.dumps({"shape": {"type": "surface", "data": [item]}}))
    window = launch(path)
    window.key("ctrl+a")
    window.menu("Sheet", "Fit Cones")
    eventually(lambda: "least error" in window.text("remark"), "the end of the search")

    [accept] = {text for text in window.texts() if text.startswith("Accept ")}
    window.click(text=accept)
    eventually(lambda: window.number("position_error") <= float(accept.split()[1]), "the cones")

    formed, area = window.picture("solid"), window.text("area")
    window.click(window.place(0.1, type="GtkScale", name="Bending"))
    eventually(lambda: ImageChops.difference(formed, window.picture("solid")).getbbox())
    assert window.text("area") == area

    segments = window.number("segments")
    window.click(text="Rolling")
    assert len(window.text("roll-sweeps").splitlines()) == segments
    assert len(window.text("edge-changes").splitlines()) == 4
    window.key("ctrl+z")
    window.find(text=accept)
