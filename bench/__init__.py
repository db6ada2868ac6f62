"""The benchmark behind `scripts/bench`.

`programs` says what is measured, `modules` compiles it to IR, `opt` runs passes over that, and `native` links
and runs the result. Each module of `sections` turns such runs into a `report.Report`, which `cli` prints and
`page` writes into the manual.
"""

import sys
from pathlib import Path

# The helpers that all scripts share.
sys.path.append(str(Path(__file__).resolve().parents[1] / "scripts" / "lib"))
