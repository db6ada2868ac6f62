"""Gets a machine ready: installs the packages that are missing, and builds the plugin."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import toolchain
from toolchain import Command, ToolError

SUPPORTED_LLVM = (22, 19)

# Debian's packages of one LLVM, each with a file that shows it is there, relative to that LLVM's prefix.
LLVM_PACKAGES = {
    "llvm-{}": "bin/opt",
    "llvm-{}-dev": "include/llvm/Passes/PassBuilder.h",
    "llvm-{}-tools": "bin/FileCheck",
    "clang-{}": "bin/clang",
    "lld-{}": "bin/ld.lld",
}
TO_BUILD = ("llvm-{}", "llvm-{}-dev")


def say(message: str) -> None:
    """Tell the user what the script is doing."""
    print(f"{Path(sys.argv[0]).name}: {message}", file=sys.stderr, flush=True)


def call(command: Command, *, cwd: Path | None = None) -> None:
    """Run a command whose output is for the user to see. Raises `ToolError` if it fails."""
    try:
        status = subprocess.call([str(word) for word in command], cwd=cwd, env=toolchain.environment())
    except OSError as error:
        raise ToolError(f"cannot run {command[0]}: {error.strerror}") from error
    if status != 0:
        raise toolchain.failure(command, status, "")


def install_packages(packages: Sequence[str]) -> None:
    """Install Debian packages, through sudo if need be. Where that cannot be done, name them."""
    if not packages:
        return
    names = " ".join(packages)
    if shutil.which("apt-get") is None:
        raise ToolError(f"install your system's counterparts of these Debian packages: {names}")
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    if sudo and shutil.which("sudo") is None:
        raise ToolError(f"there is no sudo here: as root, run `apt-get install {names}`")
    say(f"installing {names}" + (", through sudo" if sudo else ""))
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    try:
        call([*apt, "update"])
    except ToolError:
        say("some package lists were not updated; going on with those at hand")
    call([*apt, "install", "--yes", "--no-install-recommends", *packages])


def missing_for_csmith() -> list[str]:
    """Those of Debian's packages for running csmith's programs that are not there."""
    headers = Path(os.environ.get("CSMITH_INCLUDE", "/usr/include/csmith"))
    is_there = {"csmith": bool(shutil.which("csmith")), "libcsmith-dev": (headers / "csmith.h").exists()}
    return [package for package in is_there if not is_there[package]]


def missing_for_llvm(packages: Iterable[str]) -> list[str]:
    """What is missing of `packages`, keys of `LLVM_PACKAGES`, and of a C++ compiler, by Debian's names."""
    config = toolchain.llvm_config_name()
    missing = list(packages)
    if shutil.which(config):
        major, prefix = toolchain.llvm_major(), Path(toolchain.llvm_config("--prefix"))
        missing = [package for package in missing if not (prefix / LLVM_PACKAGES[package]).exists()]
        if missing and major in SUPPORTED_LLVM and prefix != Path(f"/usr/lib/llvm-{major}"):
            raise ToolError(
                f"the LLVM in {prefix} lacks {', '.join(LLVM_PACKAGES[name] for name in missing)}"
            )
    elif debian_name := re.fullmatch(r"(?:/usr/bin/)?llvm-config-(\d+)", config):
        major = int(debian_name[1])
    else:
        raise ToolError(f"LLVM_CONFIG names {shlex.quote(config)}, which is not a program")
    if major not in SUPPORTED_LLVM:
        raise ToolError(
            f"{config} is LLVM {major}; Congruent builds for {' and '.join(map(str, SUPPORTED_LLVM))}"
        )
    compiler = [] if shutil.which(os.environ.get("CXX", "c++").split()[0]) else ["g++"]
    return [package.format(major) for package in missing] + compiler


def cargo(subcommand: str, *arguments: str) -> None:
    """Run cargo on the whole workspace, for the chosen LLVM."""
    major = toolchain.llvm_major()
    features = [] if major == toolchain.DEFAULT_LLVM else ["--no-default-features", f"--features=llvm{major}"]
    where = ["--workspace", "--target-dir", str(toolchain.target_dir())]
    call(["cargo", subcommand, *where, *features, *arguments], cwd=toolchain.ROOT)


def build(*more_packages: str, others: Sequence[str] = ()) -> None:
    """Install what the build needs, `more_packages` of LLVM and `others`; build the plugin and runtime."""
    install_packages([*missing_for_llvm(dict.fromkeys([*TO_BUILD, *more_packages])), *others])
    if shutil.which("cargo") is None:
        raise ToolError("cargo not found: install Rust 1.88 or later, for example with rustup")
    if not (toolchain.target_dir() / "release" / "libcongruent.so").exists():
        say(f"building for LLVM {toolchain.llvm_major()}; the first time takes a few minutes")
    cargo("build", "--release", "--quiet")
