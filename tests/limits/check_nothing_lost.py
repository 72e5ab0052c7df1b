"""Whatever stops a run, the old files stay whole; and no output replaces an input."""

import itertools
import os
import shutil
import signal
import stat
import struct
import unittest
from resource import RLIMIT_FSIZE

from program import NGMAP, ProgramTest, cubes_text, matrix_text, noise_bytes, segments_text

MESH_FORMATS = ["off", "obj", "ply", "stl", "vtk", "vtu", "msh", "mesh", "ele", "node.gz", "txt", "gmap", "moka"]
WRITING = [
    *(f"homology torus:3x3 --generators out.{kind}" for kind in ("json", "html", "vtu", "vtk", "obj", "json.gz")),
    *(f"convert torus:3x3 out.{kind}" for kind in MESH_FORMATS),
    *(f"arrange plane.obj -o out.{kind}" for kind in ("svg", "json", "obj", "vtu", "gmap", "html")),
    "convert torus:100x100 out.off", "convert image.nrrd out.npy", "simplify torus:3x3 -o out.gmap",
    "arrange space.obj --boolean 1 -o out.stl", "snf matrix.sms --transforms out",
]
PRINTING = [
    "homology torus:3x3", "homology torus:3x3 --generators -", "info torus:3x3 --json", "simplify torus:3x3",
    "classify torus:3x3 chains.json", "snf matrix.sms", "arrange plane.obj", "--help", "--version",
]


def nifti_header(*sizes):
    """That of a pair of files, for voxels of one byte."""
    header = bytearray(348)
    struct.pack_into("<i", header, 0, 348)
    struct.pack_into("<8h", header, 40, len(sizes), *sizes, *[1] * (7 - len(sizes)))
    struct.pack_into("<2h2x8f", header, 70, 2, 8, *[1.0] * 8)
    header[344:] = b"ni1\0"
    return bytes(header)


class WithInputs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("plane.obj", segments_text(9))
        self.write("space.obj", cubes_text(1))
        self.write("image.nrrd", noise_bytes(4, 4, 4))
        self.write("matrix.sms", matrix_text(3, lambda: 2))
        self.write("chains.json", '{"dimension": 0, "cells": [[0]]}')


class OldFiles(WithInputs):
    def for_each_output(self, check):
        """Calls `check(command, old, new)` in a folder that has old files where the command writes."""
        inputs = self.files()
        for command in WRITING:
            with self.subTest(command):
                self.succeed(command)
                new = self.files()
                outputs = [self.write(name, "old") for name in new.keys() - inputs.keys()]
                self.assertTrue(outputs)
                try:
                    check(command, self.files(), new)
                finally:
                    for name in self.files().keys() - inputs.keys():
                        (self.folder / name).unlink()

    def stopped_runs(self, command, old, new, **fault):
        """The result of a fault at each call in turn, on both kinds of file system."""
        for named in (0, 1):
            for after in itertools.count():
                for name, content in old.items():
                    self.write(name, content)
                result = self.ngmap(command, fault=fault | {"after": after, "named": named})
                if result.returncode == 0:
                    break
                yield result, named
            self.assertGreater(after, 0)
            self.assertTrue(self.files() == new)

    def test_a_full_disk(self):
        def check(command, old, new):
            self.assert_refused(self.ngmap(command, limits={RLIMIT_FSIZE: 8}), r"out\..*: cannot be written: File too")
            self.assertEqual(self.files(), old)
            for result, _ in self.stopped_runs(command, old, new, call="write"):
                self.assert_refused(result, r"out\..*: cannot be written: No space left")
                self.assertEqual(self.files(), old)
        self.for_each_output(check)

    def test_an_interruption_leaves_no_draft(self):
        signals = itertools.cycle([signal.SIGINT, signal.SIGTERM, signal.SIGHUP])

        def check(command, old, new):
            number = next(signals)
            for result, _ in self.stopped_runs(command, old, new, call="write", signal=number.value):
                self.assertEqual((result.returncode, self.files()), (-number, old))
        self.for_each_output(check)

    def test_a_kill_leaves_a_draft_only_where_it_needs_a_name(self):
        def check(command, old, new):
            for result, named in self.stopped_runs(command, old, new, call="write", signal=signal.SIGKILL.value):
                for draft in self.folder.glob(".ngmap-*") if named or not self.has_nameless_files() else ():
                    draft.unlink()
                self.assertEqual((result.returncode, self.files()), (-signal.SIGKILL, old))
        self.for_each_output(check)

    def has_nameless_files(self):
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except OSError:
            return False
        return True

    def test_files_that_belong_together_are_replaced_together(self):
        def check(command, old, new):
            result = self.ngmap(command, fault={"call": "rename"})
            self.assert_refused(result, r"out\..*: cannot be written")
            self.assertEqual(self.files(), old)
            result = self.ngmap(command, fault={"call": "rename", "signal": signal.SIGINT.value})
            self.assertEqual((result.returncode, self.files() == new), (-signal.SIGINT, True))
        self.for_each_output(check)

    def test_a_signal_that_was_ignored_stays_so(self):
        fault = {"call": "write", "signal": signal.SIGHUP.value}
        self.succeed("convert torus:3x3 out.off", fault=fault, ignored=[signal.SIGHUP])


class Targets(WithInputs):
    def test_a_link_is_followed_and_the_mode_and_owner_are_kept(self):
        target = self.write("other/real.off", "old")
        (self.folder / "out.off").symlink_to("other/real.off")
        owner = (12345, 12345) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
        os.chown(target, *owner)
        for named, mode in [(0, 0o600), (1, 0o666)]:
            target.write_text("old")
            target.chmod(mode)
            self.succeed("convert torus:3x3 out.off", fault={"named": named}, umask=0o022)
            self.assertTrue((self.folder / "out.off").is_symlink() and target.read_text().startswith("OFF"))
            status = target.stat()
            self.assertEqual((stat.S_IMODE(status.st_mode), status.st_uid, status.st_gid), (mode, *owner))

    def test_a_new_file_follows_a_dangling_link_and_the_umask(self):
        (self.folder / "out.off").symlink_to("new.off")
        self.succeed("convert torus:3x3 out.off", umask=0o027)
        self.assertEqual(stat.S_IMODE((self.folder / "new.off").lstat().st_mode), 0o640)

    def test_a_file_that_may_not_be_written_is_not_replaced(self):
        self.write("locked.off", "old").chmod(0o444)
        self.write("closed/open.off", "old").chmod(0o666)
        (self.folder / "closed").chmod(0o555)
        self.addCleanup((self.folder / "closed").chmod, 0o755)
        self.folder.chmod(0o777)
        unprivileged = {"user": 65534, "executable": shutil.copy(NGMAP, self.folder)} if os.geteuid() == 0 else {}
        for name, cause in [("locked.off", "Permission denied"), ("closed/open.off", ".*folder.*Permission denied")]:
            self.assert_refused(self.ngmap(f"convert torus:3x3 {name}", **unprivileged), f"{name}: .*{cause}")
            self.assertEqual((self.folder / name).read_text(), "old")

    def test_an_output_that_cannot_be_made_is_refused_before_the_work(self):
        self.write("fan.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 1 1 1\nf 1 2 3\nf 1 2 4\nf 1 2 5\n")
        (self.folder / "loop.obj").symlink_to("loop.obj")
        (self.folder / "folder.obj").mkdir()
        for name in ("missing/out.obj", "loop.obj", "folder.obj"):  # the work would find that this is no Gmap
            for command in ("homology fan.obj --method gmap --generators", "simplify fan.obj -o"):
                self.assert_refused(self.ngmap(f"{command} {name}"), f"{name}: cannot be written")

    def test_pipes_and_devices_are_written_directly(self):
        self.succeed("convert torus:3x3 plain.off")
        expected = (self.folder / "plain.off").read_bytes()
        os.mkfifo(self.folder / "pipe.off")
        process = self.start("convert torus:3x3 pipe.off")
        self.assertEqual((self.folder / "pipe.off").read_bytes(), expected)
        self.assertEqual(self.finish(process).returncode, 0)
        self.assertTrue((self.folder / "pipe.off").is_fifo())

        (self.folder / "full.off").symlink_to("/dev/full")
        self.assert_refused(self.ngmap("convert torus:3x3 full.off"), "full.off: .*No space left")

        (self.folder / "stdout.off").symlink_to("/dev/stdout")
        with open(self.write("log", "before\n"), "a") as log:
            self.succeed("convert torus:3x3 stdout.off", stdout=log)
        self.assertEqual((self.folder / "log").read_bytes(), b"before\n" + expected)

    def test_a_closed_or_full_standard_output_is_an_error(self):
        for command in PRINTING:
            with self.subTest(command), open("/dev/full", "w") as full:
                self.assert_refused(self.ngmap(command, stdout=full), "standard output: .*No space left")
                self.assert_refused(self.ngmap(command, closed=[1]), "standard output: .*Bad file descriptor")

    def test_a_reader_that_has_left_ends_the_run(self):
        reader, writer = os.pipe()
        os.close(reader)
        result = self.ngmap("homology torus:3x3 genus:2 --json", stdout=writer)
        os.close(writer)
        self.assertEqual((result.returncode, result.stderr), (-signal.SIGPIPE, ""))


class Inputs(WithInputs):
    def assert_kept(self, command, **options):
        with self.subTest(command):
            files = self.files()
            self.assert_refused(self.ngmap(command, **options), ".*: this is also an input")
            self.assertEqual(self.files(), files)

    def test_under_any_name(self):
        (self.folder / "soft.obj").symlink_to("space.obj")
        os.link(self.folder / "space.obj", self.folder / "hard.obj")
        (self.folder / "here").symlink_to(".")
        for name in ("space.obj", "./space.obj", self.folder / "space.obj", "here/space.obj", "soft.obj", "hard.obj"):
            for command in ("homology space.obj --generators", "convert space.obj", "simplify space.obj -o",
                            "arrange space.obj space.obj -o", "convert soft.obj"):
                self.assert_kept(f"{command} {name}")

    def test_standard_streams(self):
        with open(self.folder / "space.obj") as source:
            self.assert_kept("convert - space.obj", stdin=source)
        with open(self.folder / "space.obj", "a") as end:
            self.assert_kept("homology space.obj --generators -", stdout=end)

    def test_files_that_an_input_brings_along(self):
        self.succeed("convert torus:3x3 pair.ele")
        self.assert_kept("convert pair.ele pair.node")
        os.link(self.folder / "pair.node", self.folder / "other.node")
        self.assert_kept("convert pair.ele other.ele")

        self.write("scan.hdr", nifti_header(2, 2))
        os.link(self.write("scan.img", b"\1\1\1\0"), self.folder / "scan.json")
        self.assert_kept("homology scan.hdr --generators scan.json")

        self.write("scan.nhdr", "NRRD0004\ntype: uint8\ndimension: 2\nsizes: 2 2\nencoding: raw\ndata file: voxels\n")
        self.write("voxels", b"\1\1\1\0")
        self.assert_kept("homology scan.nhdr --generators voxels")

        self.write("flat.nrrd", noise_bytes(4, 4))
        (self.folder / "slices").mkdir()
        for number in (1, 2):
            self.succeed(f"convert flat.nrrd slices/{number}.npy")
        self.assert_kept("convert slices slices/2.npy")

    def test_the_files_of_options(self):
        self.assert_kept("homology torus:3x3 --relative chains.json --generators chains.json")
        for name in ("S", "U", "V", "Uinv", "Vinv"):
            matrix = self.write(f"t.{name}.mtx", matrix_text(2, lambda: 1))
            self.assert_kept(f"snf {matrix.name} --transforms t")
            matrix.unlink()


if __name__ == "__main__":
    unittest.main()
