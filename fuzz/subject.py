"""The pipeline under test, and the ways in which it can fail."""

import enum
import resource
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

import toolchain

_OPT_CPU_SECONDS = 20
_MEMORY_BYTES = 4 << 30


class Kind(enum.Enum):
    CRASH = "crash or invalid IR"
    HANG = "hang"
    MESSAGE = "warning or error"
    WRONG = "wrong result"
    UNCHECKED = "not checked"


class Fault(Exception):
    def __init__(self, kind: Kind, detail: str) -> None:
        super().__init__(kind, detail)
        self.kind = kind
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.kind.value}: {self.detail}"


def run_limited(
    command: toolchain.Command, cpu_seconds: float, env: dict[str, str] | None = None
) -> subprocess.CompletedProcess[str] | None:
    """Run a command; None if it used up its time. That is CPU time, so a busy machine raises no alarm."""

    def set_limits() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))
        signal.setitimer(signal.ITIMER_PROF, cpu_seconds)

    done = subprocess.run(
        command,
        env=toolchain.environment({"LLVM_DISABLE_SYMBOLIZATION": "1", **(env or {})}),
        preexec_fn=set_limits,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
    )
    return None if done.returncode == -signal.SIGPROF else done


@dataclass(frozen=True)
class Subject:
    passes: str
    options: str = "verify"
    """The value of `CONGRUENT` inside `default<O2>`."""
    plugin: Path | None = None
    """The pass plugin that opt loads, if any."""
    control: str = ""
    """LLVM's passes that the fuzzer has put round the user's. What they get wrong alone is no finding."""

    def optimise(self, original: Path, optimised: Path) -> None:
        """Run the passes. Raises `Fault` unless opt ends in silence, with IR that its verifier accepts."""
        self._opt(self.passes, original, optimised, {})

    def optimise_at_o2(self, original: Path, optimised: Path) -> None:
        self._opt("default<O2>", original, optimised, {"CONGRUENT": self.options})

    def _opt(self, passes: str, original: Path, optimised: Path, env: dict[str, str]) -> None:
        command: list[str | Path] = [toolchain.llvm_tool("opt"), f"-passes={passes}", "-S"]
        command += [original, "-o", optimised]
        if self.plugin:
            command.append(f"-load-pass-plugin={self.plugin}")
        done = run_limited(command, _OPT_CPU_SECONDS, env)
        if done is None:
            raise Fault(Kind.HANG, f"{passes} took more than {_OPT_CPU_SECONDS} s")
        if done.returncode or done.stderr:
            said = "\n".join(done.stderr.splitlines()[:6]) or f"opt ended with status {done.returncode}"
            raise Fault(Kind.CRASH if done.returncode < 0 else Kind.MESSAGE, said)
