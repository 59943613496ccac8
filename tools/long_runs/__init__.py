"""The parts of ``make_simulation.py``: the runs, the files that ship, and the films."""
