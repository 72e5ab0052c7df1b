"""Makes the API reference, which fails on any warning, and reads its pages: check_api_reference.py"""

import html
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from manual import ROOT


def words_of(path):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", path.read_text(encoding="utf-8"))).split())


class Reference(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([ROOT / "scripts/reference.sh", folder], check=True)
            cls.pages = {path.stem: words_of(path) for path in Path(folder).glob("*.html")}
            cls.start = (Path(folder) / "index.html").read_text(encoding="utf-8")

    def test_main_names(self):
        for name in "homology read write simplify shorten smith_form arrange make_klein_bottle to_eigen".split():
            self.assertIn(f" {name}() ", self.pages["namespacengmap"])
        for name in "GMap AnyGMap Mesh Image Homology Classifier SmithForm Arrangement".split():
            self.assertIn(f"classngmap_1_1{name}", self.pages)

    def test_each_name_on_the_first_page_is_a_link(self):
        cells = re.findall(r"<td class=\"markdownTableBodyNone\">(.*?)</td>", self.start)
        self.assertGreater(len(cells), 0)
        self.assertNotRegex(re.sub(r"<a .*?</a>", "", " ".join(cells)), r"::|\.hpp")

    def test_comments_of_every_kind_are_kept(self):
        self.assertIn("The rank of H_k", self.pages["classngmap_1_1Homology"])
        self.assertIn("The rest needs transforms", self.pages["classngmap_1_1SmithForm"])
        self.assertIn("Its dimension and its number of vertices tell what a cell is", self.pages["mesh_8hpp"])

    def test_detail_is_left_out(self):
        self.assertEqual([name for name in self.pages if "detail" in name], [])
        self.assertNotRegex(self.pages["annotated"] + self.pages["files"], r"detail(?! level)")


if __name__ == "__main__":
    unittest.main()
