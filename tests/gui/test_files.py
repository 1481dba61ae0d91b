"""Opening, pasting, saving and not losing work."""

import io
import subprocess

from driver import BUILD, CASES, EXAMPLES, TABLES, Document, eventually
from PIL import Image, ImageChops


def set_clipboard(window, text):
    subprocess.run(
        ["xclip", "-selection", "clipboard"],
        input=text.encode(),
        env=window.env,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        check=True,
    )


def test_the_installed_program_opens_a_table_and_quits_cleanly(launch):
    window = launch(CASES / "naca0012.csv", program="src/app/batten")
    eventually(lambda: window.title() == "naca0012.csv – Batten")
    eventually(lambda: window.screen.xdotool("key", "ctrl+q") or window.process.poll() is not None)
    assert window.process.returncode == 0, window.log.read_text()


def test_every_example_opens_from_the_start_page(launch):
    window = launch()
    count = len(window.find_all(type="GtkFlowBoxChild"))
    titles = set()
    for index in range(count):
        x, y, width, height = window.find_all(type="GtkFlowBoxChild")[index]["box"]
        window.click((x + width / 2, y + height / 2))
        if window.find_all(text="Layout"):
            window.click(text="Open", within="dialog")
            window.find(type="BtWindow", state="active")
        assert not window.find_all(name="remark") and not window.find_all(name="notice")
        titles.add(window.title().split(" – ")[0])
        if window.title().startswith("launch.csv"):
            window.key("ctrl+e")
            window.find(type="GtkDialog", state="active")
            assert window.text("export-summary").startswith("2 surfaces  ·  5000 × 1804 ×")
            window.key("Escape")
            window.find(type="BtWindow", state="active")
        window.menu("File", "Examples and Recent Files")
    assert titles == {path.name for path in [*EXAMPLES.glob("*.batten"), *TABLES.glob("*.csv")]}


def test_pasting_from_a_spreadsheet(blank):
    set_clipboard(blank, "x (cm)\ty (cm)\r\n0\t0\r\n1,5\t2\r\n1,5\t2\r\n4\t2,5\r\n")
    blank.key("ctrl+v")
    assert ":4:" in blank.notice()
    assert blank.save().points() == [(0, 0, 0), (15, 20, 0), (40, 25, 0)]

    set_clipboard(blank, "0 0\n1 1\n2 oops\n3 0\n")
    blank.key("ctrl+v")
    assert ":3:" in blank.notice() and "oops" in blank.notice()
    assert len(blank.save().all("curve")) == 1


def test_dropping_a_file(blank, tmp_path):
    table = tmp_path / "dropped.csv"
    table.write_text("0,0\n10,5\n20,0\n")
    with blank.drag_source(table) as source:
        view = blank.view()
        blank.drag(source, view.share(0.3, 0.5), release=False)
        for across in range(4, 9):
            blank.move(view.share(across / 10, 0.5))
        blank.send("mouseup", 1)
        blank.find(text="dropped", within="objects")
    blank.click(blank.view().share(0.5, 0.1))
    assert blank.save().points() == [(0, 0, 0), (10, 5, 0), (20, 0, 0)]


def test_a_damaged_file_names_the_line_and_keeps_the_design(example, tmp_path):
    window = example("vase")
    (tmp_path / "bad.csv").write_text("0,0\n1,nan\n2,0\n")
    window.key("ctrl+o")
    window.answer_chooser(tmp_path / "bad.csv")
    assert window.notice().startswith("bad.csv:2:")
    assert window.title() == "vase.batten – Batten"


def test_unsaved_work_is_never_lost_without_asking(example, tmp_path):
    window = example("vase")
    window.click(window.view().at(64, 88))
    window.key("Right", "ctrl+n")
    window.click(text="Cancel")
    eventually(lambda: window.title() == "• vase.batten – Batten")

    window.key("ctrl+n")
    window.click(text="Discard")
    eventually(lambda: window.title() == "Untitled – Batten")
    assert Document(tmp_path / "vase.batten").points()[2] == (64, 88, 0)

    window.menu("File", "Examples and Recent Files")
    window.click(text="vase.batten")
    window.click(window.view().at(64, 88))
    window.key("Right", "ctrl+q")
    window.move(window.place(text="Save", within="dialog"))
    window.screen.xdotool("click", 1)
    assert window.process.wait(60) == 0, window.log.read_text()
    assert Document(tmp_path / "vase.batten").points()[2][0] > 64


def test_a_failed_save_keeps_the_window_and_the_changes(example, tmp_path):
    window = example("vase")
    window.click(window.view().at(64, 88))
    (tmp_path / "vase.batten").unlink()
    (tmp_path / "vase.batten").mkdir()
    window.key("Right", "ctrl+q")
    window.click(text="Save", within="dialog")
    assert window.notice().startswith("Not saved")
    eventually(lambda: window.title() == "• vase.batten – Batten")


def test_export_previews_and_writes_what_is_chosen(example, tmp_path):
    window = example("vase")
    window.key("ctrl+e")
    window.find(type="GtkDialog", state="active")
    assert window.text("export-summary").startswith("1 curve")
    window.choose("Objects", "All that is shown")
    assert "1 surface is skipped" in window.text("export-remark")

    window.click(text="CSV table")
    window.fill("Points", "1")
    assert window.text("export-error").startswith("Points: it must lie between 2")
    window.choose("Unit", "Centimetres")
    # GTK misses a click that follows a single jump of the pointer from where the list was.
    window.move(window.place(name="preview"))
    window.fill("Points", "7")
    window.answer_chooser(tmp_path / "profile")
    eventually((tmp_path / "profile.csv").exists, "the file")
    rows = (tmp_path / "profile.csv").read_text().splitlines()
    assert (len(rows), rows[0], rows[-1]) == (8, "x (cm),y (cm),z (cm)", "3.4,22.8,0")


def test_printing_gives_the_pages_of_the_pdf(example, tmp_path):
    window = example("vase")
    window.key("ctrl+p")
    window.choose("Orientation", "Landscape")
    eventually(lambda: window.text("export-summary").endswith("2 pages at 1:1"))
    window.click(text="Print…")
    window.click(text="Print to File")
    window.key("alt+p")
    words = [BUILD / "src/cli/batten-cli", "convert", "vase.batten", "-o", "exported.pdf"]
    subprocess.run([*words, "--orientation", "landscape"], cwd=tmp_path, capture_output=True)

    def ink(name):
        done = subprocess.run(
            ["pdftoppm", "-f", "2", "-gray", tmp_path / name], capture_output=True
        )
        return done.stdout and Image.open(io.BytesIO(done.stdout)).crop((90, 0, 1700, 1050))

    printed = eventually(lambda: ink("output.pdf"), "the printed file")
    assert printed.getextrema()[0] < 64
    assert ImageChops.difference(printed, ink("exported.pdf")).getextrema()[1] < 64


def test_the_shortcuts_window_lists_the_keys(blank):
    blank.key("ctrl+question")
    blank.find(text="Keyboard Shortcuts", state="active")
    texts = blank.texts(within="dialog")
    assert texts[texts.index("Revolve") + 1] == "V"
