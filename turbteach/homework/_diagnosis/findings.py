"""Every kind of thing that the self-check can find, each with the sentence that says it.

The rest of the diagnosis passes findings about, and looks only at their kinds and facts.
``wording.py`` fills in the sentences, last of all.
"""

from collections.abc import Iterable, Iterator
from enum import Enum, unique
from typing import Any, NamedTuple


class Piece(NamedTuple):
    """What a message calls a step of the working, and the named quantities that it mentions."""

    words: str
    names: tuple[str, ...] = ()


class Finding:
    """A kind, and a fact for each of the blanks in its sentence."""

    def __init__(self, kind: Enum, **facts: Any) -> None:
        self.kind, self.facts = kind, facts

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Finding) and (self.kind, self.facts) == (other.kind, other.facts)

    def __hash__(self) -> int:
        return hash((self.kind, *self.facts.values()))

    def __repr__(self) -> str:
        return f"Finding({self.kind}, {self.facts})"

    def names(self) -> Iterator[str]:
        """The named quantities that it mentions."""
        for fact in self.facts.values():
            if isinstance(fact, Finding):
                yield from fact.names()
            elif isinstance(fact, Piece):
                yield from fact.names


def has_kind(findings: Iterable[Finding], *kinds: Enum) -> bool:
    return any(finding.kind in kinds for finding in findings)


@unique
class Unfit(Enum):
    """The answer is not the kind of thing that can be compared with the key."""

    NOT_ANSWERED = "not answered yet"
    RETURNS_NOTHING = "not answered yet: the function returns nothing"
    COUNT = "I expected {expected} in all, and got {count}."
    HAS_SYMBOLS = "{what} still has symbols in it ({symbols}). Put numbers in with .subs()."
    NOT_REAL = "{what} should be a real number, not a {type}."
    TEXT = "Leave out the quotes and the unit."
    UNCALLED = "Did you forget to call it?"
    WHOLE_SOLUTION = "Did you mean its .Nu?"
    COMPLEX = "Did a negative number get raised to a fractional power?"
    NOT_FINITE = (
        "{what} is NaN or infinite. Look for a division by zero, or for a root or logarithm of a "
        "negative number."
    )
    NOT_A_FUNCTION = (
        "I need the function itself, not a {type}. Define it with def, and do not reuse its name "
        "for a value."
    )
    RAISED = "Your function raised {error} with {arguments}: {message}"
    COLLECTION = "I need one expression. sp.solve gives a collection: pick one out of it."
    NOT_AN_EXPRESSION = "I need a SymPy expression, not a {type}."
    UNDEFINED = "Your expression is undefined. Try sp.limit in place of .subs."
    UNKNOWN_FUNCTION = "Your expression still has an unknown function, or its derivative, in it."


@unique
class Cause(Enum):
    """What would give the student's answer."""

    LISTED = "{message}"
    LISTED_AS_A_GUESS = "My best guess: {message}"
    SIGN = "The size is right, but check the sign."
    RECIPROCAL = "Your answer is upside down: it is the reciprocal of what is asked."
    SQUARE = "Your answer is the square of what is asked. Is a root missing?"
    SQUARE_ROOT = "Your answer is the square root of what is asked. Is a square missing?"
    KELVIN = "Your answer is too {side} by 273.15. Check kelvin against Celsius."
    FACTOR = "Your answer is too {side} by a factor of {factor}. {advice}"
    FACTOR_ALONE = "Your answer is too {side} by a factor of {factor}."
    STOPPED_EARLY = "That is {quantity}, which is not what is asked."
    BY_A_QUANTITY = "Your answer is off by a factor: it is what is asked {verb} {power}{quantity}."
    WRONG_ORDER = "Those are the right values, in the wrong order."
    IGNORES_ARGUMENTS = (
        "Your function gives the same value whatever it is given. Use its arguments."
    )
    WRONG_VARIABLE = "Look at {theirs}. It is {side} here, and your answer follows from it."
    VARIABLE_USED_AS = (
        "Look at {theirs}. It is {side} to be {ours}, and your answer follows from using it "
        "as that."
    )
    STANDS_IN = "It looks as if {theirs} stands where {ours} belongs."
    ONE_SLIP = "It looks as if {slip}."
    POSSIBLE_SLIPS = "I get your answer if {slips}."


@unique
class EarlierPart(Enum):
    """The fault lies in the answer to another part."""

    FOLLOWS = "This follows rightly from your answer to {part}, which is wrong. Mend that first."
    STALE = "This follows from an old answer to {part}. Run this part's own cell again."
    RESTS_ON = "This part rests on {part}, which is still wrong. Mend that first."


@unique
class Form(Enum):
    """How a wrong expression behaves."""

    EXTRA_SYMBOLS = "Your expression still has {symbols} in it, and should not."
    MISSING_SYMBOLS = "Your expression lacks {symbols}, on which the answer depends."
    NOT_REAL = "Your expression is not a real number for some values that the symbols can take."
    CONSTANT_FACTOR = "Its form is right, but its constant factor is {gap}."
    CONSTANT_TERM = "It is {side} by a constant term. The rest is right."
    POWER = "Its power of {symbol} is {side}."
    DEPENDS_RIGHTLY = "It depends rightly on {good}."
    DEPENDS_PARTLY = "It depends rightly on {good}, but not on {bad}."
    DEPENDS_WRONGLY = "It depends wrongly on {bad}."
    LIMITS_HOLD = "It is right {holds}."
    SOME_LIMITS_HOLD = "It is right {holds}, but {fails}."
    LIMITS_FAIL = "It is {fails}."


@unique
class Measure(Enum):
    """How large the error is, or where to look. It names no cause."""

    GAP = "Your answer is {gap}."
    GAP_IN_ARRAY = "You have {right} of the {count} values right. Value {place} is {gap}."
    GAP_IN_TRIAL = "With {arguments}, {which} is {gap}."
    CONSTANT_FACTOR = "It is off by a constant factor."
    NO_CONSTANT_FACTOR = "The error is not a constant factor."
    SOME_TRIALS_PASS = (
        "It is right in {passed} of my {count} trials, so the error is not a constant factor."
    )
    RIGHT_SO_FAR = "You have {quantities} right, so look at the other steps."
    NO_CAUSE = "I cannot tell why. Try the hints."


@unique
class InWorking(Enum):
    """A slip in one step. Each is a clause, for ``Cause.ONE_SLIP`` or ``Cause.POSSIBLE_SLIPS``."""

    SOMEWHERE = "{slip} in {quantity}"
    IN_ONE_PLACE = "{slip} in one place"
    MISSING = "{piece} is missing"
    SIGN = "{piece} has the wrong sign"
    SIDE_OF_FRACTION = "{piece} is on the wrong side of a fraction"
    DECIMAL_POINT = "{piece} has its decimal point in the wrong place"
    FRACTION_TURNED = "a fraction is upside down"
    SUBTRACTION_TURNED = "a subtraction is the wrong way round"
    LOG10_FOR_LN = "log₁₀ stands for ln (which NumPy calls np.log)"
    LN_FOR_LOG10 = "ln stands for log₁₀ (which NumPy calls np.log10)"
    NO_LOGARITHM = "the logarithm is missing"
    TEN_FOR_E = "a power of 10 stands for the exponential"
    SIGN_IN_EXPONENTIAL = "the exponential has the wrong sign inside it"
    POWER_LOST = "{piece} has lost its {power}"
    POWER_IN_LOGARITHM = "the {power} is inside the logarithm"
    EXPONENT_SIGN = "the exponent of {piece} has the wrong sign"
    EXPONENT_TURNED = "the exponent of {piece} is upside down"
    EXPONENT_UNBRACKETED = "the exponent of {piece} is a fraction without its brackets"
    EXPONENT_WRONG = "the exponent of {piece} is wrong"
    EXPONENT_AS_FACTOR = "{piece} is multiplied by its exponent (a power is **)"
    EXPONENT_MISSES = "an exponent misses {piece}"
    KEYWORD_LEFT_OUT = "`{keyword}=` is left out or has its default value"
    KEYWORD_WRONG = '`{keyword}` is "{choice}"'
    BRACKET = "a bracket is missing or misplaced"
    BRACKET_ROUND = "a bracket round {piece} is missing or misplaced"
    SWAPPED = "{piece} and {other} have changed places"
    STANDS_FOR = "{other} stands for {piece}"
    SCALED = "{piece} is {factor} times too {side}"
    UNIT = "{piece} is {factor} times too {side} (check its unit)"
    TURNED = "{piece} is upside down"
    SQUARED = "{piece} is squared"
    STRAY_EXPONENT = "{piece} has a fractional exponent that does not belong"
    ONE_MINUS = "one minus {piece} stands for {piece}"
    AS_KELVIN = "{piece} has 273.15 added to it, as if in kelvin"
    AS_CELSIUS = "{piece} has 273.15 taken from it, as if in Celsius"
    FITTED = "{piece} is {fault}"
    FITTED_EXPONENT = "the exponent of {piece}"
