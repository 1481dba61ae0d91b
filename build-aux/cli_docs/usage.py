"""Reads the verbs and options of batten-cli from its --help."""

import re
import subprocess
from dataclasses import dataclass, field

OPTION = re.compile(r"  (?:-(\w), )?--(\[no-\])?([a-z0-9-]+)(?: ([A-Z,]+)(?= |$))?(?: +(.*))?")
CHOICE = re.compile(r" {6}(\S+)(?: +(.*))?")


@dataclass
class Option:
    letter: str
    negatable: bool
    name: str
    placeholder: str  # empty for a flag
    help: str
    format: str  # the extension of the output that it is for, or empty
    choices: dict = field(default_factory=dict)  # from name to help

    def spellings(self):
        short = [f"-{self.letter}"] if self.letter else []
        return short + [f"--{self.name}"] + ([f"--no-{self.name}"] if self.negatable else [])


@dataclass
class Verb:
    name: str
    arguments: str
    summary: str
    options: list


@dataclass
class Program:
    version: str
    reads: str
    writes: str
    verbs: list


def ask(binary, *words):
    done = subprocess.run([binary, *words], stdout=subprocess.PIPE, encoding="utf-8", check=True)
    return done.stdout


def unwrap(text):
    """Joins the lines that go on in the right-hand column to the ones that they continue."""
    return re.sub(r"\n {12,}", "  ", text)


def tidy(text):
    return " ".join((text or "").split())


def read_verb(binary, name):
    line, summary, rest = ask(binary, name, "--help").split("\n\n", 2)
    verb = Verb(name, line.split(" ", 3)[3], tidy(summary), [])
    extension = ""
    for line in filter(None, unwrap(rest).splitlines()):
        if found := re.fullmatch(r"Options(?: for writing (\S+))?:", line):
            extension = found[1] or ""
        elif found := OPTION.fullmatch(line):
            letter, no, option, placeholder, text = found.groups("")
            verb.options.append(
                Option(letter, bool(no), option, placeholder, tidy(text), extension)
            )
        elif found := CHOICE.fullmatch(line):
            verb.options[-1].choices[found[1]] = tidy(found[2])
        else:
            raise ValueError(f"the help of “{name}” has a line of an unknown kind: {line}")
    return verb


def read(binary):
    text = unwrap(ask(binary, "--help"))
    reads, writes = (tidy(re.search(rf"^{key}:(.*)", text, re.M)[1]) for key in ("Reads", "Writes"))
    verbs = [read_verb(binary, name) for name in re.findall(r"^  ([a-z-]+)", text, re.M)]
    return Program(ask(binary, "--version").split()[1], reads, writes, verbs)
