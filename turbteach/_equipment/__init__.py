"""Real fluids in real ducts, in SI units: their properties, and ``duct_flow``.

Nothing outside this folder calls CoolProp.
"""
