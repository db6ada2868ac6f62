"""Whole cases: a style, an entry function, and at times twin functions for it to call."""

from collections.abc import Callable, Sequence
from functools import partial

from . import branches, loops, memory, promises, walks
from .builder import Builder, Style
from .choices import Choices
from .expressions import binary, chain, compare, masked
from .values import FLOATS, INTEGERS, VECTORS, Value, integer

_FAMILIES: tuple[tuple[Callable[[Builder], object], ...], ...] = (
    (branches.twins, branches.twins, branches.echo),
    (branches.through_phi, branches.partly_redundant, branches.partly_redundant, branches.guarded_division),
    (branches.repeated_fork, branches.repeated_fork, branches.short_circuit_value),
    (branches.equality, branches.equality, branches.equality, branches.assumption, branches.equal_pointers),
    (loops.recurrences_in_step, loops.shifted_recurrence, loops.optimistic_constant, loops.web),
    (loops.twin_loops, loops.twin_loops, loops.recurrences_in_step),
    (loops.induction, loops.induction, loops.induction),
    (memory.accesses, memory.new_object, memory.short_lived_slot, memory.hidden_pointer, memory.clobber),
    (branches.load_through_phi, branches.partly_redundant, loops.memory_loop, loops.memory_loop),
    (branches.load_through_phi, branches.guarded_load, memory.accesses, branches.twins),
    (promises.invariant_group, promises.bundle, promises.bundle, memory.accesses),
    (loops.web, loops.induction, loops.recurrences_in_step, loops.delay_lines),
    (branches.correlated, branches.correlated, branches.repeated_fork),
    (branches.through_phi, branches.twins, loops.shifted_recurrence),
    (walks.walk,) * 4,
)
_LINKAGES = (
    ("internal ", ""),
    ("internal ", " unnamed_addr"),
    ("", ""),
    ("", " unnamed_addr"),
    ("linkonce_odr ", " unnamed_addr"),
    ("weak ", ""),
)
_CALLEE_PARAMETERS = (
    Value("%depth", "i32"),
    Value("%x", "i32"),
    Value("%p", "ptr", True, memory.ARGUMENT._replace(tbaa="")),
)


def _style(choose: Choices, llvm_version: int) -> Style:
    """Each case uses a few families of statements only, so that they meet each other often."""
    families = [choose.pick(_FAMILIES) for _ in range(choose.between(1, 4))]
    main_types = ("i32", "i32", "i32", "i32", "i8", "i8", "i64", "i64", *INTEGERS, *FLOATS, *VECTORS[1:3])
    return Style(
        main_type=choose.pick(main_types),
        types=("i32", choose.pick(INTEGERS), choose.pick((*INTEGERS, *VECTORS, *FLOATS))),
        statements=(branches.echo, *(statement for family in families for statement in family)),
        flag_rate=choose.pick((0.0, 0.1, 0.2, 0.4)),
        dirty_memory=choose.chance(0.25),
        has_samesign=llvm_version >= 20,
        loose_rate=choose.pick((0.0, 0.05, 0.15, 0.3)),
        test_rate=choose.pick((0.0, 0.0, 0.3, 0.7)),
        goto_rate=choose.pick((*[0.0] * 6, 0.15, 0.5)),
        indirect_rate=choose.pick((0.0, 0.0, 0.0, 0.5)),
        metadata_rate=choose.pick((0.0, 0.0, 0.3)),
    )


def _focused(choose: Choices, style: Style) -> Style:
    """Some cases have one subject, since its features would seldom all meet by chance."""
    subject = choose.pick((*["walks"] * 9, "floats", "floats", "calls", *[""] * 18))
    if subject == "walks":
        return style._replace(statements=(branches.echo, *[walks.walk] * 4))
    if subject == "floats":
        statements = (*style.statements[:3], branches.twins, *[branches.through_phi] * 4)
        return style._replace(
            statements=statements, main_type=choose.pick(FLOATS), loose_rate=0.3, test_rate=0.8
        )
    if subject == "calls":
        statements = (*style.statements[:3], branches.twins, *[branches.partly_redundant] * 4)
        return style._replace(statements=statements, indirect_rate=0.5)
    return style


def _entry_parameters(choose: Choices, style: Style) -> list[tuple[Value, str]]:
    """Each parameter with its attributes. `refine` may pass poison for the one called `wild`."""
    types = dict.fromkeys((*style.types, "i64", "i1"))
    numbers = [Value(f"%a{i}", type_) for i, type_ in enumerate((*types, *[style.main_type] * 3))]
    numbers.insert(len(types), Value("%wild", style.main_type, False))
    pointers = [Value(f"%p{i}", "ptr", True, memory.ARGUMENT) for i in range(2)]
    pointer_attributes = ("", "", "noalias ", "align 8 dereferenceable(64) ")
    return [(value, choose.pick(pointer_attributes)) for value in pointers] + [
        (value, "noundef " * (choose.chance(0.3) and value.clean)) for value in numbers
    ]


def _definition(b: Builder, head: str, parameters: str, tail: str) -> str:
    body = b.text()
    personality = " personality ptr @__gxx_personality_v0" * ("landingpad" in body)
    return f"define {head}({parameters}){tail}{personality} {{\n{body}}}\n"


def _callee(choose: Choices, style: Style, name: str, successor: str) -> str:
    """A function that calls `successor` until its depth is used up."""
    b = Builder(choose, style, [*memory.GLOBALS, *_CALLEE_PARAMETERS], name)
    depth, x, pointer = _CALLEE_PARAMETERS
    linkage, unnamed = choose.detail(_LINKAGES)
    if choose.chance(0.1) and not unnamed:
        b.observe(Value(name, "ptr"))
    b.statements(2)

    def recur() -> list[Value]:
        with b.strictly():
            arguments = (binary(b, "sub", depth, integer("i32", 1)), chain(b, x), pointer)
        return [_call(b, successor, arguments)]

    with b.strictly():
        deeper = compare(b, depth, integer("i32", 0), "ne")
    [result] = branches.triangle(b, deeper, recur, [b.operand("i32")])
    b.terminate(f"ret {chain(b, result)}")
    promise = b.flags("range(i32 0, 64)").lstrip()
    head = f"{linkage}{promise} i32 {name}".replace("  ", " ").lstrip()
    return _definition(b, head, ", ".join(map(str, _CALLEE_PARAMETERS)), unnamed)


def _call(b: Builder, callee: str, arguments: Sequence[Value]) -> Value:
    return b.emit("i32", f"call i32 {callee}({', '.join(map(str, arguments))})", False)


def _twin_callees(b: Builder, seed: int) -> str:
    """Two rings of mutually recursive functions, alike or nearly so, and a call into each."""
    choose = b.choose
    tapes = [choose.tape() for _ in range(choose.pick((1, 1, 2, 3)))]
    depth = masked(b, b.operand("i32", clean=True), 3)
    arguments = (depth, b.operand("i32", clean=True), Value("%p0", "ptr"))
    text = ""
    for ring in "ab":
        names = [f"@twin{seed}.{ring}{index}" for index in range(len(tapes))]
        for tape, name, successor in zip(tapes, names, [*names[1:], names[0]], strict=True):
            text += choose.play(tape, partial(_callee, choose, b.style, name, successor), 0.5 / len(tapes))
        b.observe(_call(b, names[0], arguments))
    return text


def case(seed: int, llvm_version: int, *, small: bool = False) -> str:
    """The functions of one seed. A small case is one function of one statement."""
    choose = Choices(seed)
    style = _focused(choose, _style(choose, llvm_version))
    parameters = _entry_parameters(choose, style)
    b = Builder(choose, style, [*memory.GLOBALS, *(value for value, _ in parameters)], f"@case{seed}")
    b.scope.depth = 2 * small
    callees = _twin_callees(b, seed) if choose.chance(0.15) and not small else ""
    for _ in range(1 if small else choose.pick((1, 2, 2, 3, 4))):
        choose.pick(style.statements[1:])(b)
    b.terminate(f"ret {b.operand(style.main_type)}")
    signature = ", ".join(f"{value.type} {attributes}{value.name}" for value, attributes in parameters)
    return callees + _definition(b, f"{style.main_type} @case{seed}", signature, "")
