"""`make deps` on made-up systems, whose package tools only take notes."""

import shutil
import subprocess
from pathlib import Path

from tools import InFolder

TOOLS = {
    "dpkg-query": 'shift 3; for name; do case " $ABSENT " in *" $name "*) ;; '
    "*) echo install ok installed;; esac; done",
    "apt-get": 'echo apt-get "$@"',
    "sudo": 'echo sudo; exec "$@"',
    "id": 'echo "$USER_ID"',
}


class Deps(InFolder):
    def setUp(self) -> None:
        super().setUp()
        for name in "sh make getconf cat echo env grep sed sort tr xargs".split():
            (self.folder / name).symlink_to(shutil.which(name) or name)
        for name, script in TOOLS.items():
            (self.folder / name).write_text(f"#!/bin/sh\n{script}\n", "utf-8")
            (self.folder / name).chmod(0o755)

    def make(self, *goals: str, absent: str = "", user: int = 0, status: int = 0) -> str:
        result = subprocess.run(
            [self.folder / "make", "-s", *goals],
            env={"PATH": str(self.folder), "ABSENT": absent, "USER_ID": str(user)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout

    def test_a_complete_system_is_left_alone(self) -> None:
        self.assertEqual(self.make("deps"), "")

    def test_only_what_is_missing_is_installed(self) -> None:
        said = self.make("deps", absent="libsuitesparse-dev libcunit1-dev doxygen")
        self.assertRegex(said, r"install --no-install-recommends libcunit1-dev libsuitesparse-dev\n")
        self.assertNotIn("sudo", said)

    def test_either_openblas_will_do(self) -> None:
        self.assertEqual(self.make("deps", absent="libopenblas-openmp-dev"), "")
        said = self.make("deps", absent="libopenblas-openmp-dev libopenblas-pthread-dev")
        self.assertIn("recommends libopenblas-openmp-dev\n", said)

    def test_it_comes_first_and_serves_the_other_goals_alone(self) -> None:
        said = self.make("help", "deps", absent="gcc gfortran")
        self.assertRegex(said, r"(?s)^Installing gcc\n.*make run")

    def test_a_user_goes_through_sudo_or_is_told_the_command(self) -> None:
        self.assertRegex(self.make("deps", absent="gcc", user=1000), r"sudo\napt-get .*install")
        Path(self.folder, "sudo").unlink()
        self.assertIn("apt-get install gcc", self.make("deps", absent="gcc", user=1000, status=2))

    def test_other_systems_are_told_the_packages(self) -> None:
        Path(self.folder, "apt-get").unlink()
        self.assertIn("libsuitesparse-dev", self.make("deps"))
