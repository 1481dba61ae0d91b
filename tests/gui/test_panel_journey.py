"""From a table of offsets to the patterns of a boat's side panels."""

import os
import shutil

import pytest
from driver import ROOT, eventually

TABLE = ROOT / os.environ.get("BATTEN_SAMPLES", "../shared/samples") / "hull" / "Cartopper.csv"


def accept_button(window):
    return next((text for text in window.texts() if text.startswith("Accept ")), None)


@pytest.mark.skipif(not TABLE.exists(), reason="BATTEN_SAMPLES names the folder of the samples")
def test_cartopper_from_table_to_pattern(launch, tmp_path):
    window = launch(shutil.copy(TABLE, tmp_path))
    window.find(text="Layout")
    window.key("Return")
    window.click(text="bottom")
    window.send("keydown", "shift")
    window.click(text="chine")
    window.send("keyup", "shift")

    window.menu("Sheet", "Panel Between Rails")
    eventually(lambda: 5 < float(window.text("max_twist_degrees").rstrip("°")) < 15)

    window.key("ctrl+u")
    window.click(text=eventually(lambda: accept_button(window), "the least error"))
    window.click(text="Panel flat")
    eventually(lambda: window.number("position_error") < 0.08)
    assert 140 < window.number("blank_length") < 150
