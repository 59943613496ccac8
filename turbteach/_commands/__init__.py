"""The ``turbteach`` command: its arguments, and what each subcommand does.

Finding, copying and updating the course belong here too.
"""
