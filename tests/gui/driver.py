"""Drives the real window on an X server of its own, with a real pointer and keyboard."""

import contextlib
import json
import os
import re
import select
import subprocess
import time
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from PIL import ImageGrab

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BATTEN_BUILD", ROOT / "build")).resolve()
EXAMPLES = ROOT / "data" / "examples"
TABLES = ROOT / "data" / "tables"
CASES = ROOT / "tests" / "cases"
PATIENCE = float(os.environ.get("BATTEN_PATIENCE", 60))


def eventually(condition, what="the condition"):
    """The first true value of `condition`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


class Screen:
    """Xvfb with a window manager."""

    def __init__(self, size="1280x720"):
        reader, writer = os.pipe()
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(writer), "-screen", "0", f"{size}x24", "-nolisten", "tcp"]
            + ["-noreset"],
            pass_fds=[writer],
            stderr=subprocess.DEVNULL,
        )
        os.close(writer)
        with os.fdopen(reader) as pipe:
            self.display = ":" + pipe.readline().strip()
        self.env = {**os.environ, "DISPLAY": self.display}
        self.manager = subprocess.Popen(
            ["openbox", "--config-file", str(Path(__file__).with_name("openbox.xml"))],
            env=self.env,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        eventually(lambda: self.xdotool("get_num_desktops", check=False), "the window manager")

    def xdotool(self, *words, check=True):
        command = ["xdotool", *map(str, words)]
        done = subprocess.run(command, env=self.env, capture_output=True, text=True, check=check)
        return done.stdout.strip()

    def close(self):
        for process in self.manager, self.server:
            process.terminate()
            process.wait()


class Window:
    """One run of the program. A warning or a critical of GLib or GTK aborts it."""

    def __init__(self, screen, home, *files, program="tests/gui/batten-probe", **env):
        self.screen, self.home = screen, Path(home)
        self.log = self.home / "stderr.txt"
        self.env = {
            **screen.env,
            "HOME": str(home),
            "XDG_CONFIG_HOME": f"{home}/.config",
            "XDG_DATA_HOME": f"{home}/.local/share",
            "LC_ALL": "C.UTF-8",
            "G_DEBUG": "fatal-warnings",
            "G_SLICE": "always-malloc",
            "GDK_BACKEND": "x11",
            "GSK_RENDERER": "cairo",
            "GTK_A11Y": "none",
            "GIO_USE_VFS": "local",
            "GSETTINGS_BACKEND": "memory",
            "ASAN_OPTIONS": "detect_leaks=0:malloc_context_size=2:quarantine_size_mb=32",
            "MESA_SHADER_CACHE_DIR": str(BUILD / "shader-cache"),
            **env,
        }
        self.env = {name: value for name, value in self.env.items() if value is not None}
        settings = self.home / ".config" / "gtk-4.0" / "settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(
            "[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\ngtk-print-backends=file\n"
        )
        screen.xdotool("mousemove", 640, 20)
        with open(self.log, "w") as log:
            self.process = subprocess.Popen(
                [BUILD / program, *map(str, files)],
                env=self.env,
                cwd=home,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
            )
        if "probe" in program:
            self.find(state="active")
            assert self.find(type="BtWindow")["box"][2] <= 1280

    def check_alive(self):
        assert self.process.poll() is None, self.log.read_text()
        return True

    def title(self):
        return self.screen.xdotool("getactivewindow", "getwindowname", check=False)

    def widgets(self, request=b""):
        """Every widget on show, once the window has caught up with its input."""
        self.check_alive()
        self.process.stdin.write(request + b"\n")
        self.process.stdin.flush()
        assert select.select([self.process.stdout], [], [], PATIENCE)[0], "the window hangs"
        line = self.process.stdout.readline()
        assert line, self.log.read_text()
        # json-glib prints 2e-16 as 2e-16.0.
        return json.loads(re.sub(rb"(\de[-+]\d+)\.0\b", rb"\1", line))

    def open(self, path):
        """Opens a file without the chooser."""
        self.widgets(bytes(path))
        eventually(lambda: path.name in self.title(), "the opening")

    def find_all(self, **wanted):
        return [w for w in self.widgets() if all(w.get(k) == v for k, v in wanted.items())]

    def find(self, **wanted):
        found = eventually(lambda: [w for w in self.find_all(**wanted) if w["box"][2]], wanted)
        return found[-1]

    def texts(self, **wanted):
        return [w["text"] for w in self.find_all(**wanted) if w.get("text")]

    def text(self, name):
        return self.find(name=name)["text"]

    def number(self, name):
        return float(self.text(name).split()[0].rstrip("°").replace("−", "-"))

    def notice(self):
        return eventually(lambda: " ".join(self.texts(within="notice")), "a notice")

    def send(self, *words):
        self.screen.xdotool(*words)
        self.widgets(b"-")

    def key(self, *keys):
        for key in keys:
            self.send("key", key)

    def type(self, text):
        self.send("type", "--delay", 4, "--", text)

    def place(self, share=0.5, **wanted):
        x, y, width, height = self.find(**wanted)["box"]
        return x + share * width, y + height / 2

    def view(self, name="canvas"):
        return View(self.find(name=name))

    def move(self, place):
        self.send("mousemove", round(place[0]), round(place[1]))

    def click(self, place=None, button=1, repeat=1, **wanted):
        self.move(place or self.place(**wanted))
        self.send("click", "--repeat", repeat, "--delay", 30, button)

    def drag(self, start, end, button=1, release=True):
        self.move(start)
        self.send("mousedown", button)
        for share in 0.5, 1:
            self.move([a + share * (b - a) for a, b in zip(start, end)])
        if release:
            self.send("mouseup", button)

    def fill(self, name, text, index=-1):
        self.find(name=name)
        x, y, width, height = self.find_all(name=name)[index]["box"]
        self.click((x + width / 2, y + height / 2))
        self.key("ctrl+a")
        self.type(text)
        self.key("Return")

    def choose(self, name, choice):
        self.click(name=name, type="GtkDropDown")
        self.click(text=choice, within="popover")

    def menu(self, *labels):
        self.click(name="menu")
        for label in labels:
            self.click(text=label, within="popover")

    def answer_chooser(self, path):
        self.find(type="GtkFileChooserDialog", state="active")
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))
        eventually(lambda: self.send("key", "Return") or not self.chooser_shows(), "the chooser")
        self.find(type="BtWindow", state="active")

    def chooser_shows(self):
        time.sleep(0.2)
        return bool(self.find_all(type="GtkFileChooserDialog"))

    @contextlib.contextmanager
    def drag_source(self, path):
        """The place of another program's window that offers the file for dragging."""
        source = subprocess.Popen([BUILD / "tests/gui/drag-source", path], env=self.env)
        try:
            eventually(lambda: self.title() == "Source", "the other program")
            self.screen.xdotool("getactivewindow", "windowmove", "--sync", 60, 300)
            yield 100, 340
        finally:
            source.kill()
            source.wait()

    def save(self):
        """The document as it is saved by Ctrl+S. The first time, that takes the file chooser."""
        named = [path for path in self.home.glob("*.batten") if path.name in self.title()]
        path = named[0] if named else self.home / "saved.batten"
        self.key("ctrl+s")
        if not named:
            self.answer_chooser(path)
        eventually(lambda: self.title() == f"{path.name} – Batten", "the saving")
        return Document(path)

    def picture(self, name=None):
        box = self.find(name=name)["box"] if name else self.widgets() and None
        area = box and [round(n) for n in (box[0], box[1], box[0] + box[2], box[1] + box[3])]
        return ImageGrab.grab(area, xdisplay=self.screen.display).convert("RGB")

    def close(self):
        """Fails if the program has died of anything but being closed."""
        died = self.process.poll()
        self.screen.xdotool("mouseup", 1, "keyup", "shift", "keyup", "ctrl", "keyup", "alt")
        self.process.kill()
        self.process.communicate()
        assert not died, self.log.read_text()


class View:
    """Turns positions in space into places on the screen."""

    def __init__(self, widget):
        self.box = widget["box"]
        numbers = widget["view"]
        self.centre, self.right, self.up = numbers[0:3], numbers[3:6], numbers[6:9]
        self.scale = numbers[9]

    def at(self, x, y, z=0):
        offset = [a - b for a, b in zip((x, y, z), self.centre)]
        right, up = (sum(a * b for a, b in zip(offset, axis)) for axis in (self.right, self.up))
        middle = self.share(0.5, 0.5)
        return middle[0] + self.scale * right, middle[1] - self.scale * up

    def share(self, across, down):
        return self.box[0] + across * self.box[2], self.box[1] + down * self.box[3]


class Document:
    """A saved document, read without Batten."""

    def __init__(self, path):
        self.path = path
        self.text = path.read_text()
        self.root = ElementTree.fromstring(self.text)

    def all(self, tag):
        return self.root.findall(tag)

    def points(self, index=0):
        rows = self.all("curve")[index].iter("point")
        return [tuple(float(row.get(axis)) for axis in "xyz") for row in rows]
