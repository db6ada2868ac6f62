"""Count and compare the instructions of textual IR, as LLVM prints it."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable

_NAME = r'(?:"[^"]*"|[-\w.$]+)'
# Instructions are indented by two spaces; continuation lines by more, and debug records start with `#`.
_INSTRUCTION = re.compile(rf"  (?:%{_NAME} = )?(?:(?:must|no)?tail )?([a-z_]+)")
_DEFINITION = re.compile(rf"define .*?@({_NAME})\(")
_INCIDENTAL = re.compile(r",? ![\w.]+ !\d+| #\d+| *; preds = .*")
_METADATA_ID = re.compile(r"!\d+")
_NOT_OPERATIONS = frozenset(
    {"phi", "br", "switch", "indirectbr", "callbr", "invoke", "ret", "resume", "unreachable"}
    | {"catchswitch", "catchret", "cleanupret"}
)


def count_opcodes(lines: Iterable[str]) -> Counter[str]:
    """How many instructions there are of each opcode."""
    return Counter(found[1] for line in lines if (found := _INSTRUCTION.match(line)))


def is_operation(opcode: str) -> bool:
    """An operation is any instruction but a φ or a terminator."""
    return opcode not in _NOT_OPERATIONS


def operations(opcodes: Counter[str]) -> int:
    """How many of the counted instructions are operations."""
    return sum(count for opcode, count in opcodes.items() if is_operation(opcode))


def function_digests(lines: Iterable[str]) -> dict[str, str]:
    """A digest of each function's body, less metadata and attribute groups, which a module numbers."""
    digests = {}
    name, body = None, hashlib.sha256()
    for line in lines:
        if found := _DEFINITION.match(line):
            name, body = found[1], hashlib.sha256()
        elif name is not None and line.startswith("}"):
            digests[name] = body.hexdigest()
            name = None
        elif name is not None:
            body.update(_METADATA_ID.sub("!", _INCIDENTAL.sub("", line)).encode())
    return digests
