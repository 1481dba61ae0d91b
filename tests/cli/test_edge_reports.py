"""What analyze and plot say of the places where surfaces or curves meet."""

import math

from pytest import approx

from cli_support import CASES, bezier_shape

FLAT = [[[x, y, 0] for y in (0, 10)] for x in (-10, 0)]


def test_tolerances_decide_the_grade(cli):
    # 0.01 away, twisted up to a slope of 0.1 at y = 10, and bent.
    rows = [[[x + 0.01, 0, z], [x + 0.01, 10, z + x / 10]] for x, z in ((0, 0), (5, 0), (10, 5))]
    path = cli.write("a.json", bezier_shape("surface", FLAT, rows))
    options = []
    for grade, more in [
        ("open", ["--gap-tolerance", "0.002cm"]),
        ("g0", ["--angle-tolerance", "6"]),
        ("g1", ["--curvature-tolerance", "0.2"]),
        ("g2", []),
    ]:
        report = cli.report("analyze", path, *options)
        assert [edge["continuity"] for edge in report["edges"]] == [grade]
        options += more
    assert report["edges"][0]["angle_at"] == approx([0, 10, 0], abs=1e-6)
    assert [row["tolerance"] for row in report["worst"]] == approx([0.02, 6, 0.2])
    assert report["worst"][1]["value"] == approx(math.degrees(math.atan(0.1)))
    assert cli.report("analyze", path, "--edge-reach", "0.005")["edges"] == []


def test_a_sphere_closes_smoothly_on_itself(cli):
    cli.run("revolve", CASES / "semicircle.json", "-o", "sphere.json")
    (edge,) = cli.report("analyze", "sphere.json")["closing_edges"]
    assert edge["first"] == edge["second"] and edge["continuity"] == "g2"


def test_curve_ends(cli):
    path = cli.write("a.json", bezier_shape("curve", [[0, 0], [10, 0]], [[20, 10], [10, 0]]))
    (joint,) = cli.report("analyze", path)["curve_ends"]
    assert (joint["first_end"], joint["second_end"], joint["continuity"]) == ("end", "end", "g0")
    assert (joint["angle_degrees"], joint["at"]) == (approx(45), [10, 0, 0])


def test_plot_draws_hairs_on_request(cli, tmp_path):
    fault = "16.078431%"  # the green in the colour of what is beyond the tolerance
    cli.run("plot", CASES / "star-5.json", "-o", tmp_path / "plain.svg")
    cli.run("plot", CASES / "star-5.json", "--edges", "angle", "-o", tmp_path / "hairs.svg")
    assert fault not in (tmp_path / "plain.svg").read_text()
    assert fault in (tmp_path / "hairs.svg").read_text()
