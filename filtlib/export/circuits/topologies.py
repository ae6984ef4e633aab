"""The op-amp stages: how each is wired, what H(s) its parts give, and how to choose them.

`wiring` gives the nodes of each part: two for a resistor or capacitor, and (+, −, output) for an
op-amp. Node "0" is ground. A part that has no value is left out.

`values` chooses the parts by formulas, which the worked solution then shows as they stand.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping

from ..parts import Parts, nearest
from .choosing import Chooser

Coefficients = tuple[float, ...]


def conductance(parts: Parts, name: str) -> float:
    """Return 1/R, which is 0 for a resistor that is left out."""
    return 1 / parts.get(name, math.inf)


class Topology(ABC):
    """One way to wire a stage."""

    title: str
    wiring: Mapping[str, str]

    @abstractmethod
    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        """Return the numerator and the monic denominator, in descending powers of s."""

    @abstractmethod
    def values(self, w: Chooser) -> None:
        """Choose the parts that meet the target."""


class RCLowpass(Topology):
    title = "RC lowpass"
    wiring = {"R1": "in p", "C1": "p 0", "U1": "p out out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        omega = 1 / (p["R1"] * p["C1"])
        return (omega,), (1, omega)

    def values(self, w: Chooser) -> None:
        w.tune("R_1", "C_1")


class RCHighpass(RCLowpass):
    title = "RC highpass"
    wiring = {"R1": "p 0", "C1": "in p", "U1": "p out out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        return (1, 0), (1, 1 / (p["R1"] * p["C1"]))


class SallenKeyLowpass(Topology):
    """Unity gain; R3, if present, divides the input."""

    title = "Sallen-Key lowpass"
    wiring = {"R1": "in a", "R2": "a p", "R3": "a 0", "C1": "a out", "C2": "p 0", "U1": "p out out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        source = 1 / p["R1"] + conductance(p, "R3")
        scale = p["R2"] * p["C1"] * p["C2"]
        return (1 / (p["R1"] * scale),), (1, (source + 1 / p["R2"]) / p["C1"], source / scale)

    def values(self, w: Chooser) -> None:
        if w.r:
            w.tune("R_1", "C_2", "1/(2*Q*omega_n*#)")
            w.let("R_2", "R_1")
            w.part("C_1", "2*Q/(omega_n*R_1)")
            return
        w.give("C_2", w.c if w.by_hand else nearest(w.c / (2 * w.target.q), "E12"))
        w.part("C_1", "4*Q**2*C_2", towards=+1)  # any less, and no resistors fit
        source = "1/(2*Q*omega_n*C_2)"
        if w.lines[-1].rounded:
            source = "(1 - sqrt(1 - 4*Q**2*C_2/C_1))/(2*Q*omega_n*C_2)"
        if (gain := w.target.b0 / w.target.omega0**2) > 1 - 1e-9:
            w.part("R_1", source)
            w.part("R_2", "1/(omega_n**2*R_1*C_1*C_2)")
            return
        w.give("G", gain)
        w.let("R_p", source)
        w.part("R_1", "R_p/G")
        w.part("R_3", "R_1*G/(1 - G)")
        w.part("R_2", "(1/R_1 + 1/R_3)/(omega_n**2*C_1*C_2)")


class SallenKeyHighpass(Topology):
    """Unity gain; C3, if present, divides the input."""

    title = "Sallen-Key highpass"
    wiring = {"R1": "a out", "R2": "p 0", "C1": "in a", "C2": "a p", "C3": "a 0", "U1": "p out out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        source = p["C1"] + p.get("C3", 0)
        scale = p["R2"] * source * p["C2"]
        return (p["C1"] / source, 0, 0), (1, (source + p["C2"]) / scale, 1 / (p["R1"] * scale))

    def values(self, w: Chooser) -> None:
        if w.target.b2 > 1 - 1e-9:
            w.tune("R_2", "C_1", "2*Q/(omega_n*#)")
            w.let("C_2", "C_1")
            w.part("R_1", "1/(omega_n**2*R_2*C_1*C_2)")
            return
        w.give("C_1", w.c)
        w.let("C_2", "C_1")
        w.give("G", w.target.b2)
        w.part("C_3", "C_1*(1/G - 1)")
        w.part("R_2", "Q*(C_1 + C_3 + C_2)/(omega_n*(C_1 + C_3)*C_2)")
        w.part("R_1", "1/(omega_n**2*R_2*(C_1 + C_3)*C_2)")


class EqualLowpass(Topology):
    """Equal resistors and equal capacitors. The amplifier's gain of 3 - 1/Q sets Q."""

    title = "equal-component Sallen-Key lowpass"
    amplifier = {"R3": "n 0", "R4": "n out", "U1": "p n out"}
    wiring = {"R1": "in a", "R2": "a p", "C1": "a out", "C2": "p 0", **amplifier}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        extra, a0 = p["R4"] / p["R3"], 1 / (p["R1"] * p["R2"] * p["C1"] * p["C2"])
        a1 = (1 / p["R1"] + 1 / p["R2"]) / p["C1"] - extra / (p["R2"] * p["C2"])
        return ((1 + extra) * a0,), (1, a1, a0)

    def values(self, w: Chooser) -> None:
        w.tune("R_1", "C_1")
        w.let("R_2", "R_1")
        w.let("C_2", "C_1")
        w.let("G", "3 - 1/Q")
        w.free_resistor("R_3")
        w.part("R_4", "(G - 1)*R_3")


class EqualHighpass(EqualLowpass):
    title = "equal-component Sallen-Key highpass"
    wiring = {"R1": "a out", "R2": "p 0", "C1": "in a", "C2": "a p", **EqualLowpass.amplifier}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        extra, a0 = p["R4"] / p["R3"], 1 / (p["R1"] * p["R2"] * p["C1"] * p["C2"])
        a1 = (1 / p["C1"] + 1 / p["C2"]) / p["R2"] - extra / (p["R1"] * p["C1"])
        return (1 + extra, 0, 0), (1, a1, a0)


class MultipleFeedbackLowpass(Topology):
    """Inverts, with a gain of 1 and three resistors that are equal unless C2 is rounded."""

    title = "multiple-feedback lowpass"
    wiring = {"R1": "in a", "R2": "a out", "R3": "a n", "C1": "a 0", "C2": "n out", "U1": "0 n out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        scale = p["R3"] * p["C1"] * p["C2"]
        a1 = (1 / p["R1"] + 1 / p["R2"] + 1 / p["R3"]) / p["C1"]
        return (-1 / (p["R1"] * scale),), (1, a1, 1 / (p["R2"] * scale))

    def values(self, w: Chooser) -> None:
        if w.r:
            w.tune("R_1", "C_1", "3*Q/(omega_n*#)")
            w.part("C_2", "1/(3*Q*omega_n*R_1)")
        else:
            w.give("C_1", w.c)
            w.part("C_2", "C_1/(9*Q**2)", towards=-1)
            unequal = "(1 - sqrt(1 - 8*Q**2*C_2/C_1))/(2*Q*omega_n*C_2)"
            w.part("R_1", unequal if w.lines[-1].rounded else "3*Q/(omega_n*C_1)")
        w.let("R_2", "R_1")
        if w.r:
            w.let("R_3", "R_1")
        else:
            w.part("R_3", "1/(omega_n**2*R_2*C_1*C_2)")


class MultipleFeedbackHighpass(Topology):
    """Inverts, with a gain of 1 and three equal capacitors."""

    title = "multiple-feedback highpass"
    wiring = {"R1": "a 0", "R2": "n out", "C1": "in a", "C2": "a out", "C3": "a n", "U1": "0 n out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        scale = p["R2"] * p["C2"] * p["C3"]
        a = (1, (p["C1"] + p["C2"] + p["C3"]) / scale, 1 / (p["R1"] * scale))
        return (-p["C1"] / p["C2"], 0, 0), a

    def values(self, w: Chooser) -> None:
        w.tune("R_1", "C_1", "1/(3*Q*omega_n*#)")
        w.let("C_2", "C_1")
        w.let("C_3", "C_1")
        w.part("R_2", "3*Q/(omega_n*C_1)")


class MultipleFeedbackBandpass(Topology):
    """Inverts. Its gain at ωₙ must be below 2Q²."""

    title = "multiple-feedback bandpass"
    wiring = {"R1": "in a", "R2": "a 0", "R3": "n out", "C1": "a out", "C2": "a n", "U1": "0 n out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        scale = p["R3"] * p["C1"] * p["C2"]
        a = (1, (p["C1"] + p["C2"]) / scale, (1 / p["R1"] + 1 / p["R2"]) / scale)
        return (-1 / (p["R1"] * p["C1"]), 0), a

    def values(self, w: Chooser) -> None:
        w.tune("R_3", "C_1", "2*Q/(omega_n*#)")
        w.let("C_2", "C_1")
        w.give("G", abs(w.target.b1) * w.target.q / w.target.omega0)
        w.part("R_1", "Q/(G*omega_n*C_1)")
        w.part("R_2", "1/((omega_n*C_1)**2*R_3 - 1/R_1)")


class Biquad(Topology):
    """Fleischer and Tow's loop of two integrators and an inverter, for any Q.

    The loop sets the poles. R6, R7 and R8 feed the input into it, and so set the zeros.
    """

    title = "Fleischer-Tow biquad"
    wiring = {
        **{"R1": "out a", "C1": "a b", "U1": "0 a b"},
        **{"R2": "b c", "R3": "c d", "C2": "c d", "U2": "0 c d"},
        **{"R4": "d e", "R5": "e out", "U3": "0 e out"},
        **{"R6": "in a", "R7": "in c", "R8": "in e"},
    }

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        inverter, direct = p["R5"] / p["R4"], p["R5"] * conductance(p, "R8")
        loop = inverter / (p["R2"] * p["C1"] * p["C2"])
        b1 = (inverter * conductance(p, "R7") - direct / p["R3"]) / p["C2"]
        a1 = 1 / (p["R3"] * p["C2"])
        b1 = 0 if abs(b1) < 1e-13 * direct * a1 else b1  # the two paths were meant to cancel
        return (-direct, b1, -loop * conductance(p, "R6")), (1, a1, loop / p["R1"])

    def values(self, w: Chooser) -> None:
        b2, b1, b0, *_ = w.target
        w.tune("R_1", "C_1")
        w.let("C_2", "C_1")
        w.part("R_2", "1/((omega_n*C_1)**2*R_1)")
        w.part("R_3", "Q/(omega_n*C_1)")
        w.free_resistor("R_4")
        w.let("R_5", "R_4")
        scale = 1.0
        if b2:
            w.give("b_2", b2)
            scale = w["R_5"] / w.part("R_8", "-R_5/b_2") / -b2  # so that the zeros stay put
        if b0:
            w.give("b_0", b0 * scale)
            w.part("R_6", "-1/(b_0*R_2*C_1**2)")
        if b1 * w["C_1"] > b2 / w["R_3"]:
            if b1:
                w.give("b_1", b1 * scale)
            both = "1/(b_1*C_1 + R_5/(R_8*R_3))"
            w.part("R_7", both if b1 and b2 else "1/(b_1*C_1)" if b1 else "R_8*R_3/R_5")


class Inverter(Topology):
    """Sets the last of the gain, b₀, when that is negative."""

    title = "inverting amplifier"
    second = "-G*R_1"
    wiring = {"R1": "in n", "R2": "n out", "U1": "0 n out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        return (-p["R2"] / p["R1"],), (1,)

    def values(self, w: Chooser) -> None:
        w.give("G", w.target.b0)
        w.free_resistor("R_1")
        w.part("R_2", self.second)


class Amplifier(Inverter):
    title = "non-inverting amplifier"
    second = "(G - 1)*R_1"
    wiring = {"R1": "n 0", "R2": "n out", "U1": "in n out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        return (1 + p["R2"] / p["R1"],), (1,)


class Divider(Inverter):
    title = "divider"
    second = "(1/G - 1)*R_1"
    wiring = {"R1": "p 0", "R2": "in p", "U1": "p out out"}

    def transfer(self, p: Parts) -> tuple[Coefficients, Coefficients]:
        return (p["R1"] / (p["R1"] + p["R2"]),), (1,)
