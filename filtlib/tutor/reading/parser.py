"""Read a transfer function as people write one. Nothing typed is ever run as code.

formula = sum [bar sum]                  a bar is a row of dashes, as MATLAB prints
sum     = term {("+" | "-") term}
term    = product {("*" | "/") product}
product = {"+" | "-"} power {["."] power}    so 1/(s + 1)(s + 2) has both factors below
power   = atom ["^" {"+" | "-"} power]
atom    = number | name | function atom | "frac" atom atom | bracket formula bracket
"""

import cmath
from collections.abc import Callable

from ...errors import SpecError
from .ratio import MOST_FACTORS, VARIABLE, Ratio
from .tokens import FUNCTIONS, ParseError, Token, tokenise, unknown

MOST_DEPTH = 40
MOST_WORK = 100_000  # factors handled, which bounds the time that any text can take

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_CONSTANTS = {"pi": cmath.pi, "e": cmath.e, "j": 1j}
_MINUS = Ratio.of(-1)


class Parser:
    """Gives the value of formulas within one `text`, and notes their `variable`: s, z or None."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.names: dict[str, Callable[[], Ratio]] = {}  # those that the writer defines
        self.tokens: list[Token] = []
        self.index = self.depth = self.work = 0
        self.variable: str | None = None
        self.period: float | None = None  # the sample time, if the text states one

    def parse(self, tokens: list[Token]) -> Ratio:
        """Return the ratio of polynomials that `tokens` spell. A name may call this in turn."""
        outer, self.tokens, self.index = (self.tokens, self.index), tokens, 0
        for token in tokens:
            if token.kind == "unknown":
                raise unknown(token, self.text)
        if self.next.kind == "end":
            raise self.error("There is no formula. Type one such as 100/(s^2 + 14.14s + 100)")
        ratio = self.formula()
        if self.next.kind == "bar":
            raise self.error("This is a second fraction bar. Use / and brackets")
        if self.next.kind != "end":
            raise self.error("This bracket closes nothing. Remove it, or add its partner")
        self.tokens, self.index = outer
        return ratio

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    def take(self) -> Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def error(self, reason: str, token: Token | None = None) -> ParseError:
        return ParseError(reason, self.text, (token or self.next).at)

    def do(self, token: Token, operation: Callable[..., Ratio], *operands: Ratio) -> Ratio:
        """Return the result of `operation`, or blame `token` for its failure."""
        self.work += 1 + sum(operand.size for operand in operands)
        if self.work > MOST_WORK:
            raise self.error("The formula is too involved. Write it as a product", token)
        try:
            return operation(*operands)
        except SpecError:
            raise
        except ZeroDivisionError:
            raise self.error("This divides by zero", token) from None
        except (OverflowError, ValueError):
            reason = "This gives a number outside the range of a float. Write it in sections"
            raise self.error(reason, token) from None
        except ArithmeticError as error:
            raise self.error(str(error), token) from None

    def formula(self) -> Ratio:
        value = self.sum()
        if self.next.kind == "bar":
            value = self.do(self.take(), _divide, value, self.sum())
        return value

    def sum(self) -> Ratio:
        value = self.term()
        while self.next.text in ("+", "-"):  # the sign is left for the term to take
            value = self.do(self.next, Ratio.__add__, value, self.term())
        return value

    def term(self) -> Ratio:
        value = self.product()
        while self.next.text in ("*", "/"):
            sign = self.take()
            if sign.text == "*":
                value = self.do(sign, Ratio.__mul__, value, self.product())
            elif self.is_fraction_of_variable():
                value = self.do(sign, _divide, value, self.atom())
                value = self.do(sign, Ratio.__mul__, value, self.product())
            else:
                value = self.do(sign, _divide, value, self.product(below=True))
        return value

    def is_fraction_of_variable(self) -> bool:
        """Whether the slash just taken is as in ``1/2 s``, which is half of s."""
        before, _, after, then = (self.tokens[self.index - 2 : self.index + 2] * 2)[:4]
        return before.kind == after.kind == "number" and then.text in ("s", "z")

    def negative(self) -> bool:
        minus = False
        while self.next.text in ("+", "-"):
            minus ^= self.take().text == "-"
        return minus

    def product(self, below: bool = False) -> Ratio:
        minus, value, last = self.negative(), self.power(), None
        while self.next.kind in ("number", "name", "own", "dot") or self.next.text in _CLOSING:
            if self.next.kind == "dot":
                self.take()
            last, before = self.next, self.tokens[self.index - 1]
            if last.kind == "number" and before.text not in ("j", "pi", "."):
                if before.text in ("s", "z"):
                    raise self.error(f"For a power, write {before.text}^{last.text[:9]}")
                raise self.error("A sign is missing before this number. Add +, - or *")
            value = self.do(last, Ratio.__mul__, value, self.power())
        if below and last and self.next.text == "/":
            reason = "It is unclear whether this is above or below the line. Add * or brackets"
            raise self.error(reason, last)
        return self.do(self.next, Ratio.__mul__, value, _MINUS) if minus else value

    def power(self) -> Ratio:
        self.depth += 1
        if self.depth > MOST_DEPTH:
            raise self.error(f"Brackets and powers nest more than {MOST_DEPTH} deep. Simplify it")
        value = self.atom()
        if self.next.text == "^":
            sign, minus = self.take(), self.negative()
            value = self.do(sign, _raise, value, self.power() * _MINUS**minus)
        self.depth -= 1
        return value

    def atom(self) -> Ratio:
        token = self.next
        if token.kind == "end":
            raise self.error("The formula stops too soon. Finish it, or remove the last sign")
        self.take()
        if token.kind == "number":
            if float(token.text) == 0 and token.text.split("e")[0].strip("0."):
                raise self.error("This number is too small for a float. Write it in parts", token)
            return self.do(token, lambda: Ratio.of(float(token.text)))
        if token.kind == "own":
            return self.do(token, self.names[token.text])
        if token.text in _CLOSING:
            value = self.formula()
            if self.next.kind == "end":
                raise self.error(f"This bracket is never closed. Add {_CLOSING[token.text]}", token)
            if self.next.text != _CLOSING[token.text]:
                raise self.error(f"{_CLOSING[token.text]} was expected here")
            self.take()
            return value
        if token.text in _CONSTANTS:
            return Ratio.of(_CONSTANTS[token.text])
        if token.text in ("s", "z"):
            if self.variable not in (None, token.text):
                raise self.error("The formula has both s and z. Use one of them", token)
            self.variable = token.text
            return Ratio.of(*VARIABLE)
        if token.text == "frac":
            return self.do(token, _divide, self.argument(token), self.argument(token))
        if token.text in FUNCTIONS:
            return self.do(token, lambda x: _call(token.text, x), self.argument(token))
        raise self.error("A number, s, z or an opening bracket was expected here", token)

    def argument(self, function: Token) -> Ratio:
        bare_root = function.text == "sqrt" and self.next.kind == "number"
        if not (bare_root or self.next.text in _CLOSING):
            raise self.error(f"{function.text} needs brackets after it")
        return self.atom()


def constant_of(formula: str) -> complex | None:
    """Return the number that `formula` gives, or None if it gives none or cannot be read."""
    try:
        return Parser(formula).parse(tokenise(formula, 0, len(formula))).constant
    except (SpecError, ArithmeticError):
        return None


def _divide(above: Ratio, below: Ratio) -> Ratio:
    return above * below**-1


def _raise(base: Ratio, exponent: Ratio) -> Ratio:
    power = exponent.constant
    if power is None:
        raise ArithmeticError("A power must be a number, with no s or z in it")
    if power == round(power.real):
        if abs(power) > MOST_FACTORS:
            raise ArithmeticError("This power is past the limit. Check it")
        return base ** round(power.real)
    number = base.constant
    if number is None:
        raise ArithmeticError("A power of s or z must be a whole number")
    return Ratio.of(number**power)


def _call(function: str, argument: Ratio) -> Ratio:
    number = argument.constant
    if number is None:
        raise ArithmeticError(f"{function} can take only a number. Give a ratio of polynomials")
    return Ratio.of(getattr(cmath, function)(number))
