"""Builds and runs `refine`, the interpreter that tracks poison. Its source is in the folder of that name."""

import functools
import hashlib
import os
from pathlib import Path
from typing import NamedTuple

import toolchain

_SOURCES = Path(__file__).parent / "refine"


class Comparison(NamedTuple):
    """One function, before and after."""

    name: str
    changed: bool
    operations_before: int
    operations_after: int
    runs: int
    """The runs in which the original was well defined."""
    fault: str


@functools.cache
def program() -> Path:
    """The interpreter, built on first use for these sources and this LLVM."""
    sources = b"".join(path.read_bytes() for path in sorted(_SOURCES.iterdir()))
    digest = hashlib.sha256(sources + os.fsencode(toolchain.llvm_tool("opt"))).hexdigest()
    path = toolchain.target_dir() / "fuzz" / f"refine-{digest[:12]}"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished, libraries = path.with_suffix(f".{os.getpid()}"), toolchain.llvm_config("--libdir")
        flags = ["-std=c++17", "-O2", "-fno-rtti", "-isystem", toolchain.llvm_config("--includedir")]
        link = [f"-L{libraries}", f"-Wl,-rpath,{libraries}", *toolchain.llvm_config("--libs").split()]
        toolchain.run(
            [toolchain.llvm_tool("clang++"), *flags, _SOURCES / "main.cpp", *link, "-o", unfinished]
        )
        unfinished.replace(path)
    return path


def compare(original: Path, optimised: Path, *, runs: int, steps: int = 50_000) -> list[Comparison]:
    """Compare each function. Those named `case...` are run, `runs` times each."""
    lines = toolchain.run([program(), original, optimised, str(runs), str(steps)]).stdout.splitlines()
    return [
        Comparison(name, changed == "1", int(before), int(after), int(counted), fault)
        for name, changed, before, after, counted, fault in (line.rsplit("\t", 5) for line in lines)
    ]
