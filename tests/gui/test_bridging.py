"""Picking edges, and bridging them."""

from driver import eventually

SHEETS = """<batten version="1">
  <curve id="1" name="Left"><points>
    <point x="0" y="0" z="0"/><point x="10" y="50" z="15"/><point x="0" y="100" z="0"/>
  </points></curve>
  <curve id="2" name="Right"><points>
    <point x="130" y="110" z="30"/><point x="120" y="50" z="55"/><point x="140" y="-10" z="35"/>
  </points></curve>
  <extrusion id="3" name="Deck" profile="1" axis="x" distance="50"/>
  <extrusion id="4" name="Roof" profile="2" axis="x" distance="60"/>
</batten>"""


def test_two_clicks_bridge_two_edges(launch, tmp_path):
    path = tmp_path / "sheets.batten"
    path.write_text(SHEETS)
    window = launch(path)
    window.menu("Join", "Bridge a Gap")
    eventually(lambda: "starts from" in window.text("hint"))
    window.click(window.view().at(60, 50, 15))
    eventually(lambda: "other side" in window.text("hint"))
    window.click(window.view("solid").at(120, 50, 55))
    eventually(lambda: window.find_all(name="Bulge 2"))
    (bridge,) = window.save().all("bridge-surface")
    assert [bridge.get(key) for key in ("surface-1", "edge-1", "surface-2")] == ["3", "v-end", "4"]
    window.key("ctrl+z")
    assert not window.save().all("bridge-surface")
