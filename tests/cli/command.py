"""Runs the command that $BACKPAR names, in a folder of its own for each test."""

import os
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

BACKPAR = os.environ["BACKPAR"]
MESHES = Path(__file__).resolve().parents[1] / "io" / "meshes"
TABLES = MESHES.parent / "tables"
PLATE = MESHES / "plate-4.1-text.msh"


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def backpar(self, line: str, *more: object,
                status: int = 0) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([BACKPAR, *line.split(), *map(str, more)], cwd=self.folder,
                              capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, f"{line}\n{done.stderr}")
        return done

    def files(self) -> list[str]:
        return sorted(path.name for path in self.folder.iterdir())

    def write_grid(self, name: str, rows: int, columns: int,
                   u: Callable[[float, float], float]) -> None:
        """Samples u(x, y) on the unit square."""
        lines = (",".join(repr(float(u(c / (columns - 1), 1 - r / max(rows - 1, 1))))
                          for c in range(columns)) for r in range(rows))
        (self.folder / name).write_text("\n".join(lines) + "\n")

    def read_rows(self, name: str, skip: int = 0) -> list[list[float]]:
        lines = (self.folder / name).read_text().splitlines()[skip:]
        return [[float(cell) for cell in line.split(",")] for line in lines]

    def assert_grid(self, name: str, u: Callable[[float, float], float], tolerance: float) -> None:
        rows = self.read_rows(name)
        error = max(abs(value - u(c / (len(row) - 1), 1 - r / max(len(rows) - 1, 1)))
                    for r, row in enumerate(rows) for c, value in enumerate(row))
        self.assertLess(error, tolerance)
