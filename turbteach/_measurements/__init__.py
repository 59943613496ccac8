"""Tables of measurements: reading them as people save them, and ranking the methods on them.

The tables that ship with the course are found from here too.
"""
