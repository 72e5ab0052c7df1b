"""With too little memory, or past a limit, an input is refused in one line and the other inputs are still done."""

import itertools
import os
import random
import re
import signal
import unittest
from resource import RLIMIT_AS, RLIMIT_STACK

from program import ProgramTest, cubes_text, matrix_text, noise_bytes, segments_text

MIB = 1 << 20
SMALL = "klein:2x2"
SMALL_RESULT = "H1 = Z + Z/2"


class Memory(ProgramTest):
    def least_memory(self):
        """What the system's loader needs for the program and its libraries, to the next MiB."""
        def starts(size):
            return self.ngmap(f"homology {SMALL}", limits={RLIMIT_AS: size}).returncode == 0
        return next(filter(starts, range(4 * MIB, 1024 * MIB, MIB)))

    def sweep(self, *commands):
        """Runs each command in more and more memory, until it gives what it gives with no limit."""
        least = self.least_memory()
        for command in commands:
            with self.subTest(command):
                expected = self.succeed(command).stdout
                files = self.files()
                name = re.escape(command.split()[1])
                for refusals in itertools.count():
                    result = self.ngmap(command, limits={RLIMIT_AS: least + int(MIB * 1.5 ** refusals)})
                    self.assertTrue(self.files() == files, result)
                    if result.returncode == 0:
                        break
                    self.assert_refused(result, rf"({name}|loops\.json): there is not enough memory.*ulimit -v")
                    if SMALL in command:
                        self.assertIn(expected.split("\n\n")[-1], result.stdout)
                self.assertEqual(result.stdout, expected)
                self.assertGreater(refusals, 0)

    def test_surfaces(self):
        self.succeed("convert torus:150x150 a.ply")
        self.succeed("homology a.ply --dimensions 1 --generators loops.json")
        self.sweep(*(f"homology a.ply {SMALL} --method {method}" for method in ("surface", "gmap", "complex")),
                   "homology a.ply --shorten --weld --generators a.html", "homology a.ply --generators a.vtu",
                   f"info a.ply {SMALL}", "classify a.ply loops.json", "simplify a.ply --minimal -o a.gmap",
                   "convert a.ply a.off.gz", "convert a.off.gz a.stl")

    def test_volumes_and_gmaps(self):
        self.succeed("convert menger:3 a.msh")
        self.succeed("convert torus:60x60 a.gmap")
        self.succeed("convert torus:7x7x7 a.txt")
        self.sweep(f"homology a.msh {SMALL}", "homology a.msh --cohomology --relative boundary --generators a.json",
                   "homology a.gmap", "homology a.txt --coefficients 2", f"homology torus:16x16x16 {SMALL}")

    def test_images(self):
        self.write("a.nrrd", noise_bytes(200, 200, 200))
        self.write("b.nrrd", noise_bytes(30, 30, 30))
        self.write("c.nrrd", noise_bytes(16, 16, 16, 16))
        self.sweep(f"homology a.nrrd {SMALL}", "homology b.nrrd --generators b.json", "homology c.nrrd")

    def test_matrices(self):
        numbers = random.Random(1)
        self.write("dense.sms", matrix_text(200, lambda: numbers.randrange(-99, 99)))
        self.write("long.sms", matrix_text(24, lambda: numbers.getrandbits(200)))  # so that GMP is what runs out
        self.sweep("snf dense.sms", "snf long.sms --transforms t")

    def test_arrangements(self):
        self.write("plane.obj", segments_text(400))
        self.write("space.obj", cubes_text(14))
        self.sweep("arrange plane.obj -o a.svg", "arrange space.obj --boolean 1 -o a.html")

    def test_what_is_past_a_limit_is_refused_before_it_takes_memory(self):
        limits = {RLIMIT_AS: self.least_memory() + 32 * MIB}
        self.write("simplex.txt", " ".join(map(str, range(40))) + "\n")
        self.write("axes.nrrd", noise_bytes(*[2] * 20))
        for name, options in [("menger:6", ""), ("menger:2000000000", ""), ("klein:2000000000x2000000000", ""),
                              ("genus:2147483632", ""), ("torus:" + "x".join("1" * 70), ""), ("sphere:13", ""),
                              ("projective:4294967297", ""), ("lens:100001,2", ""), ("torus:" + "9" * 30, ""),
                              ("simplex.txt", "--relative boundary"), ("axes.nrrd", "")]:
            with self.subTest(name):
                result = self.ngmap(f"homology {name} {SMALL} {options}", limits=limits)
                self.assert_refused(result, f"{name}: .*(too large|too many|at most)")
                self.assertIn(SMALL_RESULT, result.stdout)

    def test_the_threads_that_the_system_grants_do_all_the_work(self):
        command = "homology torus:300x300 --generators - --dimensions 1 --threads "
        expected = self.succeed(command + "1").stdout
        self.assertEqual(self.succeed(command + "1024").stdout, expected)
        self.assertEqual(self.succeed(command + "1024", limits={RLIMIT_AS: 256 * MIB}).stdout, expected)
        self.assertEqual(self.succeed(command + "4", limits={RLIMIT_STACK: 1 << 50}).stdout, expected)  # none starts

    def test_the_stack_does_not_grow_with_the_input(self):
        self.write("a.obj", cubes_text(5))
        self.write("a.nrrd", noise_bytes(3, 100000))
        for command in ["homology torus:3x30000 --shorten", "homology torus:3x30000 --method complex --shorten",
                        "simplify torus:3x30000 --minimal", "info torus:100000", "homology a.nrrd --shorten",
                        "arrange a.obj --boolean " + "(" * 10000 + "1" + ")" * 10000]:
            self.succeed(command, limits={RLIMIT_STACK: 256 << 10})

    def test_a_file_that_cannot_be_mapped_is_read(self):
        self.succeed(f"convert {SMALL} a.ply")
        self.assertIn(SMALL_RESULT, self.succeed("homology a.ply", fault={"call": "mmap"}).stdout)

    def test_a_kill_for_want_of_memory_costs_one_input(self):
        self.succeed(f"convert {SMALL} a.ply")
        fault = {"call": "mmap", "signal": signal.SIGKILL.value}
        result = self.ngmap(f"homology genus:2 a.ply {SMALL}", fault=fault, ignored=[signal.SIGCHLD])
        self.assert_refused(result, "a.ply: .*killed.*memory")
        self.assertEqual(result.stdout, self.succeed(f"homology genus:2 {SMALL}").stdout.replace("\n\n", "\n\n\n"))

    def test_a_file_that_shrinks_under_its_mapping(self):
        self.succeed("convert torus:40x40 a.ply")
        os.mkfifo(self.folder / "part")
        process = self.start("homology a.ply --relative part --generators a.obj")
        with open(self.folder / "part", "w") as part:  # the mesh has been read now, but for its coordinates
            os.truncate(self.folder / "a.ply", 0)
            part.write("0\n")
        self.assert_refused(self.finish(process), "a.ply: .*shrank")


if __name__ == "__main__":
    unittest.main()
