"""Matching two surfaces in the window."""

import json

from driver import eventually


def plane(*rows):
    return {
        **{f"degree_{letter}": 1 for letter in "uv"},
        **{f"size_{letter}": 2 for letter in "uv"},
        **{f"knotvector_{letter}": [0, 0, 1, 1] for letter in "uv"},
        "control_points": {"points": [[x, y, z] for x, z in rows for y in (-25, 25)]},
    }


def test_two_edges_are_picked_matched_and_tuned(launch, tmp_path):
    planes = [plane((-50, 0), (0, 0)), plane((8, -2), (55, -20))]
    (tmp_path / "pair.json").write_text(json.dumps({"shape": {"type": "surface", "data": planes}}))
    window = launch(tmp_path / "pair.json")
    window.click(text="Split")
    window.key("Escape", "shift+j")
    view = window.view()
    window.click(view.at(8, 0))
    window.click(view.at(0, 0))
    eventually(lambda: window.number("moved") > 8, "the match")
    window.fill("Stretch", "1.5", index=0)
    window.choose("Continuity", "Position (G0)")
    eventually(lambda: window.number("angle_degrees") > 5, "the crease")
    window.choose("Continuity", "Curvature (G2)")
    eventually(lambda: window.number("angle_degrees") < 1e-9, "the smooth join")
    assert window.number("gap") < 1e-9
    (match,) = window.save().all("surface-match")
    settings = [match.get(name) for name in ("continuity", "stretch", "neighbour-edge")]
    assert settings == ["g2", "1.5", "u-end"]
