#!/usr/bin/python3
"""Lists the controls that a screen reader finds nameless, all over the window. Takes minutes."""

import sys
import tempfile
from pathlib import Path

from driver import CASES, EXAMPLES, ROOT, Screen, Window, eventually
from reader import Reader, is_nameless


class Audit:
    def __init__(self, window, reader):
        self.window, self.reader = window, reader
        self.known, self.nameless, self.states = set(), [], 0

    def look(self, title):
        self.window.widgets()
        self.states += 1
        for node in self.reader.nodes(self.known):
            if is_nameless(node):
                self.nameless.append(node)
                print(f"{title}: {node.path}", flush=True)

    def pages(self, title):
        self.look(title)
        for page in "Points", "Fair", "Compare", "Rolling", "Advanced", "Shape":
            if self.window.find_all(text=page, type="GtkLabel"):
                self.window.click(text=page, type="GtkLabel")
                self.look(f"{title}, {page}")

    def popup(self, title, *keys, **button):
        self.window.click(**button) if button else self.window.key(*keys)
        self.look(title)
        self.window.key("Escape")

    def dialog(self, key):
        self.window.key(key)
        self.window.find(within="dialog", state="active")
        self.look(key)
        self.window.key("Escape")
        self.window.find(type="BtWindow", state="active")

    def surroundings(self):
        window = self.window
        self.look("start page")
        window.open(EXAMPLES / "vase.batten")
        window.key("period")
        self.pages("curve")
        window.click(name="canvas", share=0.1)
        window.key("greater", "period")
        for key in "F2", "shift+F10", "F10":
            self.popup(key, key)
        for key in "ctrl+e", "ctrl+t", "ctrl+question", "F1":
            self.dialog(key)
        window.key("Right")
        self.dialog("ctrl+n")
        window.key("ctrl+z")
        self.popup("search", "ctrl+k")
        self.popup("basic curves", name="basic-curves")
        self.popup("shading", name="Shading")
        for text in "Sections", "Look", "mm":
            self.popup(text, text=text)
        window.open(EXAMPLES / "box-corner.batten")
        window.key("shift+z")
        self.popup("tolerances", text="±")
        window.open(EXAMPLES / "duct-transition.batten")
        self.pages("cones")
        window.menu("File", "Import Table…")
        window.find(type="GtkFileChooserDialog", state="active")
        window.key("ctrl+l")
        window.type(str(CASES / "uneven.csv"))
        eventually(lambda: window.send("key", "Return") or not window.chooser_shows())
        window.find(name="preview")
        self.look("table")
        window.key("Escape")
        window.find(type="BtWindow", state="active")

    def bars(self):
        """The window that it starts next finds the work of this one, which is killed."""
        window, path = self.window, self.window.home / "vase.batten"
        path.write_text((EXAMPLES / "vase.batten").read_text())
        window.open(path)
        path.write_text(path.read_text() + "\n")
        window.find(text="Reload")
        self.look("changed on disk")
        path.unlink()
        window.find(text="Save", within="changed-on-disk")
        self.look("deleted")
        window.key("period", "Right")
        eventually(lambda: list(window.home.glob(".local/share/batten/recovery/*/*.batten")))
        window.process.kill()
        window.process.wait()
        self.window = Window(window.screen, window.home, **self.reader.env)
        self.window.find(name="recovery")
        self.look("recovery")

    def types(self):
        for path in sorted((ROOT / "tests" / "fixtures").glob("format-1-*.batten")):
            self.window.open(path)
            self.window.key("Escape")
            for number in range(path.read_text().count(' id="')):
                self.window.key("greater", "period")
                self.look(f"{path.name}, object {number + 1}")


def main():
    with tempfile.TemporaryDirectory() as home:
        screen, reader = Screen(), Reader(Path(home))
        audit = Audit(Window(screen, home, **reader.env), reader)
        try:
            audit.surroundings()
            audit.types()
            audit.bars()
        finally:
            for part in audit.window, reader, screen:
                part.close()
    print(f"{len(audit.nameless)} nameless of {len(audit.known)} nodes in {audit.states} states")
    return bool(audit.nameless)


if __name__ == "__main__":
    sys.exit(main())
