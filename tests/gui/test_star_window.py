"""Joining patches round a vertex, and going on with their points."""

from driver import EXAMPLES, eventually

CASE = EXAMPLES.parent.parent / "tests" / "cases" / "star-5.json"


def test_a_star_follows_its_sources(launch):
    window = launch(CASE)
    window.find(text="star-5 5")
    rows = [window.find_all(text=f"star-5 {number}")[0]["box"] for number in range(1, 6)]
    places = [(x + 20, y + height / 2) for x, y, _, height in rows]
    window.click(places[0])
    window.send("keydown", "shift")
    for place in places[1:]:
        window.click(place)
    window.send("keyup", "shift")
    window.menu("Join", "Join Round a Vertex")
    moved, jump = window.number("moved"), window.number("curvature_jump")
    assert 0.5 < moved < 4 and window.number("angle_degrees") < 1e-6
    window.click(text="G2")
    eventually(lambda: window.number("curvature_jump") < jump / 10, "the smaller jump")

    window.click(places[0])
    view = window.view()
    window.drag(view.at(35.5, 14.4), view.at(35.5, 26))
    window.click(text="Star")
    assert window.number("moved") > moved + 0.5 and window.number("angle_degrees") < 1e-6
