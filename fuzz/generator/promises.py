"""What a program promises of its memory: invariant groups, and assumptions with operand bundles."""

from functools import partial

from . import memory
from .branches import triangle
from .builder import Builder
from .expressions import compare, condition
from .values import Region, Value


def invariant_group(b: Builder) -> None:
    """An object whose tagged accesses agree, until its pointer is laundered and it gets a new value."""
    place = b.alloca(Region(4, 4))

    def load(pointer: Value) -> list[Value]:
        tag = ", !invariant.group !{}" * b.choose.chance(0.7)
        return [b.emit("i32", f"load i32, {pointer}{tag}")]

    for _ in range(b.choose.between(1, 3)):
        value = b.operand("i32", clean=True)
        if b.choose.chance(0.5):
            b.effect(f"store {value}, {place}, !invariant.group !{{}}")
        else:
            b.effect(f"call void @write({place}, {value})")
        for _ in range(b.choose.between(1, 2)):
            load(place)
            b.choose.pick((memory.clobber, memory.load))(b)
            if b.choose.chance(0.3):
                b.effect(f"call void @write({place}, {value})")
        old = place
        place = b.emit("ptr", f"call ptr @llvm.launder.invariant.group.p0({old})", hidden=True)
        if b.choose.chance(0.3):
            with b.strictly():
                same = compare(b, old, place, "eq") if b.choose.chance(0.7) else condition(b)
            value = b.operand("i32", clean=True)
            b.effect(f"call void @write({place}, {value})")
            triangle(b, same, partial(load, place), [value])
            place = b.emit("ptr", f"call ptr @llvm.launder.invariant.group.p0({place})", hidden=True)


def bundle(b: Builder) -> None:
    """A true assumption about pointers, and then accesses."""
    one, other = memory.pointer(b, 4), memory.pointer(b, 4)
    assert one.region
    if memory.are_apart(one, other):
        memory.assume_apart(b, one, other)
    else:
        forms = (
            f'"nonnull"({one})',
            f'"align"({one}, i64 {one.region.align})',
            f'"dereferenceable"({one}, i64 {one.region.size})',
        )
        b.effect(f"call void @llvm.assume(i1 true) [ {b.choose.pick(forms)} ]")
    memory.accesses(b)
