"""The ``turbteach`` command: its arguments, and what each subcommand does.

Finding and copying the course belong here too.
"""
