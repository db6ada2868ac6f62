"""One function under construction: its blocks, the values in scope, and recipes to repeat code with.

Every value in scope dominates the current position. Edges carry arguments, which become the phis of their
target. A value that nothing uses is passed to `@observe`, so that little is dead.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from .choices import Choices, Tape
from .values import FLOATS, Region, Value, integer, mangled, one_of, width

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
_LOCAL = re.compile(r"%v\d+")
_MOVABLE = ("add", "sub", "mul", "and", "or", "xor", "shl", "icmp", "select", "getelementptr")
_FLOAT_CONSTANTS = ("0.0", "-0.0", "1.0", "2.0", "3.0", "-1.5", "0x7FF0000000000000")


class Style(NamedTuple):
    """What is fixed for a whole case."""

    main_type: str
    types: tuple[str, ...]
    statements: tuple[Callable[["Builder"], object], ...]
    flag_rate: float
    dirty_memory: bool
    """Memory may hold undef and poison, so that no load is clean."""
    has_samesign: bool
    loose_rate: float
    """How often an operation has a fast-math flag that changes its value."""
    test_rate: float
    """How often a branch tests a result, even one that may be poison, before its twin is computed."""
    goto_rate: float
    """How often a branch is a computed goto."""
    indirect_rate: float
    """How often a call goes through a pointer."""
    metadata_rate: float
    """How often an access has scopes, or metadata of the rarer kinds."""


@dataclass
class Block:
    label: str
    quiet: bool
    phis: list[Value] = field(default_factory=list)
    edges: list[tuple[str, Sequence[Value]]] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    defined: list[Value] = field(default_factory=list)


Edge = tuple[Block, Sequence[Value]]


@dataclass
class Scope:
    values: list[Value]
    recipes: list["Recipe[object]"] = field(default_factory=list)
    counter: Value | None = None
    """The counter of the innermost loop, from 1 to at most 6."""
    depth: int = 0
    quiet: bool = False
    """Unused values are not observed, so that a loop can be free of effects."""

    def copy(self) -> "Scope":
        return Scope(self.values[:], self.recipes[:], self.counter, self.depth, self.quiet)


@dataclass(frozen=True)
class Recipe(Generic[T_co]):
    """Code that can be generated again, from the same values, wherever they are still in scope."""

    generate: Callable[..., T_co]
    tape: Tape
    scope: Scope


class Builder:
    def __init__(self, choices: Choices, style: Style, values: Sequence[Value], name: str) -> None:
        self.choose = choices
        self.style = style
        self.name = name
        self.is_entry = name.startswith("@case")
        self.scope = Scope(list(values))
        self.strict = False
        """Operands must be clean and operations take no flags."""
        self.blocks: list[Block] = []
        self.current = self.block()
        self._names = 0

    # Instructions.

    def define(self, like: Value, *, hidden: bool = False) -> Value:
        """Name a value of the current block. A hidden one is neither offered as an operand nor observed."""
        self._names += 1
        value = Value(f"%v{self._names}", like.type, like.clean, like.region)
        if not hidden:
            self.scope.values.append(value)
            self.current.defined.append(value)
        return value

    def emit(
        self, type_: str, text: str, clean: bool = True, region: Region | None = None, *, hidden: bool = False
    ) -> Value:
        value = self.define(Value("", type_, clean, region), hidden=hidden)
        lines = self.current.lines
        earlier = (
            lines and text.startswith(_MOVABLE) and self.choose.respell() and lines[-1].split()[0] not in text
        )
        lines.insert(len(lines) - bool(earlier), f"{value.name} = {text}")
        return value

    def effect(self, text: str) -> None:
        self.current.lines.append(text)

    def alloca(self, region: Region) -> Value:
        slot = self.define(Value("", "ptr", True, region), hidden=True)
        self.blocks[0].lines.insert(0, f"{slot.name} = alloca [{region.size} x i8], align {region.align}")
        return slot

    def observe(self, *values: Value) -> None:
        self.current.lines.extend(map(_observation, values))

    # Operands.

    def type(self) -> str:
        return self.style.main_type if self.choose.chance(0.65) else self.choose.pick(self.style.types)

    def constant(self, type_: str) -> Value:
        if type_ in FLOATS:
            return Value(self.choose.detail(_FLOAT_CONSTANTS), type_)
        half = 1 << (width(type_) - 1)
        return integer(type_, self.choose.detail((0, 1, 1, 2, 3, 4, 7, 12, 100, -1, -2, half - 1, half)))

    def operand(self, type_: str, *, clean: bool = False) -> Value:
        """A value in scope, the more likely the newer, or at times a constant."""
        constant, use_constant = self.constant(type_), self.choose.chance(0.2)
        clean = self.choose.chance(0.7) or clean or self.strict
        candidates = [value for value in self.scope.values if value.type == type_]
        # Searching from a place among all candidates keeps twins in step when their flags differ.
        place = int(self.choose.fraction() ** 0.7 * len(candidates))
        if not use_constant:
            for value in candidates[place::-1]:
                if value.clean or not clean:
                    return value
        return constant

    def flags(self, *names: str) -> str:
        """Some of `names`, which may make poison, each after a space. Twins often differ in them."""
        return self.some(names, 0 if self.strict else self.style.flag_rate)

    def some(self, names: Sequence[str], rate: float) -> str:
        chosen = ""
        for name in names:
            draw = self.choose.fraction()
            if self.choose.respell():
                draw = self.choose.spelling.random()
            if draw < rate:
                chosen += f" {name}"
        return chosen

    def spelt(self, rate: float) -> bool:
        """Whether to use another spelling, one that the style has at `rate`."""
        return self.choose.spelling.random() < rate

    @contextmanager
    def strictly(self, strict: bool = True) -> Iterator[None]:
        outer, self.strict = self.strict, self.strict or strict
        yield
        self.strict = outer

    # Recipes and scopes.

    def recipe(self, generate: Callable[..., T]) -> Recipe[T]:
        return Recipe(generate, self.choose.tape(), self.scope.copy())

    def play(self, recipe: Recipe[T], *arguments: object) -> T:
        """Generate the recipe's code here; after the first time, perhaps with one detail changed."""
        outer, self.scope = self.scope, recipe.scope.copy()
        result = self.choose.play(recipe.tape, lambda: recipe.generate(*arguments))
        outer.values += self.scope.values[len(recipe.scope.values) :]
        self.scope = outer
        return result

    @contextmanager
    def nested(self) -> Iterator[None]:
        """A scope for code that does not dominate what follows it."""
        outer, self.scope = self.scope, self.scope.copy()
        self.scope.depth += 1
        yield
        self.scope = outer

    def statements(self, at_most: int) -> None:
        """Up to so many statements of any kind; fewer, the deeper the nesting."""
        for _ in range(self.choose.between(0, at_most)):
            if not self.scope.quiet and self.choose.chance(0.6**self.scope.depth * (self.scope.depth < 3)):
                self.choose.pick(self.style.statements)(self)

    # Control flow.

    def block(self) -> Block:
        self.blocks.append(Block(f"b{len(self.blocks)}", self.scope.quiet))
        return self.blocks[-1]

    def enter(self, block: Block, like: Sequence[Value] | None = None) -> list[Value]:
        """Continue in `block` and return its phis. If edges are still to come, `like` describes them."""
        if like is None:
            like = [one_of(inputs) for inputs in zip(*(values for _, values in block.edges), strict=True)]
        self.current = block
        block.phis = [self.define(value) for value in like]
        return block.phis

    def terminate(self, text: str, *edges: Edge) -> None:
        self.effect(text)
        for target, values in edges:
            target.edges.append((self.current.label, values))

    def jump(self, target: Block, values: Sequence[Value] = ()) -> None:
        if self.spelt(self.style.goto_rate / 4):
            self.goto(self.label(target), (target, values))
        else:
            self.terminate(f"br label %{target.label}", (target, values))

    def label(self, block: Block) -> Value:
        return Value(f"blockaddress({self.name}, %{block.label})", "ptr")

    def goto(self, label: Value, *edges: Edge) -> None:
        targets = ", ".join(f"label %{target.label}" for target, _ in edges)
        self.terminate(f"indirectbr {label}, [{targets}]", *edges)

    def branch(self, condition: Value, yes: Edge, no: Edge) -> None:
        if self.spelt(self.style.goto_rate):
            choice = f"select {condition}, {self.label(yes[0])}, {self.label(no[0])}"
            self.goto(self.emit("ptr", choice, hidden=True), yes, no)
            return
        if self.choose.respell() and self.choose.respell():
            condition, yes, no = self.emit("i1", f"xor {condition}, true", hidden=True), no, yes
        self.terminate(f"br {condition}, label %{yes[0].label}, label %{no[0].label}", yes, no)

    def switch(self, subject: Value, default: Edge, cases: Sequence[tuple[Value, Edge]]) -> None:
        table = " ".join(f"{number}, label %{edge[0].label}" for number, edge in cases)
        edges = (edge for _, edge in cases)
        self.terminate(f"switch {subject}, label %{default[0].label} [ {table} ]", default, *edges)

    def text(self) -> str:
        """The body of the finished function."""
        entry, *others = self.blocks
        if self.choose.respell():
            self.choose.spelling.shuffle(others)
        bodies = [(block, self._phis(block) + block.lines) for block in (entry, *others)]
        mentions = Counter(_LOCAL.findall(" ".join(line for _, lines in bodies for line in lines)))
        text = ""
        for block, lines in bodies:
            if not block.quiet:
                lines[-1:-1] = [_observation(value) for value in block.defined if mentions[value.name] == 1]
            text += "\n  ".join([f"{block.label}:", *lines]) + "\n"
        return text

    def _phis(self, block: Block) -> list[str]:
        lines = []
        for index, phi in enumerate(block.phis):
            inputs = [f"[ {values[index].name}, %{label} ]" for label, values in block.edges]
            if self.choose.respell():
                inputs.reverse()
            lines.append(f"{phi.name} = phi {phi.type} {', '.join(inputs)}")
        return lines


def _observation(value: Value) -> str:
    return f"call void @observe.{mangled(value.type)}({value})"
