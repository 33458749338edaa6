"""Lists the library's lines that no test reached, and fails if too few were reached."""

import itertools
import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

REQUIRED_PERCENT = 90


def reached_lines(build: Path) -> dict[str, dict[int, bool]]:
    """A line counts if any object that holds it ran it: the kernels are built several times."""
    notes = [str(path) for path in build.glob("src/*/*.gcno") if path.parent.name != "cli"]
    gcov = subprocess.run(
        ["gcov", "--json-format", "--stdout", *notes], capture_output=True, check=True, text=True
    )
    files: dict[str, dict[int, bool]] = defaultdict(lambda: defaultdict(bool))
    for report in gcov.stdout.splitlines():
        for source in json.loads(report)["files"]:
            if source["file"].startswith("src/") and Path(source["file"]).exists():
                for line in source["lines"]:
                    files[source["file"]][line["line_number"]] |= line["count"] != 0
    return files


def gaps(lines: dict[int, bool]) -> list[str]:
    runs = itertools.groupby(sorted(lines), key=lambda number: lines[number])
    missed = [list(run) for reached, run in runs if not reached]
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in missed]


def main(build: Path) -> int:
    files = reached_lines(build)
    for name, lines in sorted(files.items()):
        if not all(lines.values()):
            print(f"{name:32} {sum(lines.values()) / len(lines):4.0%}  {' '.join(gaps(lines))}")
    total = sum(len(lines) for lines in files.values())
    percent = 100 * sum(sum(lines.values()) for lines in files.values()) / total
    print(f"The tests reach {percent:.1f}% of the library's {total} lines")
    return 0 if percent >= REQUIRED_PERCENT else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
