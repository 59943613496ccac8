"""Constants and pieces of formulas that several of the physics modules share.

What only one module needs stays in that module.
"""
