"""Seeded edits of one instruction in textual IR."""

import random
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

OPCODES = {"add": "sub", "sub": "add", "mul": "add", "and": "or", "or": "xor", "xor": "and", "shl": "lshr"}
OPCODES |= {"lshr": "ashr", "ashr": "lshr", "sdiv": "udiv", "udiv": "urem", "sext": "zext", "zext": "sext"}
OPCODES |= {"fadd": "fsub", "fsub": "fadd", "fmul": "fdiv"}
PREDICATES = {"eq": "ne", "ne": "eq", "slt": "sle", "sle": "ule", "sgt": "sge", "sge": "slt", "ult": "slt"}
PREDICATES |= {"ule": "ult", "ugt": "uge", "uge": "ugt", "olt": "ole", "ogt": "ugt", "oeq": "une"}
FLAGS = r"(?: (?:nuw|nsw|exact|disjoint|nneg))"
INTEGER = r"i(?:8|16|32|64)"
LOCAL = r"%[\w.]+"

# A pattern for an instruction, and what its match becomes.
KINDS: dict[str, tuple[str, str | Callable[[re.Match[str]], str]]] = {
    "opcode": (rf"= ({'|'.join(OPCODES)}){FLAGS}* ", lambda found: f"= {OPCODES[found[1]]} "),
    "predicate": (rf"(?<=cmp )({'|'.join(PREDICATES)})\b", lambda found: PREDICATES[found[1]]),
    "constant": (
        rf"((?:store|ret) {INTEGER} |= (?:icmp|{'|'.join(OPCODES)}) .*{INTEGER} {LOCAL}, )(-?\d+)\b",
        lambda found: f"{found[1]}{int(found[2]) ^ 1}",
    ),
    "operands": (
        rf"(= (?:sub|shl|lshr|[su]div|fsub|icmp [su][lg][te]) .* )({LOCAL}), ({LOCAL})",
        r"\1\3, \2",
    ),
    "branch": (rf"(br i1 {LOCAL}), (label {LOCAL}), (label {LOCAL})", r"\1, \3, \2"),
    "flag": (r" (?:nsw|nuw|exact|inbounds)(?= )", ""),
    "no store": (r"^  store .*", ""),
    "no call": (r"^  call (?:fastcc )?void @(?!llvm\.(?!mem)).*", ""),
}


@dataclass(frozen=True)
class Mutation:
    """Line number `line`, of `function`, becomes `text`."""

    function: str
    kind: str
    line: int
    text: str


def batches(lines: Sequence[str], count: int, seed: str) -> Iterator[list[Mutation]]:
    """`count` mutations in all. Those of one batch are in different functions."""
    chance, functions = random.Random(seed), list(_functions(lines))
    while count:
        chance.shuffle(functions)
        batch: list[Mutation] = []
        for name, span in functions:
            if len(batch) < count and (mutation := _mutate(chance, lines, name, span)):
                batch.append(mutation)
        count -= len(batch)
        yield batch


def mutated(lines: Sequence[str], mutations: Sequence[Mutation]) -> str:
    """The module with `mutations`."""
    edits = {mutation.line: mutation.text for mutation in mutations}
    return "\n".join(edits.get(number, line) for number, line in enumerate(lines))


def _functions(lines: Sequence[str]) -> Iterator[tuple[str, range]]:
    name, start = "", 0
    for number, line in enumerate(lines):
        if header := re.match(r'define [^@]*@"?([^"(]*)', line):
            name, start = header[1], number + 1
        elif line == "}":
            yield name, range(start, number)


def _mutate(chance: random.Random, lines: Sequence[str], function: str, span: range) -> Mutation | None:
    for kind in chance.sample(list(KINDS), len(KINDS)):
        pattern, replacement = KINDS[kind]
        edits = [(number, re.sub(pattern, replacement, lines[number], count=1)) for number in span]
        if edits := [(number, text) for number, text in edits if text != lines[number]]:
            return Mutation(function, kind, *chance.choice(edits))
    return None
