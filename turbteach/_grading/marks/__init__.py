"""Step 4: the lecturer's marks, and the tables that hold them.

``succession`` knows each student again from the last export, and ``merging`` takes in a second
marker's marks. ``totals`` adds what is in ``marks_file`` to the automatic marks. ``gradebooks`` puts
the totals in a platform's own table, and ``term`` joins those of several sets.
"""
