"""Seeded, valid, terminating IR that is rich in equal and nearly equal values.

A *case* is the functions of one seed. Those named `case...` are its entry points, which `refine` runs.
Cases make poison, and show it to the outside. They have no undefined behaviour by construction, but for
the few that branch on what may be poison: the interpreter passes over the runs in which it is.
"""
