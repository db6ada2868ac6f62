"""Reduces a file for which a pipeline gives a wrong result."""

import sys
from pathlib import Path

from fuzz import reduction, sources, subject

passes, path = sys.argv[1:]
reduction.reduce(subject.Kind.WRONG, sources.SOURCES["ir"], subject.Subject(passes), Path(path), seconds=600)
