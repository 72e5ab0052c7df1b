"""Makes one program of the manual's C++ blocks: snippets.py OUT.cpp

A page becomes a function, in which each block sees the names of the blocks above it. Where a statement's comment starts
with a value, as in `h.torsion(1);  // {2}`, the program checks that value. A block that is quoted from a file of
examples/ is left out, since that example is run.
"""

import re
import sys
from pathlib import Path

from manual import PAGES, ROOT

SHOWN = re.compile(r'(?P<expression>[^=/]+);\s+// (?P<value>-?\d+|true|false|"[^"]*"|\{[-\d, {}]*\})(?:[:,] .*)?')

START = """#include <cstdlib>
#include <iostream>
#include <ngmap/ngmap.hpp>

template <class T>
void check_shown(const T& value, const std::type_identity_t<T>& shown, const char* place) {
    if (value == shown) return;
    std::cerr << place << ": the value is not the one shown\\n";
    std::exit(1);
}
"""


def without_indentation(text):
    return re.sub(r"(?m)^ +", "", text)


def is_excerpt(block):
    examples = (path.read_text(encoding="utf-8") for path in (ROOT / "examples").glob("*.cpp"))
    return any(without_indentation(block.text) in without_indentation(example) for example in examples)


def statements(block):
    yield f'#line {block.line} "{block.page.name}"'
    for number, line in enumerate(block.text.splitlines(), block.line):
        if shown := SHOWN.fullmatch(line):
            yield f'check_shown({shown["expression"]}, {shown["value"]}, "{block.page.name}:{number}");'
        else:
            yield "" if line.startswith("#include") else line


def program():
    pages = [[block for block in page.blocks_in("cpp") if not is_excerpt(block)] for page in PAGES]
    yield START
    yield from (line for blocks in pages for block in blocks for line in re.findall(r"(?m)^#include.*", block.text))
    for number, blocks in enumerate(pages):
        yield f"void page_{number}() {{"
        for block in blocks:
            yield from ("{", *statements(block))
        yield "}" * (len(blocks) + 1)
    yield "int main() {" + "".join(f" page_{number}();" for number in range(len(pages))) + " }\n"


if __name__ == "__main__":
    output, text = Path(sys.argv[1]), "\n".join(program())
    if not output.exists() or output.read_text(encoding="utf-8") != text:
        output.write_text(text, encoding="utf-8")
