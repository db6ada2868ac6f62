"""Builds the fuzzer's C++ programs, each from the folder of its name."""

import functools
import hashlib
import os
from pathlib import Path

import toolchain


@functools.cache
def program(name: str) -> Path:
    """The program, built on first use for these sources and this LLVM."""
    folder = Path(__file__).parent / name
    sources = b"".join(path.read_bytes() for path in sorted(folder.iterdir()))
    digest = hashlib.sha256(sources + os.fsencode(toolchain.llvm_tool("opt"))).hexdigest()
    path = toolchain.target_dir() / "fuzz" / f"{name}-{digest[:12]}"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished, libraries = path.with_suffix(f".{os.getpid()}"), toolchain.llvm_config("--libdir")
        flags = ["-std=c++17", "-O2", "-fno-rtti", "-isystem", toolchain.llvm_config("--includedir")]
        link = [f"-L{libraries}", f"-Wl,-rpath,{libraries}", *toolchain.llvm_config("--libs").split()]
        toolchain.run([toolchain.llvm_tool("clang++"), *flags, folder / "main.cpp", *link, "-o", unfinished])
        unfinished.replace(path)
    return path
