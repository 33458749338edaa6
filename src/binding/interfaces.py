"""Declares the C calls in Fortran, just as they are."""

from dataclasses import dataclass

from arguments import Usage
from headers import Function, Parameter

NUMBERS = {"int": "integer(c_int)", "int64_t": "integer(c_int64_t)", "double": "real(c_double)"}


def indented(lines: list[str]) -> list[str]:
    return [line and "    " + line for line in lines]


def c_name(name: str) -> str:
    return name.replace("lsbp_", "c_", 1)


@dataclass(frozen=True)
class Types:
    """The types that the headers define."""

    handles: list[str]
    enums: list[str]
    callbacks: list[str]

    def number(self, name: str) -> str:
        if name not in NUMBERS and name not in self.enums:
            raise ValueError(f"the type '{name}' has no counterpart in Fortran")
        return NUMBERS.get(name, NUMBERS["int"])


def is_text(p: Parameter) -> bool:
    return p.type in ("char", "void") and p.const and p.stars == 1


def declaration(p: Parameter, usage: Usage, types: Types) -> str:
    optional = ", optional" if usage.optional else ""
    if p.type in types.callbacks:
        return f"procedure({c_name(p.type)}){optional} :: {p.name}"
    if is_text(p):
        return f"character(kind=c_char), intent(in){optional} :: {p.name}(*)"
    if p.type in types.handles or p.type == "void":
        return f"type(c_ptr), {'value' if p.stars == 1 else 'intent(inout)'} :: {p.name}"
    if p.stars == 0:
        return f"{types.number(p.type)}, value :: {p.name}"
    intent = "in" if p.const else "inout"
    extents = "" if usage.shape == [] else "(*)"
    return f"{types.number(p.type)}, intent({intent}){optional} :: {p.name}{extents}"


def interface(f: Function, usages: dict[str, Usage], types: Types) -> list[str]:
    if f.result == "void":
        result, unit = "", "subroutine"
    else:
        result = "type(c_ptr) " if f.result.endswith("*") else types.number(f.result) + " "
        unit = "function"
    names = ", ".join(p.name for p in f.parameters)
    label = "" if f.name in types.callbacks else f', name="{f.name}"'
    body = [declaration(p, usages.get(p.name, Usage()), types) for p in f.parameters]
    return [
        f"{result}{unit} {c_name(f.name)}({names}) bind(c{label})",
        *indented(["import", *body]),
        f"end {unit}",
    ]
