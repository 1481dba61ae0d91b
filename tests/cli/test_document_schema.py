"""batten.xsd takes what Batten writes, and refuses what Batten refuses."""

import subprocess

from cli_support import BINARY, ROOT

SCHEMA = BINARY.parents[2] / "data" / "batten.xsd"
FIXTURES = sorted((ROOT / "tests" / "fixtures").glob("*.batten"))
EXAMPLES = sorted((ROOT / "data" / "examples").glob("*.batten"))

SOUND = """<batten version="1"><display unit="in"/>
<curve id="1" kind="interpolating" closed="false" degree="3"><points>
  <point x="20" y="0" tangent="1 1 0"/><point x="30" y="50"/></points></curve>
<revolution id="2" profile="1" angle="360"/>
<loft id="3"><curves><link to="1"/></curves></loft>
<nurbs-curve id="4"><spline degree="1"><knots>0 0 1 1</knots>
  <point x="0" y="0"/><point x="1" y="0" weight="2"/></spline></nurbs-curve>
</batten>"""

FAULTS = [
    ('version="1"', 'version="2"'),
    ('unit="in"/>', 'unit="in"/><display/>'),
    ('unit="in"', 'unit="ell"'),
    ("<revolution", "<teapot"),
    ('closed="false"', 'colour="red"'),
    ('closed="false"', 'closed="0"'),
    ('degree="3"', 'degree="16"'),
    ('angle="360"', 'angle="1e9"'),
    ('x="20"', 'x="NaN"'),
    ('x="20"', 'x="20,5"'),
    ('x="20"', ""),
    ('"1 1 0"', '"1 1"'),
    ('id="2"', 'id="1"'),
    ('id="2"', ""),
    ('profile="1"', 'profile="9"'),
    ('to="1"', 'to="9"'),
    ("</points>", "</points><points/>"),
    ("<knots>0 0 1 1</knots>", ""),
    ('weight="2"', 'corner="true"'),
]


def judge(*paths):
    command = ["xmllint", "--noout", "--schema", SCHEMA, *paths]
    return subprocess.run(command, capture_output=True, text=True)


def test_examples_fixtures_and_written_documents_are_valid(cli, vase):
    cli.run("revolve", vase, "-o", "vase.batten")
    for path in FIXTURES:
        cli.run("convert", path, "-o", path.name)
    written = list(cli.folder.glob("*.batten"))
    assert len(EXAMPLES) > 10 and len(written) > 3
    done = judge(*EXAMPLES, *FIXTURES, *written)
    assert done.returncode == 0, done.stderr


def test_wrong_documents_are_invalid(cli):
    assert judge(cli.folder / cli.write("sound.batten", SOUND)).returncode == 0
    cli.run("convert", "sound.batten", "-o", "out.batten")

    names = [cli.write(f"{i}.batten", SOUND.replace(*fault)) for i, fault in enumerate(FAULTS)]
    verdicts = judge(*(cli.folder / name for name in names)).stderr
    for name, fault in zip(names, FAULTS):
        assert f"/{name} fails to validate" in verdicts, fault
        cli.refusal("convert", name, "-o", "out.batten")
