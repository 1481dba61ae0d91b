"""What all verbs share: help, exit codes, the two streams and the locale."""

import random
import re
import shutil
import subprocess

import pytest
from pytest import approx

from cli_support import BINARY, CASES, ROOT, parse_json

OPTION = r"^  (?:-\w, )?--(?:\[no-\])?([\w-]+)"


def verbs(cli):
    return re.findall(r"^  (\w[\w-]*) ", cli.run("--help").stdout, re.MULTILINE)


def test_version(cli):
    assert re.fullmatch(r"batten-cli \d+\.\d+\.\d+\n", cli.run("--version").stdout)


def test_help_and_manual_name_every_verb_and_option(cli):
    manual = (ROOT / "docs" / "cli.md").read_text(encoding="utf-8")
    pages = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    assert {"curve", "compare", "revolve", "analyze", "plot", "convert"} <= set(verbs(cli))
    for verb in verbs(cli):
        text = cli.run(verb, "--help").stdout
        own, _, of_formats = text.partition("Options for writing")
        options = re.findall(OPTION, own, re.MULTILINE)
        assert [o for o in re.findall(OPTION, of_formats, re.M) if f"--{o}" not in pages] == []
        assert len(options) == len(set(options)) > 4
        assert max(map(len, text.splitlines())) <= 80
        assert f"`{verb}`" in manual
        assert [option for option in options if f"--{option}" not in manual] == []


def test_no_gtk_is_linked():
    libraries = subprocess.run(["ldd", BINARY], capture_output=True, text=True, check=True).stdout
    assert "libglib" in libraries and "gtk" not in libraries


@pytest.mark.parametrize(
    "line, cause",
    [
        ("", "name a verb"),
        ("bend vase.csv", "“bend” is not a verb"),
        ("curve", "name the file"),
        ("curve vase.csv other.csv", "“other.csv”"),
        ("curve vase.csv --colour red", "--colour"),
        ("curve vase.csv --angle 90", "--angle"),
        ("curve vase.csv --degree", "--degree"),
        ("curve vase.csv --degree 16", "between 1 and 15"),
        ("curve vase.csv --degree 2.5", "whole number"),
        ("curve vase.csv --degree 2 --degree 3", "twice"),
        ("curve vase.csv --closed --no-closed", "twice"),
        ("curve vase.csv --closed=false", "takes no value"),
        ("curve vase.csv --parameters best", "auto, uniform, chord"),
        ("curve vase.csv --unit furlong", "“furlong”"),
        ("curve vase.csv --output=", "needs a value"),
        ("curve vase.csv --reference-object a", "needs --reference"),
        ("curve vase.csv -o a.docx", "it writes .batten"),
        ("curve vase.csv -o a.png", "“plot”"),
        ("revolve vase.csv --angle nan", "--angle"),
        ("extrude vase.csv", "--distance is required"),
        ("offset vase.csv", "--distance is required"),
        ("curve vase.csv --kind spiral --tolerance -1", "--tolerance"),
        ("convert vase.csv", "-o"),
        ("plot vase.csv", "-o"),
        ("plot vase.csv -o a.json", ".png"),
    ],
)
def test_wrong_usage(cli, vase, line, cause):
    message = cli.refusal(*line.split(), status=2)
    assert cause in message and "--help" in message


@pytest.mark.parametrize(
    "name, text, start",
    [
        ("a.csv", "x,y\n0,0\n1,oops\n2,0\n", "a.csv:3: "),
        ("a.csv", "x,y\n0,0\n1,NaN\n2,0\n", "a.csv:3: "),
        ("a.csv", "x,y\n0,0\n", "a.csv:2: "),
        ("a.csv", "", "a.csv: "),
        ("a.json", '{\n"shape": nope}', "a.json:2: "),
        ("a.batten", '\n<batten version="2"/>', "a.batten:2: "),
        ("a.batten", '<batten version="1"><curve id="1"/></batten>', "a.batten: "),
        ("a.docx", "0,0\n1,1\n", "a.docx: "),
    ],
)
def test_bad_input_leaves_the_output_alone(cli, name, text, start):
    cli.write(name, text)
    cli.write("old.json", "precious")
    every = verbs(cli)
    # The verbs share their readers: all meet the first fault, and a seeded third the others.
    for verb in every if "oops" in text else random.Random(text).sample(every, len(every) // 3):
        output = "new.svg" if verb == "plot" else "old.json"
        needed = ["--distance", "1"] if verb in ("extrude", "offset") else []
        needed += ["--tolerance", "1"] if verb in ("fit", "reduce") else []
        lines = cli.refusal(verb, name, *needed, "-o", output, "--json").splitlines()
        assert next(s for s in lines if not s.startswith("warning: ")).startswith(start), verb


def test_missing_files_and_folders(cli, vase):
    assert cli.refusal("curve", "gone.csv") == "gone.csv: there is no such file\n"
    assert cli.refusal("curve", vase, "--reference", "gone.json").startswith("gone.json: ")
    assert "folder does not exist" in cli.refusal("curve", vase, "-o", "gone/a.json")


def test_a_method_without_an_answer_names_the_point(cli):
    table = cli.write("a.csv", "0,0\n10,0\n10,10\n0,10\n0,20\n")
    message = cli.refusal("curve", table, "--parameters", "w2", "-o", "a.batten")
    assert re.match(r"a\.csv: .*points? \d", message)


def test_warnings_stay_off_standard_output(cli):
    done = cli.run("curve", cli.write("a.csv", "0,0\n1,1\n1,1\n2,0\n"), "--json")
    assert parse_json(done.stdout)["points"] == 3
    assert done.stderr.startswith("warning: a.csv:3: ")


def test_idle_options_warn(cli):
    words = ["--tolerance", "0.1", "--inner-tangents", "hold", "-o", "a.json"]
    warnings = cli.run("convert", CASES / "helix.json", *words).stderr
    assert "--tolerance has no effect" in warnings and "--inner-tangents has no effect" in warnings


def test_text_report_says_the_same_as_json(cli, vase):
    report = cli.report("curve", vase)
    lines = [line.split() for line in cli.run("curve", vase).stdout.splitlines()]
    assert {words[0]: float(words[1]) for words in lines} == approx(report, rel=1e-5)


def test_a_report_that_cannot_be_printed_is_a_failure(cli, vase):
    with open(cli.folder / vase) as read_only:
        assert "standard output" in cli.run("curve", vase, status=1, stdout=read_only).stderr


@pytest.mark.parametrize("name", ["-a b.CSV", "Größe.csv", "caf\udce9.csv"])
def test_odd_file_names(cli, name):
    cli.write(name, "0,0\n3,4\n")
    done = cli.run("analyze", "--json", "-o", f"{name}.batten", "--", name, env={"LC_ALL": "C"})
    stem = name[:-4].replace("\udce9", "\ufffd")
    assert parse_json(done.stdout)["objects"][0]["name"] == stem
    assert cli.objects(f"{name}.batten")[0].get("name") == stem


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locales")
    command = ["localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE"]
    if not shutil.which("localedef") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip("localedef cannot make a German locale here")
    env = {"LOCPATH": str(folder), "LC_ALL": "de_DE", "LANGUAGE": "de"}
    point = subprocess.run(["/usr/bin/locale", "decimal_point"], env=env, capture_output=True)
    assert point.stdout == b",\n"
    return env


@pytest.mark.parametrize(
    "line, status",
    [
        ("curve vase.csv -o a.json", 0),
        ("revolve vase.csv --angle 22.5 --json -o a.batten", 0),
        ("convert vase.csv -o a.dxf --dxf-version r12", 0),
        ("convert vase.csv -o a.dxf --output-unit ft", 0),
        ("compare vase.csv", 0),
        ("convert vase.csv --line-width 0.25 -o a.svg", 0),
        ("convert vase.csv --tangents --curvature -o a.csv", 0),
        ("plot vase.csv -o a.png", 0),
        ("curve Größe.csv", 1),
        ("revolve vase.csv --angle 0", 2),
        ("curve vase.csv --colour", 2),
        ("curve --help", 0),
    ],
)
def test_output_is_the_same_in_a_comma_locale(cli, vase, german, line, status):
    outcomes = []
    for env in ({"LC_ALL": "C"}, german):
        done = cli.run(*line.split(), status=status, env=env)
        outcomes.append((done.stdout, done.stderr, cli.files()))
    assert outcomes[0] == outcomes[1]
