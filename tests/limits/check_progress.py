"""A long run shows its progress on a terminal, and is silent elsewhere.

A run is made long by holding back the end of its input, so that no machine is too fast or too slow for these checks.
"""

import os
import pty
import subprocess
import time
import unittest

from program import ProgramTest, cubes_text, matrix_text, noise_bytes

ERASE = "\r\x1b[K"
LONGER_THAN_THE_QUIET_START = 0.6


def read_until_closed(terminal):
    shown = b""
    try:
        while part := os.read(terminal, 4096):
            shown += part
    except OSError:  # how Linux tells that the other end is closed
        pass
    os.close(terminal)
    return shown.decode()


class Progress(ProgramTest):
    def start_slowly(self, command, content, **options):
        """The last word of `command` is the input. Opening the pipe returns once the program has started its clock."""
        pipe = self.folder / command.split()[-1]
        os.mkfifo(pipe)
        process = self.start(command, **options)
        with open(pipe, "wb") as writer:
            time.sleep(LONGER_THAN_THE_QUIET_START)
            writer.write(content.encode() if isinstance(content, str) else content)
        pipe.unlink()
        return process

    def on_terminal(self, command, content, **options):
        terminal, line = pty.openpty()
        process = self.start_slowly(command, content, **{"stderr": line, "stdout": line} | options)
        os.close(line)
        shown = read_until_closed(terminal)
        return shown, self.finish(process)

    def test_a_terminal_shows_a_line_that_is_erased_before_the_result(self):
        for command, content, result in [("homology a.nrrd", noise_bytes(9, 9, 9), "a.nrrd: an image"),
                                         ("homology --generators - a.nrrd", noise_bytes(9, 9), '{"generators"'),
                                         ("snf a.sms", matrix_text(3, lambda: 1), "a.sms: 3 rows"),
                                         ("arrange a.obj", cubes_text(1), "arrangement of")]:
            with self.subTest(command):
                shown, _ = self.on_terminal(command, content)
                progress, _, rest = shown.rpartition(ERASE)
                self.assertRegex(progress, r"\A(\r\x1b\[K[A-Za-z ]+: \d+%)+\Z")
                self.assertTrue(rest.startswith(result), shown)

    def test_progress_stays_out_of_piped_results(self):
        shown, result = self.on_terminal("info a.nrrd", noise_bytes(9, 9, 9), stdout=subprocess.PIPE)
        self.assertRegex(shown, r"%\r\x1b\[K\Z")
        self.assertTrue(result.stdout.startswith("a.nrrd: an image"), result)

    def test_a_pipe_hears_nothing(self):
        result = self.finish(self.start_slowly("homology a.nrrd", noise_bytes(9, 9, 9)))
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertNotIn("%", result.stdout)

    def test_a_terminal_that_cannot_erase_shows_the_result_alone(self):
        shown, _ = self.on_terminal("homology a.nrrd", noise_bytes(9, 9, 9), env={"TERM": "dumb"})
        self.assertTrue(shown.startswith("a.nrrd: an image"), shown)


if __name__ == "__main__":
    unittest.main()
