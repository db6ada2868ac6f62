"""What every script needs: LLVM's tools, the built plugin, and commands that fail with a clear message.

LLVM is found through `LLVM_CONFIG` and its `--bindir`, never through `PATH`, where `opt` may be much older.
"""

import functools
import os
import shlex
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[2]
DEFAULT_LLVM = 22
# An installed copy has this file, which names the llvm-config that it was built with.
INSTALLED = ROOT / "built-with"

Command = Sequence[str | Path]


class ToolError(Exception):
    """A tool is missing or has failed. The message is written for the user."""


def llvm_config_name() -> str:
    """The llvm-config that is in use."""
    built_with = INSTALLED.read_text().strip() if INSTALLED.exists() else None
    return os.environ.get("LLVM_CONFIG") or built_with or f"llvm-config-{DEFAULT_LLVM}"


def llvm_config(flag: str) -> str:
    """What `llvm-config FLAG` prints."""
    name = llvm_config_name()
    if shutil.which(name) is None:
        raise ToolError(f"{name} not found: install LLVM, or set LLVM_CONFIG")
    return run([name, flag]).stdout.strip()


@functools.cache
def llvm_major() -> int:
    """The major version of that LLVM."""
    return int(llvm_config("--version").partition(".")[0])


@functools.cache
def llvm_tool(name: str) -> Path:
    """The path of `opt`, `clang` or another of LLVM's tools."""
    path = Path(llvm_config("--bindir")) / name
    if not path.exists():
        raise ToolError(f"{path} not found: install the LLVM package that holds {name}")
    return path


def system_tool(name: str) -> Path:
    """The path of a program on `PATH`."""
    path = shutil.which(name)
    if path is None:
        raise ToolError(f"{name} not found: install it")
    return Path(path)


def plugin() -> Path:
    """The built plugin."""
    if not INSTALLED.exists():
        return _built("libcongruent.so")
    path = ROOT.parent / f"libcongruent-{llvm_major()}.so"
    if not path.exists():
        raise ToolError(f"{path} not found: install Congruent for LLVM {llvm_major()}, or unset LLVM_CONFIG")
    return path


def runtime() -> Path:
    """The built runtime, which programs compiled with `check` link."""
    return _built("libcongruent_rt.a")


def target_dir() -> Path:
    """Where cargo builds. Each LLVM has a folder of its own, so that the builds do not evict each other."""
    base = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).absolute()
    return base if llvm_major() == DEFAULT_LLVM else base / f"llvm{llvm_major()}"


def _built(name: str) -> Path:
    path = target_dir() / "release" / name
    if not path.exists():
        raise ToolError(f"{path} not found: run scripts/run, which builds it")
    return path


def environment(extra: Mapping[str, str] | None = None) -> dict[str, str]:
    """This process's environment plus `extra`, less the user's `CONGRUENT`, which would skew a script."""
    return {name: value for name, value in os.environ.items() if name != "CONGRUENT"} | dict(extra or {})


def run(
    command: Command,
    *,
    stdin: str = "",
    env: Mapping[str, str] | None = None,
    cwd: Path | None = None,
    timeout: float | None = None,
    check: bool = True,
) -> subprocess.CompletedProcess[str]:
    """Run a command, with `env` added to its environment, and capture its output as text.

    Raises `ToolError` if it cannot start or, with `check`, if it fails; `TimeoutExpired` after `timeout`.
    """
    try:
        done = subprocess.run(
            [str(word) for word in command],
            input=stdin,
            env=environment(env),
            cwd=cwd,
            timeout=timeout,
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise ToolError(f"cannot run {command[0]}: {error.strerror}") from error
    if check and done.returncode != 0:
        raise failure(command, done.returncode, done.stderr)
    return done


def ending(status: int) -> str:
    """How a process ended, in words."""
    return f"died ({signal.strsignal(-status)})" if status < 0 else f"exited with status {status}"


def failure(command: Command, status: int, stderr: str) -> ToolError:
    """The error for a failed command: how it ended, the command, and the start of what it said."""
    lines = [
        f"{Path(command[0]).name} {ending(status)}: {shlex.join(map(str, command))}",
        *stderr.splitlines()[:20],
    ]
    return ToolError("\n".join(lines))


def exit_with(main: Callable[[], int], *, error_status: int = 1) -> NoReturn:
    """Run a script's `main`, turning a `ToolError` or an interrupt into a message, not a traceback."""
    try:
        sys.exit(main())
    except ToolError as error:
        print(f"{Path(sys.argv[0]).name}: {error}", file=sys.stderr)
        sys.exit(error_status)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
