"""Varies the pipeline from one batch to the next: chaos, other parameters, and passes before and after."""

import os
import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from .subject import Fault, Subject

_GVN = re.compile(r"\bcongruent-gvn\b(?:<([^<>]*)>)?")
_PARAMETERS = (*[""] * 12, "level=awz", "level=rks", "no-memory", "no-pre")
_CACHED = "require<memoryssa>,require<loops>,require<scalar-evolution>"
_VERIFIED = "verify<domtree>,verify<loops>,verify<memoryssa>,verify<scalar-evolution>"
_SURROUNDINGS = (
    ("early-cse<memssa>", _VERIFIED),
    (f"early-cse<memssa>,{_CACHED}", f"{_VERIFIED},early-cse<memssa>"),
    (_CACHED, f"{_VERIFIED},early-cse<memssa>"),
    (_CACHED, _VERIFIED),
)


def _with_parameter(passes: str, word: str) -> str:
    """The word comes first, so that one of the user's overrides it."""
    return _GVN.sub(lambda found: f"congruent-gvn<{';'.join(filter(None, (word, found[1])))}>", passes)


def _accepts(subject: Subject, passes: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        try:
            replace(subject, passes=passes).optimise(Path(os.devnull), Path(folder) / "empty.ll")
        except Fault:
            return False
    return True


@dataclass(frozen=True)
class Variation:
    """What may be varied. By default, nothing."""

    parameters: bool = False
    chaos: bool = False
    frame: str = ""
    """How passes go before and after the pipeline, if they do."""

    @staticmethod
    def of(subject: Subject) -> "Variation":
        """All that the plugin and opt accept. A pipeline without one of our passes is not varied."""
        if "congruent" not in subject.passes:
            return Variation()
        on_functions = _accepts(subject, f"function({subject.passes})")
        return Variation(
            parameters=True,
            chaos=_accepts(subject, "congruent-gvn<chaos=1>"),
            frame="function({},{},{})" if on_functions else "function({}),{},function({})",
        )

    def vary(self, subject: Subject, number: int) -> Subject:
        """The subject for a batch. Every other one has chaos, and two in five have surroundings."""
        random = Random(number)
        words = [random.choice(_PARAMETERS) * self.parameters, f"chaos={random.getrandbits(64)}"]
        for word in filter(None, words[: 1 + (self.chaos and number % 2)]):
            options = f"{word};{subject.options}".rstrip(";")
            subject = replace(subject, passes=_with_parameter(subject.passes, word), options=options)
        if not self.frame or number % 5 not in (2, 3):
            return subject
        before, after = random.choice(_SURROUNDINGS)
        passes = ",".join([subject.passes] * random.choice((1, 1, 2)))
        return replace(
            subject, passes=self.frame.format(before, passes, after), control=f"function({before},{after})"
        )
