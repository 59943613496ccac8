r"""The lessons' LaTeX as SymPy expressions, so that a test can compare the two.

SymPy's own ``parse_latex`` cannot read names such as ``y^+`` and ``\mathrm{Pr}_t``.
Products and quotients go from left to right, so ``1/a b`` is ``b/a``.
"""

import re
from collections.abc import Mapping

import sympy as sp

_NUMBER = r"\d+(?:\{,\}\d{3})*(?:\.\d+)?"
_TOKEN = re.compile(rf"\\[A-Za-z]+|\\.|{_NUMBER}|\S")
_LAYOUT = {r"\,", r"\;", r"\!", r"\:", "\\ ", "~", "&", r"\quad", r"\displaystyle", r"\limits"}
_SIZES = re.compile(r"\\(?:[Bb]igg?[lr]?|left|right)(?![a-z])")
_GROUPS = {"Nu", "Pr", "Re", "St", "Sc", "Sh", "Pe", "Bi", "Gz"}
_GREEK = """alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi rho sigma
    tau phi varphi chi psi omega ell Gamma Theta Lambda Phi Psi Omega"""
_LETTERS = {f"\\{name}" for name in _GREEK.split()}
_ACCENTS = {r"\bar": "bar", r"\overline": "bar", r"\dot": "dot", r"\hat": "hat"}
_MARKS = {"+", "++", "*", "1"}  # superscripts that are part of a name
_FUNCTIONS = {
    f"\\{f.__name__}": f for f in (sp.exp, sp.log, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh)
}
_FUNCTIONS |= {r"\ln": sp.log, r"\arctan": sp.atan}
_CONSTANTS = {r"\pi": sp.pi, r"\infty": sp.oo, "e": sp.E, r"\%": sp.Rational(1, 100)}
_BRACKETS = {"(": ")", "[": "]", "{": "}", r"\{": r"\}", r"\lvert": r"\rvert"}
_ENDS = {"", "+", "-", "=", r"\rvert", *_BRACKETS.values()}


def symbol(name: str) -> sp.Symbol:
    return sp.Symbol(name, positive=True)


class Reader:
    """Reads one expression.

    ``meanings`` replaces the symbols that it names. With ``rounded``, each number of three or more
    figures becomes a symbol, and ``rounding`` gives its value and half a unit in its last place.
    """

    def __init__(self, meanings: Mapping[sp.Symbol, sp.Expr] | None = None, rounded: bool = False):
        self.meanings, self.rounded = meanings or {}, rounded
        self.rounding: dict[sp.Symbol, tuple[float, float]] = {}

    def read(self, latex: str) -> sp.Expr:
        plain = latex.replace(r"\left|", r"\lvert ").replace(r"\right|", r"\rvert ")
        plain = re.sub(r"[+-]\s*\\c?dots", "", _SIZES.sub(" ", plain))
        self.tokens = [token for token in _TOKEN.findall(plain) if token not in _LAYOUT]
        try:
            value = self.sum()
            self.expect("")
        except ValueError as error:
            raise ValueError(f"cannot read {latex.strip()}: {error}") from None
        return value

    def peek(self) -> str:
        return self.tokens[0] if self.tokens else ""

    def take(self) -> str:
        return self.tokens.pop(0) if self.tokens else ""

    def accept(self, *tokens: str) -> str:
        return self.take() if self.peek() in tokens else ""

    def expect(self, token: str) -> None:
        if (found := self.take()) != token:
            raise ValueError(f"found {found or 'the end'} in place of {token or 'the end'}")

    def argument(self) -> list[str]:
        """The tokens of one token, or of one group in braces."""
        if not self.accept("{"):
            return [self.take()]
        inside, depth = [], 1
        while depth := depth + {"{": 1, "}": -1}.get(token := self.take(), 0):
            if not token:
                raise ValueError("a brace is left open")
            inside.append(token)
        return inside

    def words(self) -> str:
        return re.sub(r"\\mathrm|\\text|[{}\\]", "", "".join(self.argument()))

    def value_of(self, tokens: list[str]) -> sp.Expr:
        rest, self.tokens = self.tokens, list(tokens)
        value = self.sum()
        self.expect("")
        self.tokens = rest
        return value

    def sum(self) -> sp.Expr:
        total = (-1 if self.accept("-") else 1) * self.product()
        while sign := self.accept("+", "-"):
            total += self.product() if sign == "+" else -self.product()
        return total

    def product(self, to_differential: bool = False) -> sp.Expr:
        value = self.power()
        while self.peek() not in _ENDS and not (to_differential and _differentials(value)):
            if self.accept("/"):
                value /= self.power()
            else:
                self.accept(r"\times", r"\cdot")
                value *= self.power()
        return value

    def power(self) -> sp.Expr:
        base = self.atom()
        if not self.accept("^"):
            return base
        exponent = self.argument()
        if exponent[0] == "+":
            raise ValueError("write a power of a wall unit with brackets, as (y^+)^3")
        return base ** self.value_of(exponent)

    def atom(self) -> sp.Expr:
        token = self.peek()
        if token[:1].isdigit():
            return self.number(self.take())
        if token in _BRACKETS:
            return self.bracket()
        if token in _CONSTANTS:
            return _CONSTANTS[self.take()]
        if token in _FUNCTIONS:
            return self.function()
        if self.accept(r"\frac", r"\dfrac", r"\tfrac"):
            return self.fraction(self.argument(), self.argument())
        if self.accept(r"\sqrt"):
            degree = self.bracket() if self.peek() == "[" else 2
            return sp.root(self.value_of(self.argument()), degree)
        if self.accept(r"\underbrace", r"\boxed"):
            value = self.value_of(self.argument())
            if self.accept("_"):
                self.argument()
            return value
        if self.accept(r"\int"):
            return self.integral()
        if self.accept(r"\sum"):
            variable, low, high = self.limits()
            return sp.Sum(self.product(), (variable, low, high))
        if self.accept("d", r"\partial"):
            return symbol(f"d {self.name()}")
        if token == r"\text" or (token == r"\mathrm" and "".join(self.tokens[2:4]) not in _GROUPS):
            self.take(), self.argument()
            return sp.S.One  # a unit, or a word
        name = symbol(self.name())
        return self.meanings.get(name, name)

    def number(self, token: str) -> sp.Expr:
        digits = token.replace("{,}", "")
        if not self.rounded or len(digits.replace(".", "").lstrip("0")) < 3:
            return sp.Rational(digits)
        stand_in = sp.Dummy(positive=True)
        self.rounding[stand_in] = float(digits), 0.5 / 10 ** len(digits.partition(".")[2])
        return stand_in

    def name(self) -> str:
        token = self.take()
        if token in _ACCENTS:
            name = f"{_ACCENTS[token]}({self.words()})"
        elif token == r"\Delta":
            return f"Delta {self.name()}"
        elif token == r"\mathrm":
            name = self.words()
        elif token in _LETTERS or token.isalpha():
            name = token.lstrip("\\")
        else:
            raise ValueError(f"found {token or 'the end'} in place of a number or a name")
        below = above = ""
        while script := self.accept("_", "^", "'"):
            before = [script, *self.tokens]
            words = "'" if script == "'" else self.words()
            if script == "_":
                below = f"_{words}"
            elif script == "'" or words in _MARKS:
                above += words
            else:
                self.tokens = before
                break
        return name + below + above

    def bracket(self) -> sp.Expr:
        opening = self.take()
        value = self.sum()
        self.expect(_BRACKETS[opening])
        if opening == "[" and self.peek() == "_":
            variable, low, high = self.limits()
            return sp.Subs(value, variable, high) - sp.Subs(value, variable, low)
        return abs(value) if opening == r"\lvert" else value

    def limits(self) -> tuple[sp.Expr | None, sp.Expr, sp.Expr]:
        """Those of ``_0^1``, or of ``_{R=0}^{R=1}`` with their variable."""
        variable, ends = None, []
        for script in "_^":
            self.expect(script)
            tokens = self.argument()
            if "=" in tokens:
                variable = self.value_of(tokens[: tokens.index("=")])
                tokens = tokens[tokens.index("=") + 1 :]
            ends.append(self.value_of(tokens))
        return variable, *ends

    def function(self) -> sp.Expr:
        function = _FUNCTIONS[self.take()]
        base = [self.value_of(self.argument())] if self.accept("_") else []
        exponent = self.value_of(self.argument()) if self.accept("^") else 1
        inside = self.bracket() if self.peek() in _BRACKETS else self.power()
        return function(inside, *base) ** exponent

    def fraction(self, top: list[str], bottom: list[str]) -> sp.Expr:
        if not {top[0], bottom[0]} <= {"d", r"\partial"}:
            return self.value_of(top) / self.value_of(bottom)
        order = 2 if top[1:3] == ["^", "2"] else 1
        of, by = (top[3:], bottom[1:-2]) if order == 2 else (top[1:], bottom[1:])
        function, variable = self.value_of(of) if of else self.power(), self.value_of(by)
        if function.has(variable):
            return sp.Derivative(function, variable, order)
        return symbol(f"{'d' * order} {function}") / symbol(f"d {variable}") ** order

    def integral(self) -> sp.Expr:
        _, low, high = self.limits()
        body = self.product(to_differential=True)
        if len(found := _differentials(body)) != 1:
            raise ValueError("an integral needs one differential")
        variable = symbol(found[0].name[2:])
        if (meaning := self.meanings.get(variable, variable)).args:  # a function: dT = T'(R) dR
            [variable] = meaning.args
            return sp.Integral(body.subs(found[0], meaning.diff(variable)), (variable, low, high))
        return sp.Integral(body.subs(found[0], 1), (variable, low, high))


def _differentials(value: sp.Expr) -> list[sp.Symbol]:
    """Those that multiply the value, and are not the top of a derivative."""
    powers = {s: p for s, p in value.as_powers_dict().items() if str(s)[:2] == "d " and s.is_Symbol}
    return list(powers) if sum(powers.values()) > 0 else []
