"""The program's commands and options, as its --help gives them. The man page and the completions are made of these."""

import re
import subprocess
from dataclasses import dataclass

FILE_VALUES = {"FILE", "OUT", "PREFIX"}

ENTRY = re.compile(r"""\s+ (?P<names> -[\w-]+ (?:,\s*-[\w-]+)* | \w+ )
                       (?: \ (?! REQUIRED | Excludes: | \.\.\. ) (?P<value> \S+ ) )?
                       (?: \ \.\.\. )? (?: \ REQUIRED )? (?: \ Excludes: (?: \ -[\w-]+ )+ )?
                       \s+ (?P<text> \S.* )""", re.VERBOSE)


@dataclass
class Entry:
    """An option, an operand or a command."""

    names: list[str]
    value: str  # "N", "[AXES]" if it may be left out, "boundary|FILE" for a choice, or "" for none
    text: str

    def choices(self) -> list[str]:
        return [word for word in self.value.split("|") if word.islower()]

    def takes_file(self) -> bool:
        return not FILE_VALUES.isdisjoint(self.value.split("|"))

    def needs_value(self) -> bool:
        return self.value != "" and not self.value.startswith("[")


@dataclass
class Help:
    name: str
    summary: str
    usage: str
    operands: list[Entry]
    options: list[Entry]
    commands: list["Help"]
    footer: list[str]  # its paragraphs


def read_entry(line: str) -> Entry:
    if not (found := ENTRY.fullmatch(line)):
        raise SystemExit(f"this line of --help is no option, operand or command: {line}")
    return Entry(re.split(r",\s*", found["names"]), found["value"] or "", found["text"].strip())


def read_help(program: str, *command: str) -> Help:
    text = subprocess.run([program, *command, "--help"], check=True, capture_output=True, encoding="utf-8").stdout
    text = re.sub(r"\n {16,}", "  ", text)  # a description that starts on the next line, or goes on there
    usage = re.search(r"^(?:Usage: )?\S*(ngmap .*\[OPTIONS\].*)", text, re.MULTILINE)
    if not usage:
        raise SystemExit("--help has no line of usage")
    result = Help(" ".join(command), " ".join(text[:usage.start()].split()), usage[1].strip(), [], [], [], [])

    for paragraph in re.split(r"\n\n+", text[usage.end():].strip("\n")):
        heading, *lines = paragraph.splitlines()
        if heading.lower() == "subcommands:":
            result.commands = [read_help(program, read_entry(line).names[0]) for line in lines]
        elif heading.lower() == "positionals:":
            result.operands = [read_entry(line) for line in lines]
        elif lines and lines[0].lstrip().startswith("-"):
            result.options += [read_entry(line) for line in lines]
        else:
            result.footer.append(paragraph)
    return result
