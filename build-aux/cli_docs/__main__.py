"""Usage: python3 cli_docs BATTEN_CLI PAGE_TEMPLATE FOLDER

Writes the man page and the shell completions of batten-cli from what its --help says.
"""

import sys
from pathlib import Path

import completion
import manual
import usage

binary, template, folder = map(Path, sys.argv[1:])
program = usage.read(binary.resolve())
for name, text in {
    "batten-cli.1": manual.page(program, template.read_text(encoding="utf-8")),
    "batten-cli": completion.bash(program),
    "_batten-cli": completion.zsh(program),
    "batten-cli.fish": completion.fish(program),
}.items():
    (folder / name).write_text(text, encoding="utf-8")
