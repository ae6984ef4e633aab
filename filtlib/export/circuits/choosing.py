"""Choose a stage's parts one after another, and keep the formula that gave each."""

from typing import NamedTuple

from ...typeset.expression import evaluate, parse
from ..parts import index_above, nearest, nth


class Target(NamedTuple):
    """What a stage should do: the numerator b₂s² + b₁s + b₀, over poles of this ωₙ and Q."""

    b2: float
    b1: float
    b0: float
    omega0: float
    q: float


class Line(NamedTuple):
    """A quantity or a part, and the value that it ends with, which may be a standard one."""

    name: str
    formula: str  # empty if the value is simply chosen
    value: float
    rounded: bool = False


class Chooser:
    """The values found so far. Each part is rounded at once, so that errors do not pile up.

    Attributes
    ----------
    c : float
        A convenient capacitor, or the one that the user fixed.
    r : float or None
        The resistor that the user fixed.
    by_hand : bool
        Whether to take the textbook's route, which starts from `c` or `r` as it is.
    """

    def __init__(
        self, target: Target, series: str | None, c: float, r: float | None, by_hand: bool
    ) -> None:
        self.target, self.series, self.c, self.r, self.by_hand = target, series, c, r, by_hand
        self.lines: list[Line] = []
        self._values = {"omega_n": target.omega0, "Q": target.q}

    def __getitem__(self, name: str) -> float:
        return self._values[name]

    def give(self, name: str, value: float, formula: str = "", rounded: bool = False) -> float:
        """Settle a value."""
        self._values[name] = value
        self.lines.append(Line(name, formula, value, rounded))
        return value

    def let(self, name: str, formula: str) -> float:
        """Work out a value that is not rounded."""
        return self.give(name, self._value(formula), formula)

    def part(self, name: str, formula: str, towards: int = 0) -> float:
        """Work out a part: the nearest standard one, or the next `towards` +1 or -1."""
        exact = value = self._value(formula)
        series = "E12" if name[0] == "C" else self.series
        if series and (self.series or (towards and not self.by_hand)):
            above = index_above(exact, series)
            below = above - (nth(above, series) > exact * (1 + 1e-12))
            value = (
                nth(above if towards > 0 else below, series) if towards else nearest(exact, series)
            )
        return self.give(name, value, formula, abs(value / exact - 1) > 1e-12)

    def tune(self, resistor: str, capacitor: str, product: str = "1/(omega_n*#)") -> None:
        """Choose one of the two parts, and find the other from `product`, with # for the first."""
        known, other = (resistor, capacitor) if self.r else (capacitor, resistor)
        self.give(known, self.r or self.c)
        self.part(other, product.replace("#", known))

    def free_resistor(self, name: str) -> None:
        """Choose a resistor of which only ratios matter."""
        usual = nearest(1 / (self.target.omega0 * self.c), "E12")
        self.give(name, self.r or (nearest(usual, self.series) if self.series else usual))

    def _value(self, formula: str) -> float:
        return float(evaluate(parse(formula), self._values).real)

    @property
    def parts(self) -> dict[str, float]:
        """Ohms and farads by the names on the schematic."""
        found = {n.replace("_", ""): v for n, v in self._values.items() if n[:2] in ("R_", "C_")}
        return dict(sorted(item for item in found.items() if item[0][1].isdigit()))
