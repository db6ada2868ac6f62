"""Wraps cases in a module, with the globals and helpers that they name."""

import re

from .values import FLOATS, INTEGERS, VECTORS, mangled, with_width

HEADER = """\
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"
"""
_METADATA = """\
!0 = !{!"root"}
!1 = !{!"argument", !0, i64 0}
!2 = !{!1, !1, i64 0}
!3 = !{!"private", !0, i64 0}
!4 = !{!3, !3, i64 0}
!5 = !{!"variable", !0, i64 0}
!6 = !{!5, !5, i64 0}
!7 = !{!"domain"}
!8 = !{!"arguments", !7}
!9 = !{!"privates", !7}
!10 = !{!8}
!11 = !{!9}
!12 = !{!"settled", !0, i64 0}
!13 = !{!12, !12, i64 0}
"""
_RETURNS = "nounwind willreturn"
_OUTSIDE = "memory(inaccessiblemem: readwrite)"
_OBSERVED = {
    *INTEGERS,
    *FLOATS,
    *(with_width(vector, bits) for vector in VECTORS for bits in (1, 8, 32, 64)),
    "ptr",
}


def _words(first: int) -> str:
    return f"[24 x i32] [{', '.join(f'i32 {(first + i) ** 7 % 2**31}' for i in range(24))}], align 16"


def _helper(head: str, memory: str, *lines: str) -> str:
    return "\n  ".join([f"define {head} noinline {_RETURNS} memory({memory}) {{", *lines]) + "\n}"


# An entry comes before those that it names.
_ENTRIES = (
    *(
        f"@{name}.address = constant ptr @{name}"
        for name in ("pure", "other_pure", "read", "read_shared", "write", "outside.status")
    ),
    _helper("i32 @pure(i32 %x)", "none", "%y = mul i32 %x, 37", "ret i32 %y"),
    _helper("i32 @other_pure(i32 %x)", "none", "%y = xor i32 %x, 90", "ret i32 %y"),
    _helper("i32 @same(i32 %x)", "none", "ret i32 %x"),
    _helper("ptr @same_pointer(ptr %p)", "none", "ret ptr %p"),
    _helper("i32 @read(ptr %p)", "argmem: read", "%x = load i32, ptr %p, align 1", "ret i32 %x"),
    _helper("i32 @read_shared()", "read", "%x = load i32, ptr @shared", "ret i32 %x"),
    _helper("void @write(ptr %p, i32 %x)", "argmem: write", "store i32 %x, ptr %p, align 1", "ret void"),
    _helper("void @write_pointer(ptr %p, ptr %x)", "argmem: write", "store ptr %x, ptr %p", "ret void"),
    _helper(
        "void @clobber()",
        "readwrite",
        "%old = load i64, ptr @shared",
        "%new = add i64 %old, 72340172838076673",
        "store i64 %new, ptr @shared",
        "%p = load ptr, ptr @escaped",
        "store i64 %new, ptr %p",
        "ret void",
    ),
    "@escaped = global ptr @apart",
    f"@shared = global {_words(1)}",
    f"@apart = global {_words(30)}",
    f"@table = constant {_words(60)}",
    f"@settled = global {_words(90)}",
    f"declare i32 @outside.status() {_RETURNS} memory(inaccessiblemem: read)",
    f"declare void @throw_if(i1) {_OUTSIDE}",
    f'declare ptr @malloc(i64) {_RETURNS} {_OUTSIDE} allockind("alloc,uninitialized") allocsize(0)',
    f'declare ptr @calloc(i64, i64) {_RETURNS} {_OUTSIDE} allockind("alloc,zeroed") allocsize(0, 1)',
    "declare i32 @__gxx_personality_v0(...)",
    *(
        f"declare void @observe.{mangled(type_)}({type_}) {_RETURNS} {_OUTSIDE}"
        for type_ in sorted(_OBSERVED)
    ),
)
_GLOBAL = re.compile(r"@[\w.]+")


def module(functions: str) -> str:
    named, parts = set(_GLOBAL.findall(functions)), [HEADER, functions]
    for entry in _ENTRIES:
        name, *others = _GLOBAL.findall(entry)
        if name in named:
            named.update(others)
            parts.append(entry)
    return "\n".join([*parts, _METADATA])
