"""The energy balance, integrated across the flow at an operating point.

What is tabulated from it on first use belongs here too.
"""
