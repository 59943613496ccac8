"""The numbers and answer keys of the shipped problem sets, one module for each.

A module has ``GIVEN``, the draws of each problem by its number, and a function ``key_2a`` for
each checked part, which gets that problem's numbers. Students' stored work depends on the names
and ranges in ``GIVEN``, so those must never change.
"""
