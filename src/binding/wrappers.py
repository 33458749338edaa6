"""Writes the Fortran procedure around one C call. Its helpers are in backpar.f90.in."""

from arguments import Usage
from headers import Function, Parameter
from interfaces import Types, c_name, indented, is_text

# The handles that dim_of() accepts, and those of them that must remember the answer.
SPATIAL = ("lsbp_space", "lsbp_solution", "lsbp_field", "lsbp_problem")
REMEMBER_DIM = ("lsbp_field", "lsbp_problem")


class Wrapper:
    """`width` is the kind of the integers that stand for C's int64_t."""

    def __init__(self, call: Function, usages: dict[str, Usage], types: Types, width: str) -> None:
        self.call, self.usages, self.types, self.width = call, usages, types, width
        self.dummies: dict[str, str] = {}
        self.variables: list[str] = []
        self.before: list[str] = []
        self.after: list[str] = []
        self.values = {name: usage.value for name, usage in usages.items() if usage.value}
        self.find_lengths()
        self.actuals = [self.convert(p, usages.get(p.name, Usage())) for p in call.parameters]

    def find_lengths(self) -> None:
        """Takes each length from the first array that has it."""
        kinds = {p.name: "c_" + p.type for p in self.call.parameters}
        for name, usage in self.usages.items():
            shape = [] if usage.optional else usage.shape or []
            for axis, extent in enumerate(shape, 1):
                if extent in kinds and extent not in self.values:
                    length = f"extent({name}, {axis}, {len(shape)})"
                    wide = kinds[extent] == "c_int64_t"
                    self.values[extent] = length if wide else f"int({length}, c_int)"

    def convert(self, p: Parameter, usage: Usage) -> str:
        """Declares what stands for a C parameter, and returns what to pass."""
        if p.name in self.values:
            self.variables.append(f"{self.types.number(p.type)} :: {p.name}")
            return p.name
        if p.type in self.types.handles:
            return self.handle(p, usage) if p.stars == 1 else self.handle_output(p)
        if is_text(p):
            return self.text(p, usage)
        if p.stars == 0:
            self.declare(p, self.number(p), "in")
            return self.widened(p, usage)
        if usage.shape is None:
            raise ValueError(f"arguments.txt needs the shape of '{p.name}' in {self.call.name}")
        return self.array(p, usage, usage.shape)

    def declare(self, p: Parameter, attributes: str, intent: str, extents: str = "") -> None:
        optional = ", optional" if self.usages.get(p.name, Usage()).optional else ""
        self.dummies[p.name] = f"{attributes}, intent({intent}){optional} :: {p.name}{extents}"

    def number(self, p: Parameter) -> str:
        return f"integer({self.width})" if p.type == "int64_t" else self.types.number(p.type)

    def widened(self, p: Parameter, usage: Usage) -> str:
        narrow = p.type == "int64_t" and self.width != "c_int64_t"
        value = f"int({p.name}, c_int64_t)" if narrow else p.name
        return f"from_zero({value})" if usage.is_index else value

    def require(self, check: str) -> None:
        self.before += [f"status = {check}", "if (status /= LSBP_OK) return"]

    def spatial_inputs(self) -> list[str]:
        return [p.name for p in self.call.parameters if p.type in SPATIAL and p.stars == 1]

    def handle(self, p: Parameter, usage: Usage) -> str:
        self.declare(p, f"type({p.type})", "in")
        others = [name for name in self.spatial_inputs() if name != p.name]
        if p.type == "lsbp_field" and others:
            self.require(f'check_dim("{self.call.name}: {p.name}", {p.name}, dim_of({others[0]}))')
        if not usage.optional:
            return f"{p.name}%handle"
        self.variables.append(f"type(c_ptr) :: {p.name}_c")
        self.before.append(f"{p.name}_c = c_null_ptr")
        self.before.append(f"if (present({p.name})) {p.name}_c = {p.name}%handle")
        return f"{p.name}_c"

    def handle_output(self, p: Parameter) -> str:
        self.declare(p, f"type({p.type})", "inout" if self.call.result == "void" else "out")
        dims = [f"dim_of({name})" for name in self.spatial_inputs()]
        if p.type in REMEMBER_DIM and dims:
            dim = dims[0] if len(dims) == 1 else f"max({', '.join(dims)})"
            self.after.append(f"if (status == LSBP_OK) {p.name}%dim = {dim}")
        return f"{p.name}%handle"

    def text(self, p: Parameter, usage: Usage) -> str:
        self.declare(p, "character(*)", "in")
        if not usage.optional:
            return p.name if p.type == "void" else f"c_string({p.name})"
        # What is not allocated is passed as absent, which is NULL.
        self.variables.append(f"character(kind=c_char), allocatable :: {p.name}_c(:)")
        self.before.append(f"if (present({p.name})) allocate({p.name}_c, source=c_string({p.name}))")
        return f"{p.name}_c"

    def array(self, p: Parameter, usage: Usage, shape: list[str]) -> str:
        any_rank = bool(shape) and shape[0].startswith("components")
        colons = f"({', '.join(':' * len(shape))})" if shape else ""
        attributes = self.number(p) + (", contiguous, target" if any_rank else "")
        self.declare(p, attributes, "in" if p.const else "out", "(..)" if any_rank else colons)
        is_its_own = all(f"({p.name}," in self.values.get(extent, "") for extent in shape)
        if any_rank or not is_its_own:
            self.require(
                f'check_shape("{self.call.name}: {p.name}", {p.name}, '
                f"[integer(c_int64_t) :: {', '.join(shape)}])"
            )
        if usage.is_index:
            return self.indices(p, usage, colons, len(shape))
        if any_rank:
            self.variables.append(f"real(c_double), contiguous, pointer :: {p.name}_c(:)")
            self.before.append(f"call flatten({p.name}, {p.name}_c)")
            return f"{p.name}_c"
        return self.widened(p, usage)

    def indices(self, p: Parameter, usage: Usage, colons: str, rank: int) -> str:
        copy = f"{p.name}_c"
        extents = ", ".join(f"extent({p.name}, {axis + 1}, {rank})" for axis in range(rank))
        self.variables.append(f"integer(c_int64_t), allocatable :: {copy}{colons}")
        self.before.append(f"allocate({copy}({extents}), stat=status)")
        self.require(f'check_allocation("{self.call.name}: {p.name}", status)')
        if p.const:
            self.before.append(f"{copy}{colons} = {self.widened(p, usage)}")
            return copy
        if self.width != "c_int64_t":
            self.after.append(
                f'if (status == LSBP_OK) status = check_range("{self.call.name}: {p.name}", '
                f"maxval({copy}))"
            )
        self.after.append(f"if (status == LSBP_OK) {p.name} = int({copy} + 1, {self.width})")
        return copy

    def lines(self, name: str) -> list[str]:
        result = self.call.result
        call = f"{c_name(self.call.name)}({', '.join(self.actuals)})"
        heading = f"{name}({', '.join(self.dummies)})"
        declarations = list(self.dummies.values())
        if result == "void":
            unit, statement = "subroutine", f"call {call}"
        else:
            outcome = "status" if result == "lsbp_status" else "answer"
            is_string = result == "const char *"
            kind = "character(:), allocatable" if is_string else self.types.number(result)
            unit, heading = "function", f"{heading} result({outcome})"
            declarations.append(f"{kind} :: {outcome}")
            statement = f"call copy_string({call}, answer)" if is_string else f"{outcome} = {call}"
        lengths = [f"{length} = {value}" for length, value in self.values.items()]
        body = declarations + self.variables + lengths + self.before + [statement]
        if result == "lsbp_status" and "from_zero" in "".join(body):
            body.append("if (status == LSBP_ERROR_ARGUMENT) call mention_origin()")
        return [f"recursive {unit} {heading}", *indented(body + self.after), f"end {unit}"]

    def comment(self) -> list[str]:
        notes = [
            name + (f"({', '.join(usage.shape)})" if usage.shape else "") + " from 1" * usage.is_index
            for name, usage in self.usages.items()
            if usage.shape or usage.is_index
        ]
        return ["!> " + "; ".join(notes)] if notes else []


def wrap(call: Function, usages: dict[str, Usage], types: Types) -> tuple[list[str], list[str]]:
    """The call's public declaration, and its procedures: one for each width of integer."""
    public = [f"public :: {call.name}"]
    wide = Wrapper(call, usages, types, "c_int64_t")
    narrow = Wrapper(call, usages, types, "c_int32_t")
    if wide.dummies == narrow.dummies:
        return public, [*wide.comment(), *wide.lines(call.name), ""]
    stem = call.name.removeprefix("lsbp_")
    generic = [f"interface {call.name}", f"    module procedure {stem}_32, {stem}_64", "end interface"]
    procedures = [*wide.comment(), *narrow.lines(f"{stem}_32"), "", *wide.lines(f"{stem}_64"), ""]
    return public + generic, procedures
