"""Seeded, valid, terminating IR that is rich in equal and nearly equal values.

A *case* is the functions of one seed. Those named `case...` are its entry points, which `refine` runs.
Cases have no undefined behaviour by construction, but they do make poison, and they show it to the outside.
"""
