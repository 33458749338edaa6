"""What the tests of the build share. `make test` says where things are, and how to compile."""

import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["BACKPAR_BUILD"]).resolve()
LIB = Path(os.environ["BACKPAR_LIB"]).resolve()
INCLUDE = Path("include").resolve()
HEADERS = [INCLUDE / "backpar.h", *sorted(INCLUDE.glob("backpar/*.h"))]


def declared_calls(*headers: Path) -> set[str]:
    text = "".join(header.read_text("utf-8") for header in headers)
    return set(re.findall(r"^LSBP_API [^(;]*?(lsbp_\w+)\(", text, re.M))


class InFolder(unittest.TestCase):
    """Each test runs its commands in an empty folder."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def output_of(self, *command: str | Path) -> str:
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, f"{command}\n{result.stdout}{result.stderr}")
        return result.stdout

    def compile(self, language: str, code: str, *options: str | Path) -> None:
        """`language` is c, cpp or fortran."""
        compiler = shlex.split(os.environ[f"COMPILE_{language.upper()}"])
        if not compiler:
            self.skipTest(f"no compiler for {language}")
        source = self.folder / f"program.{language.replace('fortran', 'f90')}"
        source.write_text(code, "utf-8")
        self.output_of(*compiler, f"-I{INCLUDE}", source, *options)
