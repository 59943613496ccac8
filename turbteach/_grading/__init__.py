"""A lecturer's side of homework. ``grade.py`` takes these steps, and each has a folder.

1. ``masters``: read the lecturer's notebook, and look for defects in it.
2. ``intake``: find each student's files in the export, and merge their answers with the master.
3. ``running``: run each notebook in a kernel of its own, and score it.
4. ``marks``: add the lecturer's marks from ``marks.csv``, total them, and fill in a gradebook.
5. ``pages``: write the feedback and the class's page. The marking page is here too.

A step imports only from those before it. What they pass on is in ``records.py`` and ``faults.py``,
and ``store.py`` keeps it between runs. ``release.py`` writes the students' versions of masters.

A student's own kernel never imports this. A grading kernel imports ``running.kernel_start`` alone.
"""
