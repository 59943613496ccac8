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
    ORDER_TERM = "Your series still ends in its O(…) term. Take that off with .removeO()."
    LAMBDA = "I need the expression itself, not a Lambda. Call it with its symbol to get that."
    UNREADABLE = (
        "I cannot work out the value of your answer, since that raises {error}. Write it in the "
        "plain form that the question asks for."
    )
    TOO_SLOW = (
        "I cannot tell whether this is right, because SymPy did not work it out in a few seconds. "
        "If it holds an integral, a sum or a limit, work that out first. The answer has none."
    )
    UNDONE = "Your expression still holds an integral or a sum that SymPy cannot work out."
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
    TIMES_A_QUANTITY = "Your answer would be right if you {verb} it by {power}{quantity}."
    ROUNDED = "It looks as if you rounded your answer too far. Keep more of its figures."
    WRONG_ORDER = "Those are the right values, in the wrong order."
    IGNORES_ARGUMENTS = (
        "Your function gives the same value whatever it is given. Use its arguments."
    )
    WRONG_VARIABLE = "Look at {theirs}. It is {side}, and your answer follows from it."
    VARIABLE_USED_AS = (
        "Look at {theirs}. It is {side} to be {ours}, and your answer follows from using it "
        "as that."
    )
    IN_PLACE_OF_A_GIVEN = "It looks as if you used {theirs}, which is {side}, where {ours} belongs."
    FIRST_WRONG_VARIABLE = "Look first at {theirs}, which is {side}."
    FIRST_WRONG_STEP = "Look first at {theirs}, which is {side} to be {ours}."
    FIRST_WRONG_BY_NAME = "Look first at {theirs}. If that is meant to be {ours}, it is {side}."
    STANDS_IN = "It looks as if you used {theirs} where {ours} belongs."
    ONE_SLIP = "It looks as if {slip}."
    POSSIBLE_SLIPS = "Perhaps {slips}."
    ONE_OF_TWO_SLIPS = "It looks as if {slip}, though that is not the whole of the error."
    ONE_OF_TWO_LISTED = (
        "Part of the error fits a common mistake, and I cannot place the rest. {message}"
    )


@unique
class Stale(Enum):
    """The notebook's cells have not all been run since the student's ID changed."""

    SHEET = (
        "not checked, because your ID has changed since the set-up cell ran. Run the notebook again "
        "from the top, with Run → Run All Cells, so that every cell has your own numbers."
    )
    NUMBERS = (
        "not checked, because `{name}` does not hold the numbers for {whose}. Run the cell with "
        "`{name} = sheet.numbers({problem})`, and then the cells below it."
    )
    OLD_ANSWER = (
        "This is the answer that you had before your ID changed, and your numbers are different "
        "now. Run this problem's cells again, from its first."
    )
    DEFAULT_ANSWER = (
        "This is the right answer for the default numbers, but your ID gives you others. Work from "
        "`{name}`, and run this problem's cells again, from its first."
    )


@unique
class EarlierPart(Enum):
    """The fault lies in the answer to another part."""

    FOLLOWS = "This follows rightly from your answer to {part}, which is wrong. Mend that first."
    STALE = "This follows from an old answer to {part}. Run the cells of {part} again, and then this one's."
    RESTS_ON = "This part rests on {part}, which is still wrong. Mend that first."


@unique
class Form(Enum):
    """How a wrong expression behaves."""

    EXTRA_SYMBOLS = "Your expression still has {symbols} in it, and should not."
    MISSING_SYMBOLS = "Your expression lacks {symbols}, on which the answer depends."
    NOT_REAL = "Your expression is not a real number for some values that the symbols can take."
    OTHER_SYMBOL = "It looks as if you wrote {theirs} where {ours} belongs. The rest is right."
    DECIMALS = (
        "Your expression is very close, but it has rounded decimals in it. Use exact fractions, "
        "such as sp.Rational(1, 3), and SymPy's own sp.pi and sp.sqrt."
    )
    CONSTANT_FACTOR = "Your expression has the right form, but the number in front is {gap}."
    CONSTANT_TERM = "Your expression is {side} by a constant term. The rest is right."
    EXTRA_FACTOR = "It looks as if your expression has a factor {factor} that does not belong."
    LOST_FACTOR = "It looks as if you left out a factor {factor}."
    POWER = "The power to which you raise {symbol} is {side}."
    LOOK_AT_SYMBOLS = "Check each place where {bad} appears in your expression."
    LIMIT_FAILS = "Your expression goes wrong in the limit {limit}, so try that limit by hand."
    LIMIT_IS_OFF = "Your expression comes out {side} in the limit {limit}, so try that by hand."
    LIMITS_HOLD = "It behaves as it should when {limits}."
    AT_A_POINT = "At one point that I tried, your expression is {gap}."


@unique
class Measure(Enum):
    """How large the error is, or where to look. It names no cause."""

    GAP = "Your answer is {gap}."
    GAP_IN_ARRAY = "You have {right} of the {count} values right. Value {place} is {gap}."
    GAP_IN_TRIAL = "When I call your function with {arguments}, {which} is {gap}."
    CONSTANT_FACTOR = "It is off by the same factor whatever I give it."
    SOME_TRIALS_PASS = "It is right in {passed} of my {count} trials."
    RIGHT_SO_FAR = "I get the same as you for {quantities}, so look at the other steps."
    NOT_ALL = "That is not the whole of the error, so check the other steps too."
    NOT_RIGHT = "That is not right."
    NO_CAUSE = "I cannot tell why. Try the hints."


@unique
class InWorking(Enum):
    """A slip in one step. Each is a clause, which follows "It looks as if" or "Perhaps"."""

    SOMEWHERE = "{slip}, in your formula for {quantity}"
    IN_ONE_PLACE = "{slip}, in one place"
    WROTE = "you wrote {theirs} where {ours} belongs"
    MISSING = "you left out {piece}"
    NOT_DIVIDED = "you did not divide by {piece}"
    SIGN = "you gave {piece} the wrong sign"
    SIDE_OF_FRACTION = "you put {piece} on the wrong side of a fraction"
    DECIMAL_POINT = "you misplaced the decimal point of {piece}"
    FRACTION_TURNED = "you turned a fraction upside down"
    SUBTRACTION_TURNED = "you did a subtraction the wrong way round"
    NO_COMPLEMENT = "you used {piece} where one minus that belongs"
    LOG10_FOR_LN = "you wrote log₁₀ where ln (which NumPy calls np.log) belongs"
    LN_FOR_LOG10 = "you wrote ln where log₁₀ (which NumPy calls np.log10) belongs"
    NO_LOGARITHM = "you left out the logarithm"
    TEN_FOR_E = "you wrote a power of 10 where the exponential belongs"
    SIGN_IN_EXPONENTIAL = "you have the wrong sign inside the exponential"
    POWER_LOST = "you left the {power} off {piece}"
    POWER_IN_LOGARITHM = "you put the {power} inside the logarithm"
    EXPONENT_WRITTEN = "you wrote the exponent {theirs} where {ours} belongs"
    EXPONENT_SIGN = "you gave the wrong sign to the exponent of {piece}"
    EXPONENT_WRONG = "you raised {piece} to the wrong power"
    EXPONENT_ROUNDED = "you rounded an exponent, which should be an exact fraction"
    EXPONENT_UNBRACKETED = (
        "you left the brackets off a fractional exponent, as in x**1/3 for x**(1/3)"
    )
    EXPONENT_AS_FACTOR = "you multiplied {piece} by its exponent (a power is written **)"
    EXPONENT_MISSES = "you left {piece} outside a power that should cover it too"
    KEYWORD_LEFT_OUT = "you left out `{keyword}=`, or gave it its default value"
    KEYWORD_WRONG = 'you passed `{keyword}="{choice}"`, which is not this case'
    BRACKET = "you left out or misplaced a pair of brackets"
    BRACKET_ROUND = "you left out or misplaced the brackets round {piece}"
    SWAPPED = "you swapped {piece} and {other}"
    STANDS_FOR = "you used {other} where {piece} belongs"
    SCALED = "you made {piece} {factor} times too {side}"
    UNIT = "you took {piece} in the wrong unit, which makes it {factor} times too {side}"
    TURNED = "you have {piece} upside down"
    SQUARED = "you squared {piece} by mistake"
    STRAY_EXPONENT = "you gave {piece} a fractional exponent that does not belong"
    ONE_MINUS = "you used one minus {piece} where {piece} itself belongs"
    AS_KELVIN = "you added 273.15 to {piece}, which does not need it"
    AS_CELSIUS = "you took {piece} in degrees Celsius where kelvin is needed"
    FITTED = "{piece} is {fault}"
