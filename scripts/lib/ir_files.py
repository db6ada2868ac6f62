"""Files of LLVM IR as users save them. LLVM's tools read only bitcode, and text with no byte-order mark."""

import codecs
from pathlib import Path

from toolchain import ToolError

_BITCODE_MAGIC = (b"BC\xc0\xde", b"\xde\xc0\x17\x0b")
# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_WIDE_ENCODINGS = ("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")


def is_named_as_ir(path: Path) -> bool:
    """Whether the name ends in .ll or .bc, in either case."""
    return path.suffix.lower() in (".ll", ".bc")


def is_bitcode(data: bytes) -> bool:
    """Whether these are the first bytes of bitcode, and not of text."""
    return data.startswith(_BITCODE_MAGIC)


def write_plain(path: Path, copy: Path) -> None:
    """Write the IR in `path` to `copy`, in a form that LLVM reads. Every line keeps its number."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise ToolError(f"{path}: {error.strerror}") from error
    if not is_bitcode(data):
        if encoding := _wide_encoding(data):
            try:
                data = data.decode(encoding).encode()
            except UnicodeDecodeError as error:
                raise ToolError(
                    f"{path}: not valid {encoding} at byte {error.start}: {error.reason}"
                ) from error
        # Other bytes stay as they are, since those in a string constant are the program's data.
        data = data.removeprefix(codecs.BOM_UTF8)
    copy.write_bytes(data)


def _wide_encoding(data: bytes) -> str | None:
    """The encoding in which the first character is a byte-order mark or, as in all IR, ASCII."""
    for encoding in _WIDE_ENCODINGS:
        first = data[: len(" ".encode(encoding))].decode(encoding, errors="replace")
        if first == "\N{BYTE ORDER MARK}" or "\0" < first < "\x80":
            return encoding
    return None
