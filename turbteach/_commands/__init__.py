"""The ``turbteach`` command: its arguments, and what each subcommand does.

Copying and updating the course belong here too.
"""
