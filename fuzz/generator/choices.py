"""The random decisions of one case, in three kinds, so that a piece of code can be generated twice.

*Shape* decisions repeat exactly when a tape is replayed. *Details* (an operand, a predicate, a flag) repeat
too, except that a replay may change one of them. *Spelling* never repeats: it chooses between forms that
mean the same, such as the order of a sum's operands.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

T = TypeVar("T")


@dataclass
class Tape:
    seed: float
    details: int = 0
    """How many details the first play decided."""


class Choices:
    def __init__(self, seed: int) -> None:
        self._draw = Random(2 * seed).random
        self.spelling = Random(2 * seed + 1)
        self._details = 0
        self._changed: set[int] = set()
        self._respelling_rate = self.pick((0.0, 0.2, 0.5))

    def chance(self, probability: float) -> bool:
        return self._draw() < probability

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._draw() * len(options))]

    def between(self, low: int, high: int) -> int:
        return self.pick(range(low, high + 1))

    def fraction(self) -> float:
        """A detail in [0, 1)."""
        self._details += 1
        return (self._draw() + 0.5 * (self._details in self._changed)) % 1

    def detail(self, options: Sequence[T]) -> T:
        return options[int(self.fraction() * len(options))]

    def respell(self) -> bool:
        return self.spelling.random() < self._respelling_rate

    def tape(self) -> Tape:
        return Tape(self._draw())

    def play(self, tape: Tape, generate: Callable[[], T], change_rate: float = 0.3) -> T:
        """Run `generate` on the decisions of `tape`; a replay changes one detail at `change_rate`."""
        change, place, first = self.chance(change_rate), self._draw(), self._details
        if change and tape.details:
            self._changed.add(first + 1 + int(place * tape.details))
        outer, self._draw = self._draw, Random(tape.seed).random
        result = generate()
        self._draw = outer
        tape.details = tape.details or self._details - first
        return result
