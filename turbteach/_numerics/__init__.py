"""Quadrature, interpolation, and working through long arrays.

The physics and the solver both stand on these.
"""
