"""Prints a header as Doxygen wants it: filter.py HEADER

The headers are written for those who read them, and Doxygen would lose two kinds of their plain comments: the opening
one, which describes the file, and a note that stands by itself and covers the declarations below it.
"""

import re
import sys
from pathlib import Path


def file_comment(opening: str) -> str:
    """Indented lines are tables, and stay as they are."""
    text = re.sub(r"(?m)^// ?", "", opening)
    text = re.sub(r"(?m)(?:^  .*\n)+", lambda table: f"@verbatim\n{table[0]}@endverbatim\n", text)
    return f"/** @file\n{text}*/\n"


def with_groups(body: str) -> str:
    """A note's group ends at the next note, or with the public part of its class or namespace."""
    section = re.compile(r"(?ms)(?<=\n\n)(?P<note>(?:^ *// [^\n]*\n)+)\n(?P<members>.*?)(?=^ *// |^private:|^\})")

    def group(found: re.Match[str]) -> str:
        note = " ".join(line.strip(" /").replace("`", "") for line in found["note"].splitlines())
        return f"/// @name {note}\n///@{{\n\n{found['members']}///@}}\n"

    return section.sub(group, body)


if __name__ == "__main__":
    opening, pragma, body = Path(sys.argv[1]).read_text(encoding="utf-8").partition("#pragma once\n")
    sys.stdout.buffer.write((file_comment(opening) + pragma + with_groups(body)).encode())
