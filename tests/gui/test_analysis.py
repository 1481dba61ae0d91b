"""Maps, sections and pictures of surfaces."""

import math

from driver import eventually
from PIL import Image, ImageChops
from pytest import approx


def write_torus(path, display):
    """Radii 60 and 30 about the z axis, with a reference whose tube is 2 thicker."""
    corners = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    text = f'<batten version="1"><display zebra="false" {display}/>'
    for number, radius, more in (1, 32, 'hidden="true"'), (3, 30, 'reference="2"'):
        points = "".join(
            f'<point x="{60 + radius * x}" y="0" z="{radius * z}" weight="{0.5 ** (i % 2 / 2)}"/>'
            for i, (x, z) in enumerate(corners)
        )
        text += (
            f'<nurbs-curve id="{number}" name="Ring {radius}" hidden="true"><spline degree="2">'
            f"<knots>0 0 0 1 1 2 2 3 3 4 4 4</knots>{points}</spline></nurbs-curve>"
            f'<revolution id="{number + 1}" name="T{radius}" profile="{number}" axis="z" {more}/>'
        )
    path.write_text(text + "</batten>")
    return path


def share_of_range(pixel, shade):
    """From the Oklab lightness of a pixel, which falls evenly from 0.93 to 0.51 on either side."""
    r, g, b = (((part / 255 / shade + 0.055) / 1.055) ** 2.4 for part in pixel)
    lightness = (
        0.2104542553 * (0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b) ** (1 / 3)
        + 0.7936177850 * (0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b) ** (1 / 3)
        - 0.0040720468 * (0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b) ** (1 / 3)
    )
    return math.copysign((0.93 - lightness) / 0.42, r - b)


def test_maps_of_a_torus_follow_the_closed_forms(launch, tmp_path):
    window = launch(write_torus(tmp_path / "torus.batten", 'shading="gaussian"'))
    assert window.number("position_error") == approx(2)
    assert window.number("volume") == approx(2 * math.pi**2 * 60 * 30**2 / 1e6, rel=1e-4)
    window.click(text="Look")
    window.click(text="Top", within="popover")

    def check(truth):
        window.move(window.place(name="plot"))
        view, picture = window.view("solid"), window.picture("solid")
        for pixels in range(round(35 * view.scale), round(85 * view.scale)):
            cosine = ((pixels + 0.5 - picture.width % 2 / 2) / view.scale - 60) / 30
            pixel = picture.getpixel((picture.width // 2 + pixels, picture.height // 2))
            shade = 1 - 0.3 * (1 - math.sqrt(1 - cosine**2)) ** 2
            assert share_of_range(pixel, shade) == approx(max(truth(cosine), -1), abs=0.04)

    # A tenth of the area has a sharper curvature than the range: that inside the angle t at which
    # 2 t + sin t = 0.9 * 2 π.
    t = 2.5476
    limit = -math.cos(t) / (2 + math.cos(t))
    assert 2 * t + math.sin(t) == approx(1.8 * math.pi, abs=1e-3)
    check(lambda cosine: cosine / (2 + cosine) / limit)
    window.choose("Shading", "Largest curvature")
    check(lambda cosine: 1)
    window.choose("Shading", "Error from reference")
    check(lambda cosine: -1)


def test_sections_are_saved_and_the_view_is_saved_with_its_legend(example, tmp_path):
    window = example("hull")
    window.choose("Shading", "Mean curvature")
    before = window.picture("canvas")
    window.click(text="Sections")
    window.fill("Spacing of buttocks", "200 mm")
    window.click(window.place(name="plot"))
    assert ImageChops.difference(before, window.picture("canvas")).getbbox()
    assert not window.title().startswith("•")
    display = window.save().all("display")[0]
    names = "zebra", "shading", "buttocks", "buttock-spacing"
    assert [display.get(name) for name in names] == ["false", "mean", "true", "200"]

    quiet = window.picture("plot")
    window.move(window.view("solid").share(0.4, 0.55))
    assert ImageChops.difference(quiet, window.picture("plot")).getbbox()

    shown = window.picture("solid")
    window.menu("File", "Save the 3D View as a Picture…")
    window.answer_chooser(tmp_path / "view.png")
    eventually((tmp_path / "view.png").exists, "the picture")
    with Image.open(tmp_path / "view.png") as saved:
        assert saved.size == (2 * shown.width, 2 * shown.height)
        for x in 20, 108, 196:
            assert saved.getpixel((2 * x, 74)) == approx(shown.getpixel((x, 37)), abs=4)
        assert saved.getpixel((40, 74))[2] > 2 * saved.getpixel((40, 74))[0]
