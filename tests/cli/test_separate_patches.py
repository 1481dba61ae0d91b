"""Single patches of an object of several."""

import re

from pytest import approx

from cli_support import ROOT

CORNER = (ROOT / "data" / "examples" / "box-corner.batten").read_text()


def with_patches(cli, *numbers):
    whole = re.search(r'<fill id="(\d+)"', CORNER)[1]
    rows = [f'<patch id="{900 + n}" name="P{n}" surface="{whole}" number="{n}"/>' for n in numbers]
    return cli.write("a.batten", CORNER.replace("</batten>", "".join(rows) + "</batten>"))


def test_the_patches_of_an_octant_are_equal_and_stand_in_for_it(cli):
    path = with_patches(cli, 1, 2, 3)
    objects = cli.report("analyze", path)["objects"]
    areas = [item["area"] for item in objects if item["type"] == "patch"]
    assert areas == approx([3.14159265 * 30**2 / 6] * 3, rel=1e-3)
    cli.run("convert", path, "-o", "a.json")
    names = [item["name"] for item in cli.items("a.json")]
    assert names[-3:] == ["P1", "P2", "P3"] and "Corner.1" not in names


def test_the_verb_makes_patches_that_other_verbs_can_take(cli):
    path = cli.write("a.batten", CORNER)
    patches = cli.report("separate", path, "--object", "Corner", "-o", "b.batten")["patches"]
    assert [item["area"] for item in patches] == approx([3.14159265 * 30**2 / 6] * 3, rel=1e-3)
    cli.run("mirror", "b.batten", "--object", patches[1]["name"])
    assert "single patch" in cli.refusal("separate", "b.batten", "--object", patches[1]["name"])


def test_a_patch_that_is_not_there_is_named(cli):
    assert "“Corner” has no patch 4" in cli.refusal("analyze", with_patches(cli, 4))
