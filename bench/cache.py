"""A directory of build products, each named by a digest of all that it was made from.

Files count by their contents, never by their paths or dates. So checkouts can share a cache, and when a new
plugin leaves a module as the old one did, the later steps are not repeated. Threads and processes may
use it at once. Nothing is evicted.
"""

import contextlib
import fcntl
import hashlib
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

from toolchain import Command, run


def file_digest(path: Path) -> str:
    """The SHA-256 of a file's contents."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Cache:
    """`salt` stands for the inputs that every product has: the versions of the compilers."""

    def __init__(self, root: Path, salt: str) -> None:
        self.root = root
        self._salt = salt
        self._products = root / "products"
        self._locks = root / "locks"
        for directory in (self._products, self._locks):
            directory.mkdir(parents=True, exist_ok=True)

    @contextlib.contextmanager
    def lock(self, name: str) -> Iterator[None]:
        """Wait until no other thread or process holds `name`, and hold it."""
        with (self._locks / name).open("w") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield

    def scratch(self) -> tempfile.TemporaryDirectory[str]:
        """A directory for files that are not worth keeping."""
        return tempfile.TemporaryDirectory(prefix="scratch-", dir=self.root)

    def file(self, name: str, inputs: Iterable[str | Path], build: Callable[[Path], object]) -> Path:
        """The file made from `inputs`. If there is none yet, `build` writes it to the path it is given."""
        words = [file_digest(word) if isinstance(word, Path) else word for word in inputs]
        key = hashlib.sha256("\0".join([self._salt, *words]).encode()).hexdigest()[:20]
        product = self._products / f"{key}-{name}"
        with self.lock(key):
            if not product.exists():
                with self.scratch() as directory:
                    unfinished = Path(directory) / name
                    build(unfinished)
                    os.replace(unfinished, product)
        return product

    def text(self, name: str, inputs: Iterable[str | Path], compute: Callable[[], str]) -> str:
        """The text computed from `inputs`."""
        return self.file(name, inputs, lambda path: path.write_text(compute())).read_text()

    def output(
        self,
        name: str,
        command: Command,
        *,
        env: Mapping[str, str] | None = None,
        cwd: Path | None = None,
        also: Iterable[str | Path] = (),
    ) -> Path:
        """What `command -o FILE` writes. Input files are the command's `Path`s, and any in `also`."""
        inputs = [*command, *(f"{variable}={value}" for variable, value in (env or {}).items()), *also]
        return self.file(name, inputs, lambda path: run([*command, "-o", path], env=env, cwd=cwd))
