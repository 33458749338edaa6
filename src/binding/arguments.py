"""Reads arguments.txt, whose first lines explain it."""

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Usage:
    shape: list[str] | None = None
    optional: bool = False
    is_index: bool = False
    value: str | None = None


def read_usage(text: str) -> tuple[str, Usage]:
    match = re.fullmatch(r"(\w+)(?:=(.+)|(?:\((.*)\))?(\?)?(@)?)", text.strip())
    if not match:
        raise ValueError(f"cannot read '{text.strip()}' in arguments.txt")
    name, value, extents, optional, is_index = match.groups()
    shape = None if extents is None else extents.split(", ") if extents else []
    return name, Usage(shape, bool(optional), bool(is_index), value)


def read_usages(path: Path) -> dict[str, dict[str, Usage]]:
    """For each call, the usage of each argument that is listed."""
    lines = [line for line in path.read_text("utf-8").splitlines() if line and line[0] != "#"]
    rows = [line.split(maxsplit=1) for line in lines]
    return {call: dict(map(read_usage, listed.split(";"))) for call, listed in rows}
