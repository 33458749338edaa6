"""Writes include/backpar.f90 from the headers, arguments.txt and backpar.f90.in."""

import argparse
import re
import sys
from collections import defaultdict
from pathlib import Path

from arguments import Usage, read_usages
from headers import Header, read_header
from interfaces import Types, indented, interface
from wrappers import REMEMBER_DIM, wrap

HERE = Path(__file__).resolve().parent
WIDTH = 100


def folded(line: str) -> list[str]:
    """Continues a long statement on further lines, breaking at spaces outside its strings."""
    margin = " " * (len(line) - len(line.lstrip()) + 8)
    lines = []
    while len(line) > WIDTH and not line.lstrip().startswith("!"):
        spaces = [
            i
            for i in range(len(margin), WIDTH - 1)
            if line[i] == " " and line.count('"', 0, i) % 2 == 0
        ]
        cut = min(spaces, key=lambda i: (line.count("(", 0, i) - line.count(")", 0, i) > 1, -i))
        lines.append(line[:cut] + " &")
        line = margin + line[cut + 1 :]
    return lines + [line]


def handle_type(name: str) -> list[str]:
    dim = ["    integer, private :: dim = unknown"] if name in REMEMBER_DIM else []
    return [f"type, public :: {name}", "    type(c_ptr) :: handle = c_null_ptr", *dim, "end type"]


def check_listed(headers: list[Header], usages: dict[str, dict[str, Usage]]) -> None:
    known = {(f.name, p.name) for header in headers for f in header.calls for p in f.parameters}
    for call, listed in usages.items():
        for name in listed:
            if (call, name) not in known:
                raise ValueError(f"arguments.txt lists '{name}' of {call}, which no header has")


def module_text(include: Path) -> str:
    headers = [read_header(path) for path in sorted(include.glob("backpar/*.h"))]
    usages = read_usages(HERE / "arguments.txt")
    check_listed(headers, usages)
    template = (HERE / "backpar.f90.in").read_text("utf-8")
    types = Types(
        handles=[name for header in headers for name in header.handles],
        enums=[name for header in headers for name in header.enum_types],
        callbacks=[f.name for header in headers for f in header.callbacks],
    )

    parts: dict[str, list[str]] = defaultdict(list)
    for header in headers:
        parts["PUBLIC"] += [f"! {header.name}"]
        for members in header.enums:
            parts["PUBLIC"] += [f"integer(c_int), parameter, public :: {n} = {v}" for n, v in members]
        for name in header.handles:
            parts["HANDLES"] += handle_type(name)
        for callback in header.callbacks:
            parts["C_CALLBACKS"] += indented(interface(callback, {}, types))
        for call in header.calls:
            listed = usages.get(call.name, {})
            parts["C_CALLS"] += indented(interface(call, listed, types))
            if f"function {call.name}(" in template:
                parts["PUBLIC"] += [f"public :: {call.name}"]
            elif any(p.type in types.callbacks for p in call.parameters):
                raise ValueError(f"{call.name} takes a callback, so backpar.f90.in must wrap it")
            else:
                public, procedures = wrap(call, listed, types)
                parts["PUBLIC"] += public
                parts["PROCEDURES"] += procedures
        parts["PUBLIC"] += [""]

    def filled(marker: re.Match[str]) -> str:
        return "\n".join(part for line in indented(parts[marker[1]]) for part in folded(line))

    return re.sub(r"^@(\w+)@$", filled, template, flags=re.M)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail on drift")
    parser.add_argument("--include", type=Path, default=HERE.parents[1] / "include")
    options = parser.parse_args()
    target = options.include / "backpar.f90"
    try:
        text = module_text(options.include)
    except ValueError as error:
        print(f"{target} cannot follow the headers: {error}", file=sys.stderr)
        return 1
    if not options.check:
        target.write_text(text, "utf-8")
    elif not target.exists() or target.read_text("utf-8") != text:
        print(f"{target} has drifted from the headers: run make fortran", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
