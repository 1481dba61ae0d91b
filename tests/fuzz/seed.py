"""Usage: seed.py FOLDER SOURCE_FOLDER...

Sorts the files of the source folders into FOLDER/TARGET. A document is cut into one for each
object, with only what that is built on, since small seeds run many times faster.
"""

import hashlib
import os
import sys
from pathlib import Path
from xml.etree import ElementTree

LARGEST = 32768
TABLES = ["points", "grids"]
TARGETS = {
    ".batten": ["document"],
    ".json": ["json"],
    ".dxf": ["dxf"],
    ".svg": ["svg"],
    ".igs": ["iges"],
    ".iges": ["iges"],
    **dict.fromkeys([".csv", ".tsv", ".txt", ".xyz", ".dat"], TABLES),
}
SCALARS = {"id", "name", "degree", "count", "rows", "columns"}


def needs(element, objects, found):
    """Adds the ids of the element and of all that it may link to. Links look like other numbers."""
    found.add(element.get("id"))
    words = [value for name, value in element.items() if name not in SCALARS]
    for word in words + [link.get("to") for link in element.iter("link")]:
        if word in objects and word not in found:
            needs(objects[word], objects, found)
    return found


def pieces(data):
    try:
        objects = {child.get("id"): child for child in ElementTree.fromstring(data)}
    except ElementTree.ParseError:
        yield data
        return
    for element in objects.values():
        wanted = needs(element, objects, set())
        body = (ElementTree.tostring(child) for key, child in objects.items() if key in wanted)
        yield b'<batten version="1">\n' + b"".join(body) + b"</batten>\n"


def main(folder, *sources):
    for source in sources:
        for path in (Path(root, name) for root, _, names in os.walk(source) for name in names):
            targets = TARGETS.get(path.suffix.lower(), []) if path.is_file() else []
            for target in targets:
                data = path.read_bytes()
                Path(folder, target).mkdir(parents=True, exist_ok=True)
                for seed in pieces(data) if target == "document" else [data]:
                    if len(seed) <= LARGEST:
                        Path(folder, target, hashlib.sha1(seed).hexdigest()).write_bytes(seed)


if __name__ == "__main__":
    main(*sys.argv[1:])
