"""Fills the man page's template from the program's --help: man_page.py NGMAP TEMPLATE OUT.gz"""

import gzip
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from program_help import Entry, Help, read_help


def roff(text: str) -> str:
    """The text as it is, even at the start of a line."""
    plain = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq").replace("^", r"\(ha")
    return r"\&" + re.sub(r"[^\x00-\x7f]", lambda letter: rf"\[u{ord(letter[0]):04X}]", plain)


def values_in_italics(text: str) -> str:
    return re.sub(r"\b[A-Z]+\b", r"\\fI\g<0>\\fR", roff(text))


def entries(listed: list[Entry]) -> Iterator[str]:
    for entry in listed:
        names = ", ".join(rf"\fB{roff(name)}\fR" if name[0] == "-" else rf"\fI{name}\fR" for name in entry.names)
        yield from (".TP", f"{names} {values_in_italics(entry.value)}" if entry.value else names, roff(entry.text))


def synopsis(program: Help) -> Iterator[str]:
    for command in program.commands:
        rest = command.usage.removeprefix(f"ngmap {command.name} ")
        yield from (rf"\fBngmap {command.name}\fR {values_in_italics(rest)}", ".br")
    yield r"\fBngmap\fR " + " | ".join(rf"\fB{roff(option.names[-1])}\fR" for option in program.options)


def commands(program: Help) -> Iterator[str]:
    for command in program.commands:
        yield from (f".SS ngmap {command.name}", roff(command.summary + "."))
        yield from entries(command.operands + [option for option in command.options if option not in program.options])
        yield from footer(command)


def footer(command: Help) -> Iterator[str]:
    """Indented lines are examples, and stay as they are."""
    for paragraph in command.footer:
        yield ".PP"
        for line in paragraph.splitlines():
            yield from (".nf", roff(line), ".fi") if line.startswith(" ") else (roff(line),)


def main(ngmap: str, template: Path, output: Path) -> None:
    program = read_help(ngmap)
    page = template.read_text(encoding="utf-8")
    parts = {"synopsis": synopsis(program), "footer": footer(program), "options": entries(program.options),
             "commands": commands(program)}
    for name, lines in parts.items():
        page = page.replace("{{" + name + "}}", "\n".join(lines))
    output.write_bytes(gzip.compress(page.encode(), mtime=0))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
