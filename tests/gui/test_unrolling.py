"""From two rails to a pattern that follows them."""

from driver import eventually

RAILS = """<batten version="1">
  <display plane="front"/>
  <curve id="1" name="Sheer"><points>
    <point x="0" y="450" z="400"/><point x="1200" y="620" z="380"/><point x="2400" y="250" z="460"/>
  </points></curve>
  <curve id="2" name="Chine"><points>
    <point x="0" y="360" z="100"/><point x="1200" y="520" z="50"/><point x="2300" y="200" z="150"/>
  </points></curve>
</batten>"""


def test_two_rails_unroll_and_the_pattern_follows(launch, tmp_path):
    path = tmp_path / "plank.batten"
    path.write_text(RAILS)
    window = launch(path)
    window.menu("Sheet", "Unroll")
    eventually(lambda: window.find_all(name="blank_width"))
    area = window.number("area")

    view = window.view()
    window.drag(view.at(1200, 0, 380), view.at(1200, 0, 480))
    window.click(text="Panel flat")
    eventually(lambda: window.number("area") > 1.1 * area)

    window.drag(view.at(1200, 0, -350), view.at(1200, 0, -650))
    saved = window.save()
    (pattern,) = saved.all("pattern")
    assert abs(float(pattern.get("shift-up")) + 300) < 15
    assert saved.points(1)[1] == (1200, 520, 50)

    window.key("Up")
    assert window.save().points(1) == saved.points(1)

    window.key("ctrl+z", "ctrl+z", "ctrl+z")
    assert [item.tag for item in window.save().root if item.tag != "display"] == ["curve"] * 2
