"""Tests of what the benchmark reads and writes. `scripts/test` runs them."""
