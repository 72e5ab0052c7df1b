"""Makes the .deb, unpacks it into a scratch folder, and uses each of its parts there: check_deb.py BUILD_FOLDER"""

import json
import os
import pty
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(sys.argv.pop()).resolve()
ROOT = Path(__file__).resolve().parents[2]

# What is typed before the tab key, and the line that it becomes, in a folder that holds only "scan.ply".
COMPLETIONS = {
    "hom": "homology",
    "--vers": "--version",
    "homology sc": "homology scan.ply",
    "homology scan.ply --coh": "homology scan.ply --cohomology",
    "homology --json --connectivity f": "homology --json --connectivity faces",
    "homology --connectivity=v": "homology --connectivity=vertices",
    "homology --relative b": "homology --relative boundary",
    "homology --relative s": "homology --relative scan.ply",
    "homology --weld s": "homology --weld scan.ply",
    "homology --threads s": "homology --threads s",
    "simplify -o s": "simplify -o scan.ply",
    "snf --tr": "snf --transforms",
    "snf --coh": "snf --coh",
}


def output_of(*command, **settings):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8", timeout=600, **settings).stdout


class Package(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name)
        output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", cls.scratch)
        [cls.deb] = cls.scratch.glob("ngmap_*.deb")
        output_of("dpkg-deb", "--extract", cls.deb, cls.scratch / "root")
        cls.usr = cls.scratch / "root/usr"
        cls.ngmap = cls.usr / "bin/ngmap"
        cls.work = cls.scratch / "work"
        cls.work.mkdir()
        output_of(cls.ngmap, "convert", "genus:2", "scan.ply", cwd=cls.work)
        cls.shell = {"cwd": cls.work, "env": {"PATH": os.environ["PATH"], "HOME": cls.scratch, "TERM": "vt100"}}

    def field(self, name):
        return output_of("dpkg-deb", "--field", self.deb, name).strip()

    def test_main_job(self):
        page = self.scratch / "loops.html"
        result = output_of(self.ngmap, "homology", self.work / "scan.ply", "--shorten", "--generators", page, "--json")
        self.assertEqual(json.loads(result)["betti"], [1, 4, 1])
        self.assertIn("three.js authors", page.read_text(encoding="utf-8"))

    def test_library(self):
        output_of("bash", ROOT / "tests/package/check.sh", "unpacked", self.usr)

    def test_version_and_dependencies(self):
        self.assertEqual(output_of(self.ngmap, "--version"), f"ngmap {self.field('Version')}\n")
        for library in ("libc6", "libstdc++", "libgmp", "libpng", "libtiff", "libpugixml", "zlib"):
            self.assertIn(library, self.field("Depends"))
        config = next(self.usr.rglob("ngmapConfig.cmake")).read_text()
        for needed in set(re.findall(r"find_dependency\((\w+)", config)) - {"Threads"}:
            self.assertRegex(self.field("Recommends"), rf"{needed.lower()}\w*-dev")

    def test_licences(self):
        text = (self.usr / "share/doc/ngmap/copyright").read_text(encoding="utf-8")
        self.assertIn((ROOT / "LICENSE").read_text(), text)
        self.assertIn("three.js authors", text)

    def test_man_page(self):
        man = subprocess.run(["man", "--warnings", "-M", self.usr / "share/man", "ngmap"], capture_output=True,
                             encoding="utf-8", env={**self.shell["env"], "LC_ALL": "C.UTF-8", "MANWIDTH": "200"})
        self.assertEqual((man.returncode, man.stderr), (0, ""))
        sections = dict(re.findall(r"(?ms)^   ngmap (\w+)\n(.*?)(?=^ {0,3}\S)", man.stdout))
        self.assertLessEqual({"homology", "classify", "info", "simplify", "convert", "snf", "arrange"}, set(sections))
        for command, section in sections.items():
            options = set(re.findall(r"--[a-z-]+", output_of(self.ngmap, command, "--help"))) - {"--help"}
            self.assertEqual(set(re.findall(r"--[a-z-]+", section)), options)

    def check_typing(self, shell, setup):
        """Types each line at a terminal, where `ngmap` is a function that notes its arguments."""
        notes = self.scratch / f"{shell[0]}.txt"
        lines = [setup, f'ngmap() {{ echo "$*" >>{notes}; }}', *(f"ngmap {typed}\t" for typed in COMPLETIONS), "exit 0"]
        keyboard, terminal = pty.openpty()
        os.write(keyboard, "".join(line + "\n" for line in lines).encode())
        subprocess.run(shell, stdin=terminal, stdout=terminal, stderr=terminal, start_new_session=True, timeout=60,
                       check=True, **self.shell)
        os.close(keyboard)
        os.close(terminal)
        self.assertEqual(dict(zip(COMPLETIONS, notes.read_text().splitlines())), COMPLETIONS)

    def test_bash(self):
        self.check_typing(["bash", "--norc", "-i"], f"source {self.usr}/share/bash-completion/completions/ngmap")

    def test_zsh(self):
        setup = f"fpath+={self.usr}/share/zsh/vendor-completions; autoload compinit; compinit -u -D"
        self.check_typing(["zsh", "-f", "-i"], setup)

    def test_fish(self):
        script = f"source {self.usr}/share/fish/vendor_completions.d/ngmap.fish; function ngmap; end; complete -C $argv"
        for typed, completed in COMPLETIONS.items():
            offers = output_of("fish", "--no-config", "-c", script, f"ngmap {typed}", **self.shell).splitlines()
            words = [offer.split("\t")[0] for offer in offers]
            self.assertEqual(words, completed.split()[-1:] if completed != typed else [], typed)


if __name__ == "__main__":
    if not shutil.which("dpkg-deb"):
        print("This system has no dpkg.")
        sys.exit(77)
    unittest.main()
