"""Reads the window as a screen reader does: over AT-SPI, on a bus of its own."""

import collections
import os
import re
import subprocess

from driver import eventually
from gi.repository import Gio, GLib

ACCESSIBLE = "org.a11y.atspi.Accessible"
REGISTRY = ("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
FOCUSABLE = 11  # a bit of AtspiStateType
CONTROLS = {"button", "checkbox", "combo box", "menu item", "radio", "slider", "tab", "text box"}
CONTROLS |= {"checkbox menu item", "radio menu item", "list", "scroll bar", "progress bar"}
# Nothing is started on demand, so no service of the machine joins in.
CONFIGURATION = """<busconfig><type>session</type><listen>unix:abstract={}</listen>
<policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
</policy></busconfig>"""

Node = collections.namedtuple("Node", "role name states address path")


class Reader:
    """One private bus serves as the session's and as that for accessibility."""

    def __init__(self, folder):
        configuration = folder / "bus.conf"
        configuration.write_text(CONFIGURATION.format(f"batten-test-{os.urandom(8).hex()}"))
        self.daemon = subprocess.Popen(
            ["dbus-daemon", f"--config-file={configuration}", "--print-address"],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
        address = self.daemon.stdout.readline().strip()
        self.env = {
            "GTK_A11Y": "atspi",
            "AT_SPI_BUS_ADDRESS": address,
            "DBUS_SESSION_BUS_ADDRESS": address,
        }
        self.registry = subprocess.Popen(
            ["/usr/libexec/at-spi2-registryd"],
            env=self.env,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        flags = Gio.DBusConnectionFlags
        self.bus = Gio.DBusConnection.new_for_address_sync(
            address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION
        )
        daemon = ("org.freedesktop.DBus", "/")
        eventually(lambda: REGISTRY[0] in self.call(daemon, daemon[0], "ListNames"), "the registry")

    def call(self, address, interface, method, signature=None, *values):
        arguments = signature and GLib.Variant(signature, values)
        answer = self.bus.call_sync(*address, interface, method, arguments, None, 0, 60000)
        return answer.unpack()[0]

    def get(self, address, name):
        return self.call(
            address, "org.freedesktop.DBus.Properties", "Get", "(ss)", ACCESSIBLE, name
        )

    def walk(self, address, path, known):
        if address not in known:
            known.add(address)
            states = self.call(address, ACCESSIBLE, "GetState")[0]
            role, name = self.call(address, ACCESSIBLE, "GetRoleName"), self.get(address, "Name")
            path += f"/{role} {name}" if name or states >> FOCUSABLE & 1 else ""
            yield Node(role, name, states, address, path)
        for child in self.call(address, ACCESSIBLE, "GetChildren"):
            yield from self.walk(child, path, known)

    def nodes(self, known=None):
        """Leaves out the addresses in the set `known`, and adds the rest to it."""
        programs = eventually(lambda: self.call(REGISTRY, ACCESSIBLE, "GetChildren"), "the program")
        return list(self.walk(programs[-1], "", set() if known is None else known))

    def close(self):
        self.bus.close_sync()
        for process in self.registry, self.daemon:
            process.terminate()
            process.communicate()


def is_nameless(node):
    """Without a name, GTK gives that of the widget's type."""
    is_control = node.states >> FOCUSABLE & 1 or node.role in CONTROLS
    return is_control and (not node.name.strip() or re.fullmatch(r"(Gtk|Bt)[A-Z]\w+", node.name))
