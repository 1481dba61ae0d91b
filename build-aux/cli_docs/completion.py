"""Completion of verbs, options and their values for bash, zsh and fish."""

import re
from shlex import quote

BASH = """\
# Completion for batten-cli, generated from its --help.

_batten_cli() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words=

    # Bash splits --option=value at the sign.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        words=@VERBS@
    else
        case "${COMP_WORDS[1]} $option" in
@VALUES@
        *)
            # Without a reply, bash offers files.
            if [[ $word != -* ]]; then
                return 0
            fi
            case ${COMP_WORDS[1]} in
@OPTIONS@
            esac
            ;;
        esac
    fi
    compopt +o default 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _batten_cli batten-cli
"""

ZSH = """\
#compdef batten-cli
# Generated from the program's --help.

if ((CURRENT == 2)); then
    local -a verbs=(
@VERBS@
    )
    _describe verb verbs
    return
fi

shift words
((CURRENT--))
case $words[1] in
@OPTIONS@
esac
"""


def distinct(verb):
    """Several formats may offer an option of one name."""
    return {option.name: option for option in reversed(verb.options)}.values()


def values(verb, option):
    """The words that the option takes; none if it takes free text."""
    if option.placeholder == "UNIT":
        return re.findall(r"\b(?:mm|cm|m|in(?=,)|ft|um)\b", option.help.split(".")[0])
    return list(dict.fromkeys(c for o in verb.options if o.name == option.name for c in o.choices))


def bash(program):
    cases, options = [], []
    for verb in program.verbs:
        spellings = sorted(word for option in distinct(verb) for word in option.spellings())
        options.append(f"{' ' * 12}{verb.name}) words={quote(' '.join(spellings))} ;;")
        for option in distinct(verb):
            if option.placeholder not in ("", "FILE"):
                words = quote(" ".join(values(verb, option)))
                cases.append(f"{' ' * 8}'{verb.name} --{option.name}') words={words} ;;")
    first = [verb.name for verb in program.verbs] + ["--example", "--help", "--version"]
    text = BASH.replace("@VERBS@", quote(" ".join(first)))
    return text.replace("@VALUES@", "\n".join(cases)).replace("@OPTIONS@", "\n".join(options))


def zsh_specifications(verb, option):
    text = re.sub(r"([][:\\])", r"\\\1", option.help)
    words = values(verb, option)
    action = "_files" if option.placeholder == "FILE" else f"({' '.join(words)})" if words else " "
    for spelling in option.spellings():
        if option.placeholder:
            sign = "=" if spelling.startswith("--") else ""
            yield f"{spelling}{sign}[{text}]:{option.placeholder}:{action}"
        else:
            yield f"{spelling}[{text}]"


def zsh(program):
    verbs = [" " * 8 + quote(f"{verb.name}:{verb.summary}") for verb in program.verbs]
    cases = []
    for verb in program.verbs:
        words = [word for option in distinct(verb) for word in zsh_specifications(verb, option)]
        arguments = " \\\n        ".join(map(quote, words + ["*:file:_files"]))
        cases.append(f"{verb.name})\n    _arguments {arguments}\n    ;;")
    return ZSH.replace("@VERBS@", "\n".join(verbs)).replace("@OPTIONS@", "\n".join(cases))


def fish(program):
    lines = ["# Completion for batten-cli, generated from its --help."]
    start = "complete -c batten-cli -n"
    for verb in program.verbs:
        lines.append(f"{start} __fish_use_subcommand -f -a {verb.name} -d {quote(verb.summary)}")
        for option in distinct(verb):
            line = f"{start} '__fish_seen_subcommand_from {verb.name}' -l {option.name}"
            line += f" -l no-{option.name}" if option.negatable else ""
            line += f" -s {option.letter}" if option.letter else ""
            if option.placeholder == "FILE":
                line += " -r"
            elif option.placeholder:
                line += f" -x -a {quote(' '.join(values(verb, option)))}"
            lines.append(f"{line} -d {quote(option.help)}")
    return "\n".join(lines) + "\n"
