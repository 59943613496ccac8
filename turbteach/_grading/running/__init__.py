"""Step 3: run the notebooks, and score them.

``attempts`` asks ``cached_runs`` for each file's result. For a file that is new, ``scoring`` has
``execution`` run it, in a kernel that ``kernel_start`` prepares, and keeps what it showed as
``blocks``. ``choosing`` says which of a student's files counts. ``master_trials`` puts the master
itself through the same steps first.
"""
