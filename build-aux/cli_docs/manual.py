"""Fills the verbs and options into the man page."""


def roff(text):
    """Text that roff prints as it is, whatever encoding it expects."""
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return r"\&" + "".join(c if c.isascii() else rf"\[u{ord(c):04X}]" for c in text)


def describe(option):
    term = ", ".join(rf"\fB{roff(spelling)}\fR" for spelling in option.spellings())
    value = rf" \fI{option.placeholder}\fR" if option.placeholder else ""
    prefix = f"For {option.format}: " if option.format else ""
    lines = [".TP", term + value, roff(prefix + option.help)]
    if option.choices:
        lines.append(".RS")
        for name, text in option.choices.items():
            lines += [".TP", rf"\fB{roff(name)}\fR", roff(text)]
        lines.append(".RE")
    return lines


def page(program, template):
    verbs = program.verbs
    common = [option for option in verbs[0].options if all(option in v.options for v in verbs)]
    # The verbs that write other formats share those formats' options.
    of_formats = []
    sections = []
    for verb in verbs:
        sections += [f".SS {roff(verb.name)}", rf"\fBbatten\-cli {roff(verb.name)}\fR"]
        sections += [roff(verb.arguments), ".PP", roff(verb.summary + ".")]
        for option in verb.options:
            if option.format and option not in of_formats:
                of_formats.append(option)
            elif not option.format and option not in common:
                sections += describe(option)
    of_formats.sort(key=lambda option: option.format)

    for key, lines in {
        "VERSION": [program.version],
        "READS": [roff(program.reads)],
        "WRITES": [roff(program.writes)],
        "VERBS": sections,
        "OPTIONS": [line for option in common for line in describe(option)],
        "FORMAT_OPTIONS": [line for option in of_formats for line in describe(option)],
    }.items():
        template = template.replace(f"@{key}@", "\n".join(lines))
    return template
