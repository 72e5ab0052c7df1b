"""The manual's pages, as their blocks, links, headings and inline code."""

import re
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Block:
    page: "Page"
    line: int  # of its first line of text
    language: str
    text: str

    def place(self):
        return f"{self.page.name}:{self.line}"


class Page:
    def __init__(self, path):
        self.path = path
        self.name = str(path.relative_to(ROOT))
        self.blocks, self.links, self.anchors, self.code = [], [], set(), []
        tokens = MarkdownIt("commonmark").enable("table").parse(path.read_text(encoding="utf-8"))
        for before, token in zip([None, *tokens], tokens):
            if token.type in ("fence", "code_block"):
                self.blocks.append(Block(self, token.map[0] + 2, token.info, token.content))
            if token.type != "inline":
                continue
            if before.type == "heading_open":
                self.anchors.add(re.sub(r"[^\w -]", "", token.content).lower().replace(" ", "-"))
            self.code += [child.content for child in token.children if child.type == "code_inline"]
            self.links += filter(None, (child.attrGet("href") or child.attrGet("src") for child in token.children))

    def blocks_in(self, *languages):
        return [block for block in self.blocks if block.language in languages]


PAGES = [Page(path) for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]]
