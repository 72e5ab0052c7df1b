"""Writes the shells' completions from the program's --help: completions.py NGMAP FOLDER"""

import re
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path

from program_help import Entry, Help, read_help

BASH = """\
_ngmap() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} words='' files=''
    # Bash cuts --option=value into three words.
    if [[ $word == = ]]; then word=''; elif [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
    ((COMP_CWORD > 1)) || command=''
    case "$command $previous $word" in
{{cases}}
        *) files=yes ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word"; [[ -z $files ]] || compgen -f -- "$word")
    [[ -z $files ]] || compopt -o filenames 2>/dev/null
}
complete -F _ngmap ngmap
"""


def names_of(options: list[Entry]) -> list[str]:
    return [name for option in options for name in option.names]


def bash(program: Help) -> str:
    def case(starts: list[str], words: list[str], files: bool = False) -> str:
        patterns = " | ".join(f"'{start}'*" for start in starts)
        return f"        {patterns}) words='{' '.join(words)}'{' files=yes' if files else ''} ;;"

    cases = [case([" "], [command.name for command in program.commands] + names_of(program.options))]
    for command in program.commands:
        for option in filter(Entry.needs_value, command.options):
            starts = [f"{command.name} {name} " for name in option.names]
            cases.append(case(starts, option.choices(), option.takes_file()))
        cases.append(case([f"{command.name} '*' -"], names_of(command.options)))
    return BASH.replace("{{cases}}", "\n".join(cases))


def zsh_options(options: list[Entry]) -> Iterator[str]:
    for option in options:
        text = re.sub(r"[][:\\]", r"\\\g<0>", option.text)
        offers = [f"compadd {' '.join(option.choices())}"] if option.choices() else []
        offers += ["_files"] if option.takes_file() else []
        action = "{" + "; ".join(offers) + "}" if offers else " "
        for name in option.names:
            takes = f"{'=' if name.startswith('--') else '+'}[{text}]:{option.value}:{action}"
            yield shlex.quote(name + (takes if option.needs_value() else f"[{text}]"))


def zsh(program: Help) -> str:
    commands = " ".join(shlex.quote(f"{command.name}:{command.summary}") for command in program.commands)
    lines = ["#compdef ngmap", 'local state state_descr line curcontext="$curcontext"', "local -A opt_args",
             f"local -a commands=({commands})",
             f"_arguments -C {' '.join(zsh_options(program.options))} '1: :->command' '*:: :->rest' && return",
             "[[ $state == command ]] && { _describe command commands; return }", "case $words[1] in"]
    for command in program.commands:
        lines.append(f"    {command.name}) _arguments {' '.join(zsh_options(command.options))} '*:file:_files' ;;")
    return "\n".join([*lines, "esac", ""])


def fish_options(condition: str, options: list[Entry]) -> Iterator[str]:
    for option in options:
        words = ["complete", "-c", "ngmap", "-n", condition, "-d", option.text]
        for name in option.names:
            words += ["-l" if name.startswith("--") else "-s", name.lstrip("-")]
        if option.needs_value():
            words += ["-r" if option.takes_file() else "-x", "-a", " ".join(option.choices())]
        yield shlex.join(words)


def fish(program: Help) -> str:
    lines = list(fish_options("__fish_use_subcommand", program.options))
    for command in program.commands:
        summary = shlex.quote(command.summary)
        lines.append(f"complete -c ngmap -n __fish_use_subcommand -f -a {command.name} -d {summary}")
        lines += fish_options(f"__fish_seen_subcommand_from {command.name}", command.options)
    return "\n".join([*lines, ""])


def main(ngmap: str, folder: Path) -> None:
    program = read_help(ngmap)
    for name, write in (("ngmap.bash", bash), ("_ngmap", zsh), ("ngmap.fish", fish)):
        (folder / name).write_text(write(program), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
