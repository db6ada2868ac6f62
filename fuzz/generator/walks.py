"""Loops in which indices and pointers wander over a few arrays, as the variables of a small program would.

A variable lives in a register, and so in phis, or in a stack slot. Twins start alike and are assigned alike,
until a write between their loads parts them. Under a test for equality, one operand may stand for the other.

No variable starts beyond cell 3, and only the value from the top of an iteration takes a step, of one cell.
So all stay inside their arrays.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from . import memory
from .builder import Block, Builder
from .expressions import binary, chain, compare, condition, masked, select
from .loops import loop
from .values import Region, Value, integer, one_of

_Statement = Callable[[], None]

_INDEX = "i64"
_GEP_FLAGS = ("", " inbounds", *[" inbounds nuw"] * 6)
_TABLE = Region(32, 8, "!6")


@dataclass(eq=False)
class _Variable:
    type: str
    start: Value
    value: Value | None
    """None if only the slot holds it."""
    slot: Value | None = None
    at_top: Value | None = None


class _End(NamedTuple):
    """The end of an arm."""

    block: Block
    results: Sequence[Value]
    values: Sequence[Value | None]


class _Walk:
    def __init__(self, b: Builder) -> None:
        self.b, choose = b, b.choose
        self.plain, self.flags = choose.chance(0.9), choose.pick(_GEP_FLAGS)
        count = choose.pick((1, 1, 1, 2))
        self.arrays = [memory.pointer(b, memory.OBJECT_SIZE, writing=True) for _ in range(count)]
        whole = one_of(self.arrays).region
        assert whole
        self.whole, self.region = whole, Region(16, 4, whole.tbaa)
        self.fixed = [integer(_INDEX, number) for number in range(4)]
        self.fixed += [masked(b, b.operand(_INDEX, clean=True), 3) for _ in range(choose.pick((0, 0, 1, 2)))]
        self.known: dict[Value, Value] = {}
        """What the tests on the way here say that a value equals."""
        self.counters = [integer(_INDEX, 0)] * 2
        self.groups: list[list[_Variable]] = []
        self.table = self._new_table() if choose.chance(0.5) else None
        for _ in range(choose.pick((1, 1, 1, 2)) - bool(self.table)):
            self._add_group(_INDEX, choose.pick((1, 1, 1, 2)))
        if self.table or choose.chance(0.2):
            self._add_group("ptr", choose.pick((1, 2, 2, 2)))
        if choose.chance(0.8 if self.table else 0.2):
            self._add_group(choose.pick(("ptr", "ptr", "ptr", _INDEX)), 1, in_memory=True)

    @property
    def variables(self) -> list[_Variable]:
        return [variable for group in self.groups for variable in group]

    def _new_table(self) -> Value:
        table = self.b.alloca(_TABLE)
        for number in range(4):
            self._store(self._entry(table, integer(_INDEX, number)), self._fixed_value("ptr"))
        return table

    def _add_group(self, type_: str, size: int, *, in_memory: bool = False) -> None:
        alike = [variable.value for variable in self.variables if variable.type == type_ and variable.value]
        first = self.fixed[0] if type_ == _INDEX else self._cell(self.arrays[0], self.fixed[0])
        start = self.b.choose.pick((*alike, *alike, first, first, self._fixed_value(type_)))
        slot = self.b.alloca(Region(8, 8, _TABLE.tbaa)) if in_memory else None
        self.groups.append([_Variable(type_, start, start, slot) for _ in range(size)])
        if slot:
            self._store(slot, start)

    # Accesses and addresses.

    def _store(self, place: Value, value: Value) -> None:
        self.b.effect(f"store {value}, {place}{memory.plain_access(self.b, value.type, place)}")

    def _load(self, place: Value, type_: str) -> Value:
        """An index or a pointer, from where nothing else is ever stored."""
        text = f"load {type_}, {place}{memory.plain_access(self.b, type_, place)}"
        return self.b.emit(type_, text, True, self.region if type_ == "ptr" else None)

    def _entry(self, table: Value, index: Value) -> Value:
        return self.b.emit("ptr", f"getelementptr ptr, {table}, {index}", True, _TABLE.at(24, 8), hidden=True)

    def _cell(self, base: Value, index: Value) -> Value:
        index, base = self.known.get(index, index), self.known.get(base, base)
        if index.name == "0":
            return base._replace(region=self.region)
        flags = self.b.choose.spelling.choice(_GEP_FLAGS) if self.b.spelt(0.1) else self.flags
        return self.b.emit("ptr", f"getelementptr{flags} i32, {base}, {index}", True, self.region)

    def _fixed_value(self, type_: str) -> Value:
        index = self.b.choose.detail(self.fixed)
        return index if type_ == _INDEX else self._cell(self.b.choose.detail(self.arrays), index)

    def _value_of(self, variable: _Variable) -> Value:
        if variable.value:
            return variable.value
        assert variable.slot
        return self._load(variable.slot, variable.type)

    def _any(self, type_: str, rate: float = 0.75) -> Value:
        """At `rate`, what a variable holds or points to."""
        choose = self.b.choose
        candidates = [variable for variable in self.variables if type_ in (variable.type, "ptr")]
        if choose.chance(0.8):
            candidates = [variable for variable in candidates if not variable.slot]
        if not candidates or not choose.chance(rate):
            return self._fixed_value(type_)
        value = self._value_of(choose.detail(candidates))
        return value if value.type == type_ else self._cell(choose.detail(self.arrays), value)

    def read_at(self, place: Value) -> None:
        memory.load_from(self.b, place, "i32", plain=self.plain)

    def write_at(self, place: Value) -> None:
        b = self.b
        value = integer("i32", b.choose.between(5, 99))
        if b.choose.chance(0.3):
            with b.strictly():
                value = chain(b, b.operand("i32"))
        memory.store_to(b, place, value, plain=self.plain)

    # Statements.

    def _read(self) -> None:
        self.read_at(self._cell(self._any("ptr"), integer(_INDEX, self.b.choose.pick((0, 0, 0, 1)))))

    def _read_all(self) -> None:
        for variable in self.variables:
            if variable.value:
                self._use(variable, self.read_at)

    def _write(self) -> None:
        """One cell, or a run of them."""
        place, first = self._any("ptr", 0.85), self.b.choose.pick((0, 1, 1, 1))
        for offset in range(first, self.b.choose.pick((first + 1, 3, 4, 4))):
            self.write_at(self._cell(place, integer(_INDEX, offset)))

    def _disturb_table(self, index: Value) -> None:
        assert self.table
        self._store(self._entry(self.table, masked(self.b, index, 3)), self._any("ptr", 0.1))

    def _set(self, variable: _Variable, value: Value) -> None:
        variable.value = value
        if variable.slot:
            self._store(variable.slot, value)

    def _assign(self, group: Sequence[_Variable]) -> None:
        b, type_ = self.b, group[0].type
        forms = ["step", "any", "step", "fixed", "fixed", "select"] + ["table"] * 16 * bool(
            self.table and type_ == "ptr"
        )
        if group[0].value in self.known:  # As when an index wraps round.
            forms += ["fixed"] * 4
        elif not self.table:
            forms += ["step"] * 2
        form = b.choose.pick(("any", "any", "any", "any", "step") if group[0].slot else forms)
        common = self._any(type_, 0 if form == "fixed" else 0.9) if form not in ("step", "table") else None
        test = condition(b) if form == "select" else None
        for variable, counter in zip(group, self.counters, strict=False):
            if form == "table" and self.table:
                value = self._load(self._entry(self.table, masked(b, counter, 3)), "ptr")
                if b.choose.chance(0.8):
                    self._disturb_table(counter if b.choose.chance(0.8) else self._any(_INDEX))
            elif common:
                value = select(b, test, common, self._value_of(variable)) if test else common
            else:
                value = self._stepped(variable.at_top or self._fixed_value(type_))
            self._set(variable, value)

    def _stepped(self, value: Value) -> Value:
        if value.region:
            return self._cell(value, integer(_INDEX, 1))
        return self.b.emit(_INDEX, f"add{self.b.choose.pick(('', ' nuw nsw'))} {value}, 1")

    def _assign_any(self) -> None:
        self._assign(self.b.choose.pick(self.groups))

    def _test(self, x: Value, y: Value) -> tuple[Value, dict[Value, Value]]:
        """A condition, and what it says where it holds."""
        with self.b.strictly():
            if self.b.choose.chance(0.85):
                return compare(self.b, x, y, "eq"), {x: y}
            return condition(self.b), {}

    def _use(self, variable: _Variable, access: Callable[[Value], None]) -> None:
        value = self._value_of(variable)
        access(value if value.region else self._cell(self.arrays[0], value))

    def _arm(self, groups: Sequence[Sequence[_Variable]], depth: int) -> None:
        choose = self.b.choose
        for group in groups:
            self._assign(group)
            if choose.chance(0.1 if group[0].slot else 0.4):
                self._use(group[0], choose.pick((self.read_at, self.write_at)))
        if choose.chance(0.15):
            kinds: list[_Statement] = [self._read, self._write, partial(self._fork, depth + 1)]
            choose.pick(kinds if depth < 2 else kinds[:2])()

    def _fork(self, depth: int = 0) -> None:
        """Two arms that assign variables. Both also work out one address, for after the join."""
        b, choose = self.b, self.b.choose
        subject = choose.pick((*self.variables[:1], *self.variables))
        x = self._value_of(subject)
        test, facts = self._test(x, subject.start if choose.chance(0.6) else self._any(x.type, 0.3))
        array = choose.detail(self.arrays)
        groups = [group for group in self.groups if choose.chance(0.85 if subject in group else 0.4)]
        yes, no, start, ends = b.block(), b.block(), self._end(), []
        b.branch(test, (yes, ()), (no, ()))
        for block, known in ((yes, facts), (no, {})):
            with self._from(start, block, known):
                self._arm([group for group in groups if choose.chance(0.9)], depth)
                ends.append(self._end(self.known.get(x, x) if x.region else self._cell(array, x)))
        [place] = self._join(ends)
        if choose.chance(0.85):
            choose.pick((self.read_at,) * 5 + (self.write_at,))(place)

    def _ladder(self) -> None:
        """A chain of `else if`. An arm assigns a variable, or uses it and skips the others' join."""
        b, choose = self.b, self.b.choose
        group, count = choose.pick((*self.groups[-1:] * 4, *self.groups)), choose.pick((3, 3, 4))
        skipping = choose.pick((*[count - 1] * 6, *range(count + 1)))
        start, near, far = self._end(), [], []
        with b.strictly():
            phase = masked(b, binary(b, "add", self.counters[0], b.operand(_INDEX)), 3)
        with b.nested():
            for number in range(count):
                arm, rest = b.block(), None
                facts: dict[Value, Value] = {}
                if number < count - 1:
                    test, facts = self._test(phase, integer(_INDEX, number))
                    rest = b.block()
                    b.branch(test, (arm, ()), (rest, ()))
                else:
                    b.jump(arm)
                with self._from(start, arm, facts):
                    if number == skipping:
                        self._use(group[0], self.read_at)
                        far.append(self._end())
                    else:
                        self._arm([group], 2)
                        near.append(self._end())
                if rest:
                    b.enter(rest)
        if far:
            with b.nested():
                self._join(near)
                near = [self._end(), *far]
        self._join(near)

    # Control flow.

    def _end(self, *results: Value) -> _End:
        return _End(self.b.current, results, [variable.value for variable in self.variables])

    @contextmanager
    def _from(self, start: _End, block: Block, facts: dict[Value, Value]) -> Iterator[None]:
        """Goes on in `block`, with the variables as they were at `start`."""
        for variable, value in zip(self.variables, start.values, strict=True):
            variable.value = value
        outer, self.known = self.known, self.known | facts
        with self.b.nested():
            self.b.enter(block)
            yield
        self.known = outer

    def _join(self, ends: Sequence[_End]) -> list[Value]:
        """Returns a phi for each result, and gives one to each variable that differs."""
        b, join, differing = self.b, self.b.block(), {}
        for position, variable in enumerate(self.variables):
            inputs = {end.values[position] for end in ends}
            variable.value = None if None in inputs else ends[0].values[position]
            if variable.value and len(inputs) > 1:
                differing[position] = variable
        for end in ends:
            b.current = end.block
            b.jump(join, [*filter(None, (end.values[position] for position in differing)), *end.results])
        phis = b.enter(join)
        for variable, phi in zip(differing.values(), phis, strict=False):
            variable.value = phi
        return phis[len(differing) :]

    def run(self) -> None:
        b, choose = self.b, self.b.choose
        touch = choose.pick((self.read_at, self.write_at))
        for array in self.arrays:
            for index in reversed(self.fixed):
                if choose.chance(0.95):
                    touch(self._cell(array, index))
        in_registers = [variable for variable in self.variables if not variable.slot]
        rotating = [array._replace(region=self.whole) for array in self.arrays] * (
            len(self.arrays) > 1 and choose.chance(0.5)
        )
        are_apart = memory.are_apart(self.arrays[0], self.arrays[-1])

        def body(carried: list[Value]) -> list[Value]:
            self.counters, values, arrays = carried[:2], carried[2:], carried[2 + len(in_registers) :]
            self.arrays = arrays or self.arrays
            if are_apart and choose.chance(0.7):
                memory.assume_apart(b, *self.arrays)
            for variable in self.variables:
                variable.value = variable.at_top = None if variable.slot else values.pop(0)
            for statement in self._statements():
                statement()
            steps = [b.emit(_INDEX, f"add {counter}, 1") for counter in self.counters]
            return [*steps, *map(self._value_of, in_registers), *arrays[::-1]]

        loop(
            b, [*self.counters, *map(self._value_of, in_registers), *rotating], body, long=choose.chance(0.8)
        )

    def _statements(self) -> list[_Statement]:
        choose = self.b.choose
        kinds: tuple[_Statement, ...] = (
            self._read,
            self._read,
            self._write,
            self._assign_any,
            self._fork,
            partial(self.b.statements, 1),
        )
        # Pointers that come from memory may point anywhere, so a write would hide all from a read.
        rates = (0.9, 0.1, 0.15, 0.85) if self.table else (0.1, 0.85, 0.9, 0.1)
        wanted = [*zip((self._read_all, self._write, self._fork, self._ladder), rates, strict=True)]
        wanted += [(choose.pick(kinds), 0.12) for _ in range(3)]
        statements = [statement for statement, rate in wanted if choose.chance(rate)]
        for group in self.groups:
            if choose.chance(0.85 if len(group) > 1 else 0.1):
                statements.insert(choose.between(0, len(statements)), partial(self._assign, group))
        if choose.chance(0.4):
            statements.sort(key=lambda _: choose.between(0, 99))
        return statements


def walk(b: Builder) -> None:
    _Walk(b).run()
