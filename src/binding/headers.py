"""Reads the public headers, which keep to a small and regular part of C."""

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str
    const: bool
    stars: int


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    parameters: list[Parameter]


@dataclass(frozen=True)
class Header:
    name: str
    handles: list[str]
    enum_types: list[str]
    enums: list[list[tuple[str, str]]]
    callbacks: list[Function]
    calls: list[Function]


def read_parameter(text: str) -> Parameter:
    match = re.fullmatch(r"(const )?(\w+) (\**)(\w+)", text.strip())
    if not match:
        raise ValueError(f"cannot read the parameter '{text.strip()}'")
    return Parameter(match[4], match[2], bool(match[1]), len(match[3]))


def read_function(result: str, name: str, parameters: str) -> Function:
    listed = [] if parameters == "void" else parameters.split(",")
    return Function(name, result.strip(), [read_parameter(text) for text in listed])


def read_enum(body: str) -> list[tuple[str, str]]:
    members = [re.fullmatch(r"(\w+) = (-?\d+)", text.strip()) for text in body.strip(", ").split(",")]
    if not all(members):
        raise ValueError(f"each member needs a decimal value in the enum {{{body}}}")
    return [(member[1], member[2]) for member in members if member]


def read_header(path: Path) -> Header:
    code = re.sub(r"/\*.*?\*/|^#[^\n]*", "", path.read_text("utf-8"), flags=re.S | re.M)
    code = " ".join(code.split())
    calls = re.findall(r"LSBP_API ([\w ]+[ *])(\w+)\(([^()]*)\);", code)
    if len(calls) != code.count("LSBP_API"):
        raise ValueError(f"cannot read every call of {path.name}")
    callbacks = re.findall(r"typedef (\w+) \(\*(\w+)\)\(([^()]*)\);", code)
    return Header(
        path.name,
        handles=re.findall(r"typedef struct (\w+) \1;", code),
        enum_types=re.findall(r"typedef enum \{[^}]*\} (\w+);", code),
        enums=[read_enum(body) for body in re.findall(r"enum \{([^}]*)\}", code)],
        callbacks=[read_function(*parts) for parts in callbacks],
        calls=[read_function(*parts) for parts in calls],
    )
