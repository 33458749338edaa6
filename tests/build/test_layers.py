"""A module includes only those that come before it, so that data flow one way."""

import re
import unittest
from pathlib import Path

MODULES = "core linalg mesh time space problem kron precond solver io binding".split()
# These see the library as any other caller does.
CALLERS = ["mpi", "cli"]


def includes(module: str) -> list[tuple[Path, str]]:
    """Each file of a module, with each private header that it includes."""
    return [
        (source, header)
        for source in sorted(Path("src", module).rglob("*.[ch]"))
        for header in re.findall(r'^#\s*include "(.*)"', source.read_text("utf-8"), re.M)
    ]


class Layers(unittest.TestCase):
    def test_every_module_has_its_place(self) -> None:
        folders = [path.name for path in Path("src").iterdir() if path.is_dir()]
        self.assertCountEqual(folders, MODULES + CALLERS)

    def test_includes_point_one_way(self) -> None:
        for place, module in enumerate(MODULES):
            for source, header in includes(module):
                self.assertIn(header.split("/")[0], MODULES[: place + 1], source)

    def test_callers_use_the_public_headers_alone(self) -> None:
        for module in CALLERS:
            for source, header in includes(module):
                self.assertNotIn("/", header, source)

    def test_each_dependency_has_one_module(self) -> None:
        signs = {"linalg": r"<(cholmod|umfpack)\.h>|openblas_|\b[dz][a-z]+_\(", "mpi": r"<mpi\.h>"}
        for module, sign in signs.items():
            sources = Path("src").rglob("*.[ch]")
            users = {s.parts[1] for s in sources if re.search(sign, s.read_text("utf-8"))}
            self.assertEqual(users, {module})
