"""The main menu, the right-click menu and the palette."""


def test_keys_work_after_a_submenu_and_the_right_click_suits_the_selection(blank):
    view = blank.view()
    for y in 40, 90, 140:
        blank.click(name="basic-curves")
        blank.click(text="Line", within="popover")
        blank.drag(view.at(-60, y), view.at(60, y))
    blank.menu("View", "Zoom In")
    blank.key("ctrl+z")
    assert blank.texts(within="objects") == ["Line", "Line 2"]

    blank.key("ctrl+a")
    blank.click(view.share(0.9, 0.2), button=3)
    blank.find(text="Loft", within="popover")
    assert not {"Corner or Smooth", "Coons Patch"} & set(blank.texts(within="popover"))
    blank.click(text="Loft", within="popover")
    blank.find(text="Loft", within="objects")

    # Undo gives the two lines back to the selection, or there would be nothing to loft.
    blank.key("ctrl+z")
    assert blank.texts(within="objects") == ["Line", "Line 2"]
    blank.key("l")
    blank.find(text="Loft", within="objects")
