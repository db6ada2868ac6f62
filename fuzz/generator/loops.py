"""Cycles: recurrences in step, twin loops, induction variables, and webs of arbitrary edges."""

from collections.abc import Callable, Sequence

from . import memory
from .branches import after_test_of, diamond, switch_over, triangle
from .builder import Block, Builder
from .expressions import binary, chain, compare, condition, integer_type, masked, resize, select
from .values import FLOATS, Value, integer, one_of, shape, width

Body = Callable[[list[Value]], Sequence[Value]]


def _bound(b: Builder, type_: str) -> Value:
    """From 2 to 6."""
    if b.choose.chance(0.4):
        return integer(type_, b.choose.detail((2, 3, 4, 6)))
    return b.emit(type_, f"add {masked(b, b.operand(type_, clean=True), 3)}, 2")


def _side_door(b: Builder, side: Block, header: Block, like: Sequence[Value]) -> None:
    """A way to the header from before the loop and from its end, which makes the cycle irreducible."""
    values = b.enter(side, like)
    if b.style.goto_rate:
        b.goto(b.label(header), (header, values))
    else:
        b.jump(header, values)


def loop(
    b: Builder, starts: Sequence[Value], body: Body, *, quiet: bool = False, long: bool = False
) -> list[Value]:
    """A counted loop that carries values from `starts` through `body`, and returns them as they leave.

    Each value that `body` returns must be as clean as its start, and have as much memory behind it.
    """
    type_ = b.choose.pick(("i32", "i64"))
    bound, predicate = (
        integer(type_, 6) if long else _bound(b, type_),
        b.choose.detail(("ult", "ult", "slt", "ne", "ule")),
    )
    tested_first, leaves_early = b.choose.chance(0.3), b.choose.detail((False, False, False, True))
    done, first = b.block(), [integer(type_, 1), *starts]

    def go_on_if(test: Value, values: Sequence[Value]) -> None:
        onward = b.block()
        b.branch(test, (onward, ()), (done, values))
        b.enter(onward)

    with b.nested():
        b.scope.quiet |= quiet
        header = b.block()
        side = b.block() if b.choose.chance(0.02 + b.style.goto_rate / 2) else None
        if side:
            b.branch(
                condition(b),
                *b.choose.detail([((header, first), (side, first)), ((side, first), (header, first))]),
            )
            with b.nested():
                _side_door(b, side, header, first)
        else:
            b.jump(header, first)
        counter, *carried = b.enter(header, first)
        if tested_first:
            go_on_if(b.emit("i1", f"icmp {predicate} {counter}, {bound.name}"), carried)
        b.scope.counter = counter
        ends = body(carried)
        if leaves_early:
            go_on_if(condition(b), b.choose.detail((carried, ends)))
        following = b.emit(type_, f"add{b.choose.pick(('', ' nuw nsw'))} {counter}, 1")
        again = [following, *ends]
        if side:
            if not tested_first:
                go_on_if(b.emit("i1", f"icmp {predicate} {following}, {bound.name}"), ends)
            b.branch(condition(b), (header, again), (side, again))
        elif tested_first:
            b.jump(header, again)
        else:
            more = b.emit("i1", f"icmp {predicate} {following}, {bound.name}")
            b.branch(more, (header, again), (done, ends))
    if len(done.edges) > 1 or b.choose.respell():
        return b.enter(done)
    b.enter(done, [])
    results = list(done.edges[0][1])
    b.scope.values += results
    return results


def _start(b: Builder, value: Value) -> Value:
    """`value` as the start of a recurrence that may or may not become poison."""
    return value._replace(clean=value.clean and not b.flags("poison") and value.type not in FLOATS)


def _advance(b: Builder, step: Callable[[Value], Value], x: Value) -> Value:
    with b.strictly(x.clean):
        result = step(x)
    return x if x.clean and not result.clean else result


def _step(b: Builder, x: Value) -> Value:
    form = b.choose.pick(("chain", "chain", "chain", "sometimes", "load", "lookup"))
    if form == "sometimes":
        return triangle(b, condition(b), lambda: [chain(b, x)], [x])[0]
    if form == "lookup" and x.type == "i32" and x.clean and not b.style.dirty_memory:
        return memory.lookup(b, x)
    if form == "load" and x.type in ("i8", "i16", "i32", "i64"):
        return binary(b, "add", x, memory.load_from(b, memory.address(b, 8), x.type))
    return chain(b, x)


def recurrences_in_step(b: Builder) -> None:
    """Two values that start alike and step alike; a third may join them and feed them again."""
    type_ = b.type()
    start = b.recipe(lambda: _start(b, b.operand(type_)))

    def body(carried: list[Value]) -> list[Value]:
        step = b.recipe(lambda x: _step(b, x))
        if b.choose.chance(0.25) and carried[0].clean == carried[1].clean:
            carried = [diamond(b, condition(b), lambda: carried[:1], lambda: carried[1:])[0], carried[1]]
        ends = []
        for x in carried:
            ends.append(_advance(b, lambda value: b.play(step, value), x))
            b.statements(1)
        return ends[::-1] if b.choose.chance(0.15) and carried[0].clean == carried[1].clean else ends

    b.observe(*loop(b, [b.play(start), b.play(start)], body))


def shifted_recurrence(b: Builder) -> None:
    """One value carries `f(x)` round the loop while another carries `x`."""
    start = b.operand(b.type())._replace(clean=False)
    function = b.recipe(lambda x: chain(b, x))

    def body(carried: list[Value]) -> list[Value]:
        b.observe(carried[1])
        after_test_of(b, carried[1], lambda: b.observe(b.play(function, carried[0])))
        following = _step(b, carried[0])
        return [following, b.play(function, following)]

    loop(b, [start, b.play(function, start)._replace(clean=False)], body)


def delay_lines(b: Builder) -> None:
    """Two rows of values that each move up by one place, so that a difference takes many rounds to spread."""
    type_, length = b.type(), b.choose.pick((2, 3, 5, 12, 24))
    start = b.operand(type_)._replace(clean=False)

    def body(carried: list[Value]) -> list[Value]:
        feed = b.recipe(lambda x: chain(b, x))
        rows = carried[:length], carried[length:]
        return [
            value for row in rows for value in (b.play(feed, b.choose.pick(row[:: length - 1])), *row[:-1])
        ]

    b.observe(*loop(b, [start] * 2 * length, body)[length - 1 :: length])


def optimistic_constant(b: Builder) -> None:
    """A value that keeps its start only because it has kept it so far, or that nearly does."""
    type_, number = b.choose.pick(("i8", "i32", "i64")), b.choose.pick((0, 1, 5))
    start = integer(type_, number)

    def body(carried: list[Value]) -> list[Value]:
        [x], expected = carried, integer(type_, number + b.choose.detail((0, 0, 0, 1)))
        form = b.choose.pick(("branch", "branch", "select", "mirror"))
        with b.strictly():
            if form == "mirror":
                return [binary(b, "sub", binary(b, "add", start, expected), x)]
            moved = compare(b, x, expected, "ne")
            if form == "select":
                return [select(b, moved, b.operand(type_), x)]
            [x] = triangle(b, moved, lambda: [chain(b, x)], [x])
        b.statements(2)
        return [x]

    b.observe(*loop(b, [start], body))


def twin_loops(b: Builder) -> None:
    types, quiet = [b.type() for _ in range(b.choose.between(1, 2))], b.choose.chance(0.7)

    def body(carried: list[Value]) -> list[Value]:
        if b.choose.chance(0.15) and b.scope.depth < 2:
            return loop(b, carried, body)
        ends = [_advance(b, lambda value: _step(b, value), x) for x in carried]
        if not quiet and b.choose.detail((True, False)):
            memory.store(b)
        return ends

    recipe = b.recipe(lambda: loop(b, [_start(b, b.operand(type_)) for type_ in types], body, quiet=quiet))
    first = b.play(recipe)
    if b.choose.chance(0.3):
        memory.clobber(b)
    b.statements(1)
    b.observe(*first, *b.play(recipe))


def memory_loop(b: Builder) -> None:
    """Accesses in a loop, at times through two pointers that change places in every iteration."""
    originals = [memory.pointer(b, 16, writing=True) for _ in range(2 * b.choose.chance(0.4))]
    pointers = [pointer._replace(region=one_of(originals).region) for pointer in originals]

    def body(carried: list[Value]) -> list[Value]:
        if carried and memory.are_apart(*originals):
            memory.assume_apart(b, *carried)
        if carried:
            memory.store_to(b, carried[1], chain(b, memory.load_from(b, carried[0], "i32")))
        for _ in range(b.choose.between(not carried, 2)):
            b.choose.pick((memory.recurrence, memory.recurrence, memory.load, memory.store, _flip_flop))(b)
        b.statements(1)
        return carried[::-1]

    loop(b, pointers, body)
    memory.load(b)


def _flip_flop(b: Builder) -> None:
    """Reads one of two places and writes the other, by a condition that may change between iterations."""
    test, one, other = condition(b), memory.pointer(b, 4, writing=True), memory.pointer(b, 4, writing=True)
    value = memory.load_from(b, select(b, test, one, other), "i32")
    memory.store_to(b, select(b, test, other, one), chain(b, value))


def _induction_step(b: Builder, x: Value, others: Sequence[Value], invariants: Sequence[Value]) -> Value:
    form = b.choose.pick(("add", "add", "add", "branch", "select", "twice", "mutual", "negate", "reset"))
    amount = b.choose.detail(invariants)

    def stepped(value: Value) -> Value:
        return binary(b, b.choose.detail(("add", "add", "sub")), value, b.choose.detail(invariants))

    if form == "branch":
        return diamond(
            b, condition(b), lambda: [stepped(x)], lambda: [stepped(x) if b.choose.chance(0.5) else x]
        )[0]
    if form in ("select", "reset"):
        return select(b, condition(b), stepped(x), x if form == "select" else amount)
    if form == "mutual":
        return binary(b, b.choose.detail(("add", "sub")), b.choose.detail(others), b.choose.pick((x, amount)))
    if form == "negate":
        return binary(b, "sub", amount, x)
    return stepped(stepped(x) if form == "twice" else x)


def _product(b: Builder, x: Value, others: Sequence[Value], invariants: Sequence[Value]) -> Value:
    form = b.choose.pick(("mul", "mul", "mul", "shl", "iterated", "square", "widened", "address"))
    factor = b.choose.detail(invariants)
    if form == "shl":
        return binary(b, "shl", x, integer(x.type, b.choose.detail((1, 2, 5)) % width(x.type)))
    if form == "iterated":
        return _product(b, binary(b, "add", binary(b, "mul", x, factor), invariants[0]), others, invariants)
    if form == "widened":
        wide = resize(b, x, 64)
        return binary(b, "mul", wide, integer(wide.type, b.choose.detail((3, 12, -7))))
    if form == "address" and not shape(x.type)[0]:
        element = b.choose.detail(("i32", "[3 x i32]", "[5 x i8]"))
        return b.emit(
            "ptr", f"getelementptr{b.flags('inbounds')} {element}, {memory.pointer(b, 1)}, {x}", False
        )
    return binary(b, "mul", x, b.choose.detail(others) if form == "square" else factor)


def induction(b: Builder, outer: Sequence[Value] = ()) -> None:
    """Induction variables of every shape, with products of them before and after their steps."""
    type_ = outer[0].type if outer else integer_type(b)
    invariants = [b.operand(type_), b.operand(type_), b.constant(type_), integer(type_, 1), *outer]
    starts = [b.choose.detail(invariants)._replace(clean=False) for _ in range(b.choose.between(1, 3))]

    def body(carried: list[Value]) -> list[Value]:
        *variables, last_product = carried
        ends = [_induction_step(b, x, variables, invariants) for x in variables]

        def product() -> list[Value]:
            result = _product(b, b.choose.pick([*variables, *ends]), variables, invariants)
            return [result if result.type == type_ else last_product]

        for _ in range(b.choose.between(1, 3)):
            [kept] = triangle(b, condition(b), product, [last_product]) if b.choose.chance(0.2) else product()
        if b.choose.chance(0.2) and b.scope.depth < 2:
            induction(b, variables)
        return [*ends, kept]

    b.observe(loop(b, [*starts, starts[0]], body)[-1])


def web(b: Builder) -> None:
    """Blocks with arbitrary edges, often irreducible, and a phi for every variable in each of them."""
    type_ = b.type()
    start = _start(b, b.operand(type_))
    first = [integer("i32", b.choose.between(3, 12)), start, start, start]
    blocks, done = [b.block() for _ in range(b.choose.between(2, 4))], b.block()
    factor = b.operand(type_, clean=True) if type_ not in FLOATS and b.choose.chance(0.4) else None
    b.branch(condition(b), (blocks[0], first), (b.choose.detail(blocks), first))
    for index, block in enumerate(blocks):
        with b.nested():
            fuel, *variables = b.enter(block, first)
            updated = _web_count(b, variables, factor) if factor else _web_update(b, variables)
            values = [b.emit("i32", f"sub {fuel}, 1"), *updated]
            b.statements(1)
            onward = b.block()
            b.branch(b.emit("i1", f"icmp eq {fuel}, 0"), (done, values[1:]), (onward, ()))
            b.enter(onward)
            edges = [(blocks[(index + 1) % len(blocks)], values), (b.choose.detail(blocks), values)]
            if b.choose.chance(0.3):
                switch_over(b, masked(b, fuel, 3), edges)
            else:
                b.branch(condition(b), *edges)
    b.observe(*b.enter(done))


def _web_count(b: Builder, variables: list[Value], factor: Value) -> list[Value]:
    """The variables are counters, and have products."""
    invariants = [factor, b.constant(factor.type), integer(factor.type, 1)]
    _product(b, b.choose.pick(variables), variables, invariants)
    return [_advance(b, lambda value: _induction_step(b, value, variables, invariants), x) for x in variables]


def _web_update(b: Builder, variables: list[Value]) -> list[Value]:
    """The first two variables mostly step alike, and the third mostly stays."""
    one, other, third = variables
    form = b.choose.pick(("keep", "keep", "step", "step", "step", "swap", "rotate"))
    if form == "step":
        step = b.recipe(lambda x: chain(b, x))
        one, other = (_advance(b, lambda value: b.play(step, value), x) for x in (one, other))
    if form == "rotate" and b.choose.chance(0.4):
        return [other, third, one]
    return [other, one, third] if form == "swap" else [one, other, third]
