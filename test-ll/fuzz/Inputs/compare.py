"""Prints the interpreter's verdict on each function of two files."""

import sys
from pathlib import Path

from fuzz import interpreter

for function in interpreter.compare(Path(sys.argv[1]), Path(sys.argv[2]), runs=64):
    print(f"{function.name}: {function.fault or ('refined' if function.runs else 'never ran')}")
