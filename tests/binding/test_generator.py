"""The Fortran module follows the headers, and cannot drift from them unnoticed."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path


class Generator(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.include = Path(shutil.copytree("include", Path(folder.name, "include")))

    def generate(self, *options):
        command = [sys.executable, "-B", "src/binding/fortran.py", "--include", self.include]
        return subprocess.run([*command, *options], capture_output=True, text=True)

    def edit(self, header, old, new):
        path = self.include / "backpar" / header
        text = path.read_text("utf-8")
        self.assertIn(old, text)
        path.write_text(text.replace(old, new), "utf-8")

    def assert_refused(self, words, *options):
        result = self.generate(*options)
        self.assertEqual(result.returncode, 1)
        self.assertIn(words, result.stderr)

    def test_the_module_is_current(self):
        result = self.generate("--check")
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_a_changed_value_is_drift(self):
        self.edit("core.h", "LSBP_STOPPED = 2", "LSBP_STOPPED = 20")
        self.assert_refused("drifted", "--check")

    def test_a_changed_type_is_drift(self):
        self.edit("space.h", "int degree", "int64_t degree")
        self.assert_refused("drifted", "--check")

    def test_a_new_call_is_bound(self):
        self.edit("time.h", "#include", "LSBP_API double lsbp_time_span(lsbp_time *t);\n#include")
        self.assertEqual(self.generate().returncode, 0)
        self.assertIn("function lsbp_time_span(t)", (self.include / "backpar.f90").read_text("utf-8"))

    def test_the_length_of_a_new_array_is_not_guessed(self):
        self.edit("time.h", "#include", "LSBP_API int lsbp_time_fill(double *steps);\n#include")
        self.assert_refused("shape of 'steps'")

    def test_a_renamed_array_is_noticed(self):
        self.edit("time.h", "double *times", "double *instants")
        self.assert_refused("'times' of lsbp_time_get_nodes")


if __name__ == "__main__":
    unittest.main()
