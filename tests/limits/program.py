"""Runs the program that NGMAP names in a folder of its own, under limits or with the faults of faults.cpp."""

import os
import random
import resource
import shlex
import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

NGMAP = os.path.abspath(os.environ["NGMAP"])
FAULTS = os.path.abspath(os.environ["NGMAP_FAULTS"])
PATIENCE = 300  # seconds after which a run counts as hanging
CUBE_FACES = [(1, 3, 4, 2), (5, 6, 8, 7), (1, 2, 6, 5), (3, 7, 8, 4), (1, 5, 7, 3), (2, 4, 8, 6)]


def matrix_text(size, entry):
    lines = (f"{row + 1} {column + 1} {entry()}\n" for row in range(size) for column in range(size))
    return f"{size} {size} M\n{''.join(lines)}0 0 0\n"


def noise_bytes(*sizes):
    """An NRRD image, half of whose voxels are set."""
    count = 1
    for size in sizes:
        count *= size
    header = f"NRRD0004\ntype: uint8\ndimension: {len(sizes)}\nsizes: {' '.join(map(str, sizes))}\nencoding: raw\n\n"
    return header.encode() + random.Random(1).randbytes(count).translate(b"\0\1" * 128)


def segments_text(count):
    numbers = random.Random(1)
    points = (f"v {numbers.random()} {numbers.random()} 0\n" for _ in range(2 * count))
    return "".join(points) + "".join(f"l {2 * i + 1} {2 * i + 2}\n" for i in range(count))


def cubes_text(count):
    """Unit cubes that overlap."""
    numbers = random.Random(1)
    text = ""
    for cube in range(count):
        x, y, z = (numbers.random() for _ in range(3))
        text += "".join(f"v {x + k % 2} {y + k // 2 % 2} {z + k // 4}\n" for k in range(8))
        text += "".join("f " + " ".join(str(8 * cube + k) for k in face) + "\n" for face in CUBE_FACES)
    return text


class ProgramTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def files(self):
        """The content of every file, the hidden ones too."""
        paths = (path for path in self.folder.rglob("*") if path.is_file())
        return {str(path.relative_to(self.folder)): path.read_bytes() for path in paths}

    def start(self, command, limits=None, fault=None, closed=(), ignored=(), **options):
        def prepare():
            for kind, value in {resource.RLIMIT_CORE: 0, **(limits or {})}.items():
                resource.setrlimit(kind, (value, resource.getrlimit(kind)[1]))
            for number in closed:
                os.close(number)
            for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGCHLD):
                signal.signal(number, signal.SIG_IGN if number in ignored else signal.SIG_DFL)

        environment = {"TERM": "xterm"}
        if fault:
            environment |= {f"FAULT_{key.upper()}": str(value) for key, value in fault.items()}
            folder, environment["LD_PRELOAD"] = os.path.split(FAULTS)  # a path there could have no space in it
            environment["LD_LIBRARY_PATH"] = ":".join(filter(None, [folder, environment.get("LD_LIBRARY_PATH")]))
        usual = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": environment}
        words = [NGMAP, *shlex.split(command)]
        return subprocess.Popen(words, cwd=self.folder, preexec_fn=prepare, text=True, **usual | options)

    def finish(self, process):
        try:
            out, err = process.communicate(timeout=PATIENCE)
        finally:
            process.kill()
        return subprocess.CompletedProcess(process.args, process.returncode, out, err)

    def ngmap(self, command, **options):
        return self.finish(self.start(command, **options))

    def succeed(self, command, **options):
        result = self.ngmap(command, **options)
        self.assertEqual(result.returncode, 0, result)
        return result

    def assert_refused(self, result, pattern):
        """Status 1, and beside any warnings one line, which matches."""
        lines = [line for line in result.stderr.splitlines() if ": warning: " not in line]
        self.assertEqual((result.returncode, len(lines)), (1, 1), result)
        self.assertRegex(lines[0], "^ngmap: " + pattern)
