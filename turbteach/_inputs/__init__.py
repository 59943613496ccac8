"""What users hand to the package, and what an argument may hold.

Checking, broadcasting and range warnings belong here, and no physics.
"""
