"""The search for commands, and the manual."""

from driver import eventually


def test_a_command_is_found_by_name_and_f1_explains_what_it_made(example):
    window = example("vase")
    window.key("ctrl+k")
    window.type("skin")
    assert window.texts(within="popover")[-4:] == [
        "Loft",
        "Needs two or more curves",
        "Surface",
        "L",
    ]
    window.key("ctrl+a")
    window.type("ExtrudeCrv")
    window.key("Return")
    window.find(text="Extrusion", within="objects")

    def shows(heading):
        top = window.find(text=heading, within="page")["box"][1]
        return 0 < top - window.find(type="BtManual")["box"][1] < 130

    window.key("F1")
    window.find(type="BtManual", state="active")
    eventually(lambda: shows("Revolve and extrude"))
    window.key("ctrl+f")
    window.type("held tangents")
    window.key("Return")
    eventually(lambda: shows("Held tangents"))
    window.key("alt+Left")
    eventually(lambda: shows("Revolve and extrude"))
    window.key("F1")
    window.click(text="The window", within="page", share=0.25)
    window.find(text="The window – Manual")
    window.click(text="Keep on Top")
    eventually(lambda: window.find(type="BtManual")["box"][3] < 300, "the small manual")
    assert not window.find_all(name="manual-search")
    window.key("ctrl+w")
    window.find(type="BtWindow", state="active")
    assert not window.find_all(type="BtManual")
