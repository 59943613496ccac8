"""SymPy symbols that print as they do in the text."""

import re
from typing import Any


def symbols(names: str) -> Any:
    """Positive SymPy symbols, one for each word of ``names``.

    Groups such as Nu and Pr print upright (SymPy would take Nu for the Greek letter), ``_inf``
    prints as ∞, and a name such as ``Pr/Pr_t`` makes one symbol in brackets.
    """
    import sympy
    from sympy.printing.latex import LatexPrinter

    LatexPrinter.set_global_settings(mul_symbol=r"\,")  # or Pr Re f runs together as one word
    made = tuple(sympy.Symbol(_latex(name), positive=True) for name in names.split())
    return made[0] if len(made) == 1 else made


def _latex(name: str) -> str:
    name = re.sub(r"(?<![A-Za-z])(Nu|Pr|Re|St|Sc|Sh|Pe)(?![a-z])", r"\\mathrm{\1}", name)
    name = name.replace("_inf", r"_{\infty}")
    name = re.sub(r"(?<=\})_([a-z]{2,})", r"_{\\mathrm{\1}}", name)
    return f"{{({name})}}" if "/" in name else name
