"""Code without loops: twins, joins, partial redundancy, and what branches and assumptions imply."""

from collections.abc import Callable, Sequence

from . import memory
from .builder import Builder, Edge, Recipe
from .expressions import (
    binary,
    chain,
    compare,
    comparison,
    condition,
    expression,
    logical,
    pure_call,
    scalar_type,
    select,
)
from .values import FLOATS, Value, integer, shape

Arm = Callable[[], Sequence[Value]]


def _arms(b: Builder, arms: Sequence[Arm], dispatch: Callable[[list[Edge]], None]) -> list[Value]:
    """Run one of `arms` and join. `dispatch` ends the current block, given an edge to each arm."""
    blocks, join = [b.block() for _ in arms], b.block()
    dispatch([(block, ()) for block in blocks])
    for block, arm in zip(blocks, arms, strict=True):
        with b.nested():
            b.enter(block)
            b.jump(join, arm())
    return b.enter(join)


def diamond(b: Builder, test: Value, yes: Arm, no: Arm) -> list[Value]:
    return _arms(b, [yes, no], lambda edges: b.branch(test, *edges))


def triangle(b: Builder, test: Value, yes: Arm, otherwise: Sequence[Value]) -> list[Value]:
    """A diamond with one arm left out, which makes a critical edge."""
    arm, join = b.block(), b.block()
    b.branch(test, (arm, ()), (join, otherwise))
    with b.nested():
        b.enter(arm)
        b.jump(join, yes())
    return b.enter(join)


def switch_over(b: Builder, subject: Value, edges: Sequence[Edge]) -> None:
    """A switch that reaches all of `edges`, some of them more than once."""
    targets = [*edges[1:], *(b.choose.detail(edges) for _ in range(b.choose.between(0, 2)))]
    b.switch(subject, edges[0], [(integer(subject.type, i), edge) for i, edge in enumerate(targets)])


def _short_circuit(b: Builder, edges: list[Edge]) -> None:
    second = b.block()
    b.branch(condition(b), (second, ()), b.choose.detail(edges))
    with b.nested():
        b.enter(second)
        b.branch(condition(b), *edges)


def _invoke(b: Builder, edges: list[Edge]) -> None:
    pad = b.block()
    text = f"invoke void @throw_if({condition(b)}) to label %{edges[0][0].label} unwind label %{pad.label}"
    b.terminate(text, edges[0], (pad, ()))
    b.enter(pad)
    b.emit("{ ptr, i32 }", "landingpad { ptr, i32 } catch ptr null", hidden=True)
    b.jump(*edges[1])


def fork(b: Builder, arm: Arm) -> list[Value]:
    """Any kind of fork, with a fresh `arm` on each way. At times one way is unreachable."""
    form = b.choose.pick(("diamond", "diamond", "diamond", "switch", "short circuit", "invoke"))
    if b.choose.chance(0.03):
        return _arms(b, [arm, arm], lambda edges: b.jump(*edges[0]))
    if form == "diamond":
        return diamond(b, condition(b), arm, arm)
    if form == "switch":
        subject = b.operand(b.choose.pick(("i8", "i32")), clean=True)
        return _arms(b, [arm] * b.choose.between(2, 4), lambda edges: switch_over(b, subject, edges))
    dispatch = _invoke if form == "invoke" else _short_circuit
    return _arms(b, [arm, arm], lambda edges: dispatch(b, edges))


def _computation(b: Builder) -> Recipe[Value]:
    kinds: tuple[Callable[[Builder], Value], ...]
    kinds = (*[expression] * 5, *[memory.load] * 3, memory.reading_call, memory.wild_address)
    kinds += (pure_call, pure_call, memory.reading_call) * 5 * bool(b.style.indirect_rate)
    kind = b.choose.pick((*kinds, condition, comparison, comparison))
    recipe = b.recipe(lambda: kind(b))
    b.scope.recipes.append(recipe)
    return recipe


def _disturb(b: Builder) -> None:
    if b.choose.chance(0.25) and not b.scope.quiet:
        memory.clobber(b)
    b.statements(1)


def after_test_of(b: Builder, result: Value, go_on: Callable[[], object]) -> None:
    """At times `go_on` runs under a test of `result`, which shows that it is no poison."""
    if not b.choose.chance(b.style.test_rate) or shape(result.type)[0]:
        go_on()
        return
    other = Value("null", "ptr") if result.type == "ptr" else b.operand(result.type, clean=True)
    with b.strictly():
        test = compare(b, result, other)

    def arm() -> list[Value]:
        go_on()
        return []

    if b.choose.chance(0.5):
        triangle(b, test, arm, [])
    else:
        diamond(b, test, arm, arm)


def twins(b: Builder) -> None:
    recipe = _computation(b)
    first = b.play(recipe)
    _disturb(b)
    after_test_of(b, first, lambda: b.play(recipe))


def echo(b: Builder) -> None:
    """A computation from earlier, perhaps from far up the dominator tree."""
    b.play(b.choose.pick(b.scope.recipes) if b.scope.recipes else _computation(b))


def partly_redundant(b: Builder) -> None:
    recipe = _computation(b)

    def arm() -> list[Value]:
        if b.choose.chance(0.65):
            b.play(recipe)
        _disturb(b)
        return []

    if b.choose.chance(0.3):
        triangle(b, condition(b), arm, [])
    else:
        fork(b, arm)
    b.play(recipe)


def correlated(b: Builder) -> None:
    """A read under a test, after writes under the same or another, so that some paths are never taken."""
    test, kind = (
        b.recipe(lambda: condition(b)),
        b.choose.pick((memory.load, memory.load, memory.reading_call)),
    )
    recipe = b.recipe(lambda: kind(b))

    def read() -> list[Value]:
        b.play(recipe)
        return []

    def write() -> list[Value]:
        memory.clobber(b)
        return []

    pairs: list[tuple[Arm, Arm]] = [(read, write), (read, write), (list, write), (write, read)]
    if b.choose.chance(0.5):
        read()
    for _ in range(b.choose.between(1, 2)):
        diamond(b, b.play(test), *b.choose.detail(pairs))
    triangle(b, b.play(test), read, [])


def guarded_division(b: Builder) -> None:
    """A partly redundant division that would trap if it moved above the call that guards it."""
    type_ = b.choose.pick(("i8", "i32", "i64"))
    x, divisor, opcode = b.operand(type_), b.operand(type_, clean=True), b.choose.pick(("udiv", "urem"))
    with b.strictly():
        zero = compare(b, divisor, integer(type_, 0), "eq")
        safe = binary(b, "and", condition(b), compare(b, divisor, integer(type_, 0), "ne"))
    triangle(b, safe, lambda: [binary(b, opcode, x, divisor)], [x])
    b.effect(f"call void @throw_if({zero})")
    binary(b, opcode, x, divisor)


def guarded_load(b: Builder) -> None:
    """A partly redundant load that would read through null if it moved above its guard."""
    type_, valid = memory.access_type(b), condition(b)
    place = memory.pointer(b, 16)
    maybe_null = b.emit("ptr", f"select {valid}, {place}, ptr null", hidden=True)
    place = b.emit("ptr", f"call ptr @same_pointer({maybe_null})", True, place.region, hidden=True)

    def load() -> list[Value]:
        return [memory.load_from(b, place, type_)]

    with b.strictly():
        sometimes = binary(b, "and", condition(b), valid)
    triangle(b, sometimes, load, [b.operand(type_)])
    if b.choose.chance(0.5):
        triangle(b, valid, load, [b.operand(type_)])
    else:
        _throw_unless(b, valid)
        load()


def _throw_unless(b: Builder, test: Value) -> None:
    b.effect(f"call void @throw_if({b.emit('i1', f'xor {test}, true', hidden=True)})")


def _phi_input(b: Builder, type_: str) -> Value:
    value, undefined = b.operand(type_), Value(b.choose.pick(("undef", "poison")), type_, False)
    return undefined if b.choose.chance(0.06) else value


def through_phi(b: Builder) -> None:
    """`phi(f(a), f(b))` beside `f(phi(a, b))`."""
    type_ = b.type()
    opcode = b.choose.pick(("fmul", "fdiv", "fadd")) if type_ in FLOATS else "add"
    function = b.recipe(lambda x, y: chain(b, binary(b, opcode, x, y)))
    if b.choose.chance(0.5):
        function = b.recipe(lambda x, _: chain(b, x))
    elif b.choose.chance(0.6):
        function = b.recipe(lambda x, y: binary(b, opcode, x, y))
    common = b.operand(type_)

    def arm() -> list[Value]:
        x, y = _phi_input(b, type_), b.choose.pick((common, _phi_input(b, type_)))
        result = b.play(function, x, y)
        b.statements(1)
        return [x, y, result]

    x, y, result = fork(b, arm)
    after_test_of(b, result, lambda: b.play(function, x, y))


def load_through_phi(b: Builder) -> None:
    type_ = memory.access_type(b)

    def arm() -> list[Value]:
        place = memory.address(b, 16, writing=True)
        if b.choose.chance(0.5):
            memory.store_to(b, place, b.operand(type_))
        elif b.choose.chance(0.7):
            memory.load_from(b, place, type_)
        _disturb(b)
        return [place]

    memory.load_from(b, fork(b, arm)[0], type_)


def repeated_fork(b: Builder) -> None:
    """The same choice made several times, by branches or by selects."""
    type_ = b.type()

    def choice() -> None:
        test = condition(b)
        yes, no = (b.recipe(lambda: chain(b, b.operand(type_))) for _ in range(2))
        if b.choose.respell():
            select(b, test, b.play(yes), b.play(no))
        else:
            diamond(b, test, lambda: [b.play(yes)], lambda: [b.play(no)])

    recipe = b.recipe(choice if b.choose.chance(0.6) else lambda: fork(b, lambda: [_phi_input(b, type_)]))
    for _ in range(b.choose.between(2, 3)):
        b.play(recipe)
        b.statements(1)


def short_circuit_value(b: Builder) -> None:
    """A phi that means `and` or `or`, beside the operation itself, which lets more poison through."""
    test, other = condition(b), compare(b, b.operand("i32"), b.operand("i32"))
    logical(b, test, other)
    triangle(b, test, lambda: [other], [integer("i1", b.choose.detail((0, 1)))])


def equality(b: Builder) -> None:
    """`f(x)` and `f(y)` before, under and after a test of `x` against `y`."""
    type_ = scalar_type(b)
    x, y = b.operand(type_, clean=True), b.operand(type_, clean=True)
    function = b.recipe(lambda value: chain(b, value))
    early = [b.play(function, value) for value in (x, y) if b.choose.chance(0.4)]

    def arm() -> list[Value]:
        b.observe(*early, b.choose.detail((x, y)), compare(b, x, y))
        return [b.play(function, b.choose.detail((x, y)))]

    if b.choose.chance(0.2) and type_ in ("i8", "i32", "i64"):
        _arms(b, [arm, arm, arm], lambda edges: switch_over(b, x, edges))
        return
    with b.strictly():
        test = compare(b, x, y, b.choose.detail(("eq", "eq", "ne", "")) * (type_ not in FLOATS))
        if b.choose.chance(0.4):
            other = condition(b)
            test = logical(b, *b.choose.detail(((test, other), (other, test))))
    if b.choose.chance(0.3):
        triangle(b, test, arm, [x])
    else:
        diamond(b, test, arm, arm)
    b.play(function, y)


def assumption(b: Builder) -> None:
    """An assumption that is true wherever it is reached, and need not be before."""
    x, y = b.operand("i32", clean=True), b.operand("i32", clean=True)
    function = b.recipe(lambda value: chain(b, value))
    if b.choose.chance(0.7):
        y = b.emit("i32", f"call i32 @same({x})")
    b.observe(b.play(function, y))
    with b.strictly():
        holds = compare(b, x, y, b.choose.detail(("eq", "eq", "eq", "ule", "sge")))
    _throw_unless(b, holds)
    b.effect(f"call void @llvm.assume({holds})")
    b.play(function, x)


def equal_pointers(b: Builder) -> None:
    wanted, other = memory.pointer(b, 4), memory.pointer(b, 4)
    if b.choose.chance(0.5):
        other = memory.same_address_in(b, other, wanted)
    wanted = b.emit("ptr", f"call ptr @same_pointer({wanted})", True, wanted.region)
    with b.strictly():
        test = compare(b, wanted, other, "eq")
    triangle(b, test, lambda: [memory.load_from(b, wanted, "i32")], [b.operand("i32")])
