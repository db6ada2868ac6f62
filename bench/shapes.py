#!/usr/bin/env python3
"""Print one large function of a shape that is hard for value numbering.

usage: bench/shapes.py NAME N      (no arguments: list the names)
The function's size is linear in N.
"""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TextIO

DECLARATIONS = """declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @use(...) memory(inaccessiblemem: readwrite) nounwind willreturn
"""


def chains(n: int) -> Iterator[str]:
    """Two equal straight-line chains: deep graphs, no recursion allowed."""
    yield "define void @f(i32 %a0, i32 %k) {\n  %b0 = add i32 %a0, 0"
    for v in "ab":
        for i in range(n):
            yield f"  %{v}{i + 1} = {'mul' if i % 2 else 'xor'} i32 %{v}{i}, %k"
    yield f"  call void (...) @use(i32 %a{n}, i32 %b{n})\n  ret void\n}}"


def delay_line(n: int) -> Iterator[str]:
    """Header phis that each copy the one before: one class splits n times."""
    yield "define void @f() {\nentry:\n  br label %loop\nloop:"
    yield "  %p0 = phi i32 [ 0, %entry ], [ %next, %loop ]"
    for i in range(n):
        yield f"  %p{i + 1} = phi i32 [ 0, %entry ], [ %p{i}, %loop ]"
    yield f"  %next = add i32 %p0, 1\n  call void (...) @use(i32 %p{n})\n  %c = call i1 @more()"
    yield "  br i1 %c, label %loop, label %exit\nexit:\n  ret void\n}"


def diamonds(n: int) -> Iterator[str]:
    """The same operation on both arms of each diamond: phi normalisation at every level."""
    yield "define i32 @f(i32 %x0, i32 %a, i32 %b) {\nentry:\n  br label %j0\nj0:"
    for i in range(n):
        yield (
            f"  %c{i} = call i1 @more()\n  br i1 %c{i}, label %l{i}, label %r{i}\n"
            f"l{i}:\n  %lv{i} = mul i32 %x{i}, %a\n  br label %j{i + 1}\n"
            f"r{i}:\n  %rv{i} = mul i32 %x{i}, %b\n  br label %j{i + 1}\n"
            f"j{i + 1}:\n  %x{i + 1} = phi i32 [ %lv{i}, %l{i} ], [ %rv{i}, %r{i} ]"
        )
    yield f"  ret i32 %x{n}\n}}"


def guarded_stores(n: int) -> Iterator[str]:
    """Loads that look back over many conditional stores to other cells."""
    yield "define void @f(ptr %p) {\nentry:\n  br label %j0\nj0:"
    for i in range(n):
        yield (
            f"  %q{i} = getelementptr i32, ptr %p, i64 {i % 64}\n  %v{i} = load i32, ptr %q{i}\n"
            f"  %c{i} = icmp sgt i32 %v{i}, {i}\n  br i1 %c{i}, label %s{i}, label %j{i + 1}\n"
            f"s{i}:\n  %w{i} = getelementptr i32, ptr %p, i64 {64 + i}\n  store i32 %v{i}, ptr %w{i}\n"
            f"  br label %j{i + 1}\nj{i + 1}:"
        )
    yield "  ret void\n}"


def shared_conditions(n: int) -> Iterator[str]:
    """A condition whose parts are shared: exponentially many paths lead to each fact."""
    yield "define void @f(i1 %c0) {"
    for i in range(n):
        yield (
            f"  %a{i} = call i1 @more()\n  %b{i} = call i1 @more()\n"
            f"  %l{i} = select i1 %c{i}, i1 %a{i}, i1 false\n"
            f"  %r{i} = select i1 %c{i}, i1 %b{i}, i1 false\n"
            f"  %c{i + 1} = select i1 %l{i}, i1 %r{i}, i1 false"
        )
    yield f"  br i1 %c{n}, label %yes, label %no"
    yield "yes:\n  call void (...) @use(i1 %c0)\n  br label %no\nno:\n  ret void\n}"


def wide_switch(n: int) -> Iterator[str]:
    """One switch with n cases that meet in two equal phis."""
    yield "define void @f(i32 %s, i32 %a) {\nentry:\n  switch i32 %s, label %join ["
    for i in range(n):
        yield f"    i32 {i}, label %k{i}"
    yield "  ]"
    for i in range(n):
        yield f"k{i}:\n  %v{i} = add i32 %a, %s\n  br label %join"
    arms = "".join(f", [ %v{i}, %k{i} ]" for i in range(n))
    yield f"join:\n  %x = phi i32 [ 0, %entry ]{arms}\n  %y = phi i32 [ 0, %entry ]{arms}"
    yield "  call void (...) @use(i32 %x, i32 %y)\n  ret void\n}"


def peeled_phis(n: int) -> Iterator[str]:
    """Each merge by phi idempotence enables one by congruence, and so on: n rounds for a naive schedule."""
    yield "define void @f(i32 %x0, i32 %k) {\nentry:\n  br label %j0\nj0:\n  %y0 = add i32 %x0, 0"
    for i in range(n):
        yield (
            f"  %x{i + 1} = mul i32 %x{i}, %k\n  %c{i} = call i1 @more()\n"
            f"  br i1 %c{i}, label %t{i}, label %j{i + 1}\n"
            f"t{i}:\n  %z{i} = mul i32 %y{i}, %k\n  br label %j{i + 1}\n"
            f"j{i + 1}:\n  %y{i + 1} = phi i32 [ %x{i + 1}, %j{i} ], [ %z{i}, %t{i} ]"
        )
    yield f"  call void (...) @use(i32 %x{n}, i32 %y{n})\n  ret void\n}}"


@dataclass(frozen=True)
class Shape:
    """A family of functions, one for each size."""

    lines: Callable[[int], Iterator[str]]

    @property
    def name(self) -> str:
        return self.lines.__name__.replace("_", "-")

    def write(self, size: int, file: TextIO) -> None:
        """Write a module that holds the function."""
        file.write(DECLARATIONS)
        file.writelines(f"{line}\n" for line in self.lines(size))


SHAPES = tuple(
    map(Shape, (chains, delay_line, diamonds, guarded_stores, shared_conditions, wide_switch, peeled_phis))
)


def main() -> None:
    """List the shapes, or print one."""
    by_name = {shape.name: shape for shape in SHAPES}
    match sys.argv[1:]:
        case []:
            print("\n".join(by_name))
        case [name, size] if name in by_name and size.isdecimal():
            by_name[name].write(int(size), sys.stdout)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
