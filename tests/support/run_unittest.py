"""Runs one file of unittest cases, and reports in the same words as the C tests."""

import importlib
import sys
import unittest
from pathlib import Path

OPTIONAL_MODULES = {"meshio", "numpy", "scipy", "vtk", "vtkmodules"}


def main(path: Path) -> int:
    sys.path.insert(0, str(path.resolve().parent))
    try:
        suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(path.stem))
    except (ModuleNotFoundError, unittest.SkipTest) as error:
        if isinstance(error, ModuleNotFoundError) and error.name not in OPTIONAL_MODULES:
            raise
        print(f"skipped {path}: {error} (0 passed, 0 failed, 1 skipped)")
        return 0

    result = unittest.TestResult()
    suite.run(result)
    for test, trace in result.failures + result.errors:
        print(f"{test}\n{trace}")
    for test, reason in result.skipped:
        print(f"skipped {test}: {reason}")
    failed = len(result.failures) + len(result.errors) + len(result.unexpectedSuccesses)
    passed = max(0, result.testsRun - failed - len(result.skipped))
    print(f"{path} ({passed} passed, {failed} failed, {len(result.skipped)} skipped)")
    return 0 if result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
