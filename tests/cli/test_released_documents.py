"""Documents that a release has saved open whole, and still give the shapes they gave."""

import json
from xml.etree import ElementTree

import pytest
from pytest import approx

from cli_support import CASES

FIXTURES = CASES.parent / "fixtures"
each_document = pytest.mark.parametrize(
    "document",
    [FIXTURES / f"format-1-{name}.batten" for name in ("every-type", "joins-and-sheets")],
    ids=lambda path: path.stem,
)


def assert_contains(new, old):
    assert (new.tag, (new.text or "").split()) == (old.tag, (old.text or "").split())
    assert old.attrib.items() <= new.attrib.items()
    for tag in {child.tag for child in old}:
        for pair in zip(new.findall(tag), old.findall(tag), strict=True):
            assert_contains(*pair)


@each_document
def test_nothing_is_lost_on_the_way_through(cli, document):
    cli.run("convert", document, "-o", "again.batten")
    roots = [ElementTree.parse(path).getroot() for path in (cli.folder / "again.batten", document)]
    assert_contains(*roots)


@each_document
def test_every_shape_keeps_its_size(cli, document):
    sizes = json.loads(document.with_suffix(".sizes").read_text())
    objects = cli.report("analyze", document)["objects"]
    found = {item["name"]: item.get("length", item.get("area")) for item in objects}
    assert {name: found[name] for name in sizes} == approx(sizes, rel=1e-3)
