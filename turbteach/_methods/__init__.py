"""The table of methods, and the calls that choose from it: ``nusselt`` and ``compare``.

A method's formula belongs with the physics, and only its row here.
"""
