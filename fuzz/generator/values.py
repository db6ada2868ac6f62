"""Types and values, with what the generator must know of them to avoid undefined behaviour."""

import functools
import re
from collections.abc import Sequence
from typing import NamedTuple

INTEGERS = ("i1", "i8", "i13", "i16", "i32", "i64", "i128")
VECTORS = ("<4 x i8>", "<2 x i32>", "<4 x i32>", "<2 x i64>")
FLOATS = ("float", "double")


class Region(NamedTuple):
    """The memory that is sure to lie behind a pointer."""

    size: int
    align: int
    tbaa: str = ""
    writable: bool = True

    def at(self, offset: int, step: int = 0) -> "Region":
        """What is left at `offset`, or at a lower one that differs from it by a multiple of `step`."""
        low_bits = self.align | offset | step
        return self._replace(size=self.size - offset, align=low_bits & -low_bits)


class Value(NamedTuple):
    name: str
    type: str
    clean: bool = True
    """Never undef or poison, so safe to branch on, to divide by or to index with."""
    region: Region | None = None

    def __str__(self) -> str:
        return f"{self.type} {self.name}"


def one_of(values: Sequence[Value]) -> Value:
    """What is known of a value that may be any of `values`. It has no name yet."""
    regions = [value.region for value in values if value.region]
    region = None
    if len(regions) == len(values):
        sizes, aligns, tags, writables = zip(*regions, strict=True)
        region = Region(min(sizes), min(aligns), tags[0] if len(set(tags)) == 1 else "", all(writables))
    return Value("", values[0].type, all(value.clean for value in values), region)


@functools.cache
def shape(type_: str) -> tuple[int, int]:
    """The number of lanes, 0 for a scalar, and the bits in each."""
    if found := re.fullmatch(r"(?:<(\d+) x )?i(\d+)>?", type_):
        return int(found[1] or 0), int(found[2])
    return 0, {"float": 32, "double": 64, "ptr": 64}[type_]


def width(type_: str) -> int:
    return shape(type_)[1]


def size_of(type_: str) -> int:
    lanes, bits = shape(type_)
    return max(lanes, 1) * bits // 8


def with_width(type_: str, bits: int) -> str:
    lanes = shape(type_)[0]
    return f"<{lanes} x i{bits}>" if lanes else f"i{bits}"


def mangled(type_: str) -> str:
    """The type as the name of an intrinsic spells it."""
    lanes, bits = shape(type_)
    scalar = "p0" if type_ == "ptr" else f"f{bits}" if type_ in FLOATS else f"i{bits}"
    return f"v{lanes}{scalar}" if lanes else scalar


def integer(type_: str, number: int) -> Value:
    lanes, bits = shape(type_)
    half = 1 << (bits - 1)
    wrapped = (number + half) % (2 * half) - half
    return Value(f"splat (i{bits} {wrapped})" if lanes else str(wrapped), type_)
