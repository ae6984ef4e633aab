"""Simulated students for the topics that are no design from a specification.

Each reads its numbers from the printed statement, and works with scipy and closed forms alone.
"""

import cmath
import math
import random
import re

import numpy as np
from scipy import optimize, signal

import filtlib as fl

CONVENTIONS = [
    "as the solution does",
    "other conventions",
    "results to three digits",
    "four digits carried",
    "other conventions, only the last two parts",
]
RAISED = str.maketrans("⁻⁰¹²³⁴−\xa0", "-01234- ")


class Student:
    """Writes each part down, and goes on with what was written. `slip` names a part to miscopy."""

    def __init__(self, problem, way, slip, rng):
        self.text, self.way, self.slip, self.rng = str(problem).translate(RAISED), way, slip, rng
        self.names, self.answers = [part.name for part in problem.parts], {}
        self.digits = 3 if "three" in way else 4

    def choose(self, *options):
        return self.rng.choice(options) if "other" in self.way else options[0]

    def says(self, *words):
        return next((word for word in words if word in self.text), None)

    def number(self, pattern):
        return float(re.search(pattern.replace("#", r"([\d.]+)"), self.text)[1])

    def frequencies(self):
        found = re.findall(r"([\d.]+) (k?)(?:Hz|rad/s\b)", self.text)
        return [float(x) * (1000 if kilo else 1) for x, kilo in found]

    def given(self):
        """Return b and a of the statement's transfer function."""
        text = self.text.replace("S", "s")
        top, bottom = re.search(r"(?:H\(.\) =|transfer function) (.*?)/\((.*?)\)", text).groups()
        sides = []
        for side in (top.strip("()"), bottom):
            c = np.zeros(5)
            for term in side.replace(" - ", " + -").split(" + "):
                size, x, power = re.fullmatch(r"(-?[\d.]*)([sz]?)-?(\d?)", term).groups()
                c[int(power or bool(x))] = float(size + "1" * (size in ("", "-")))
            sides.append(np.trim_zeros(c, "b")[:: -1 if "s" in bottom else 1])
        return sides

    def kept(self, name, values):
        values = np.atleast_1d(values) + 0.0
        if name == self.slip:
            values[np.abs(values).argmax()] *= self.rng.choice([0.88, 0.93])
        if name == self.slip or "carried" in self.way:
            real = not np.iscomplexobj(values)
            values = np.array([(float if real else complex)(f"{x:.4g}") for x in values])
        return values

    def put(self, name, values, scale=1, unit=""):
        """Write real numbers."""
        if name not in self.names:
            return values
        kept = self.kept(name, np.multiply(values, scale))
        self.answers[name] = ", ".join(f"{x:#.{self.digits}g}{unit}" for x in kept)
        return kept / scale if np.ndim(values) else kept[0] / scale

    def whole(self, name, values, sign=1):
        values = np.atleast_1d(values).astype(int)
        values[0] += name == self.slip
        self.answers[name] = ", ".join(map(str, sign * values))
        return values

    def word(self, name, right, other, wrong):
        self.answers[name] = wrong if name == self.slip else self.choose(right, other)

    def roots(self, name, values, scale=1, free=True):
        """Write complex numbers, and return one of each pair in the order written."""
        values = np.atleast_1d(values).astype(complex)
        values = np.where(abs(values.imag) < 1e-6 * abs(values), values.real, values)
        if free:
            values = values[values.imag >= 0][:: self.choose(1, -1)]
        values, d = self.kept(name, values * scale), self.digits
        listed = both(values) if free and self.choose(False, True) else values
        texts = [f"{x.real:.{d}g}" + f"{x.imag:+.{d}g}j" * bool(x.imag) for x in listed]
        if self.choose(False, False, True):
            texts = [f"{abs(x):.{d}g}∠{math.degrees(cmath.phase(x)):.4g}°" for x in listed]
        self.answers[name] = ", ".join(texts)
        return values / scale

    def polynomial(self, c, digital):
        powers = [f"z^-{k}" if digital else f"s^{len(c) - 1 - k}" for k in range(len(c))]
        terms = zip(np.real(c), powers, strict=True)
        return f"({' '.join(f'{x:+.{self.digits}g}{p}' for x, p in terms if abs(x) > 1e-11)})"

    def function(self, b, a, digital, name="H"):
        b, a = (np.real(np.atleast_1d(side)) / np.real(a[0]) for side in (b, a))
        b, a = self.kept(name, b), self.kept("", a)
        text = f"{self.polynomial(b, digital)}/{self.polynomial(a, digital)}"
        if self.choose(False, True):  # a gain in front, and for H(z) powers of z
            rows = [np.pad(c, (0, digital * (max(len(b), len(a)) - len(c)))) for c in (b, a)]
            gain = b[abs(b) > 1e-11][0]
            top, bottom = (self.polynomial(c, False) for c in (rows[0] / gain, rows[1]))
            text = f"{gain:.{self.digits}g}{top}/{bottom}".replace("s", "sz"[digital])
        self.answers[name] = text
        return b, a

    def terms(self, c, signal_name, first=0):
        form = self.choose("{}[n-{}]", "*{}(n - {})")
        return " ".join(
            f"{x:+.{self.digits}g}{re.sub(' ?- ?0', '', form.format(signal_name, k))}"
            for k, x in enumerate(np.real(c), first)
            if abs(x) > 1e-11
        )

    def equation(self, b, a):
        a = np.append(1, -a[1:]) if self.slip == "equation" else a
        self.answers["equation"] = self.choose(
            f"y[n] = {self.terms(b, 'x')} {self.terms(-a[1:], 'y', 1)}",
            f"{self.terms(a, 'y')} = {self.terms(b, 'x')}",
        )
        return b, a

    def evaluate(self, h):
        self.put("magnitude", abs(h))
        self.put("gain", 20 * math.log10(abs(h)), unit=self.choose("", " dB"))
        angle = cmath.phase(h) % math.tau if self.choose(False, True) else cmath.phase(h)
        self.put("phase", angle, *self.choose((180 / math.pi, ""), (1, ""), (1, " rad")))

    def kind(self, low, high):
        right, other = [
            ("bandpass", "Band-pass filter"),
            ("lowpass", "LPF"),
            ("highpass", "it is a high pass"),
            ("bandstop", "notch"),
        ][low + 2 * high]
        self.word("kind", right, other, "allpass")


def both(roots):
    return np.array([*roots, *(root.conjugate() for root in roots if root.imag)])


def at(b, a, theta):
    return signal.freqz(b, a, [theta])[1][0]


def analysis(s):
    (b, a), (omega,) = s.given(), s.frequencies()
    pole = s.roots("poles", np.roots(a))[0]
    s.kind(bool(b[-1]), len(b) == len(a))
    s.put("peak", b[0] / a[len(a) - len(b)])
    if len(a) == 2:
        s.put("half_power", abs(pole))
    else:
        natural = s.put("natural", math.sqrt(a[2]))
        width = natural / s.put("Q", natural / a[1])
        s.put("half_power", abs(np.roots([1, width, -(natural**2)])))
    s.evaluate(signal.freqs(b, a, [omega])[1][0])


def response(s):
    if "H" in s.names:
        b, a = np.zeros(3), np.array([1.0, 0, 0])
        right = s.text.split("=")[1].replace(" ", "")
        for size, name, delay in re.findall(r"(-?[\d.]*)([xy])\[n-?(\d?)\]", right):
            c = float(size + "1" * (size in ("", "-")))
            (b if name == "x" else a)[int(delay or 0)] = c if name == "x" else -c
        s.kind(abs(b.sum()) > 1e-9, abs(b @ [1, -1, 1]) > 1e-9)
        b, a = s.function(b, a, True)
    else:
        s.equation(*s.given())
        b, a = s.given()
    s.roots("zeros", np.roots(b))
    stable = abs(s.roots("poles", np.roots(a))).max() < 1
    s.word("stable", *(("yes", "stable", "no") if stable else ("no", "not stable", "yes")))
    if "phase" in s.names or "magnitude" in s.names:
        if "H" not in s.names:
            s.kind(abs(at(b, a, 0)) > 1e-9, abs(at(b, a, math.pi)) > 1e-9)
        s.evaluate(at(b, a, math.pi * s.number("#π")))


def prototype(s, n, eps, scales):
    """Write the poles, and return the prototype that they give."""
    _, p, _ = signal.cheb1ap(n, 10 * math.log10(1 + eps**2)) if eps else signal.buttap(n)
    p = both(s.roots("poles", p, s.choose(1, *scales)))
    level = s.choose(1 / math.hypot(1, eps), 1) if n % 2 == 0 else 1
    return [], p, level * np.prod(-p).real


def cutoff(s):
    n, (edge, *rate, where) = int(s.number("order #")), s.frequencies()
    unit, fs = math.tau if "Hz" in s.text else 1, rate and s.choose(rate[0], 1, 0.5)
    omega = s.put("edge", 2 * fs * math.tan(math.pi * edge / rate[0]) if rate else unit * edge)
    eps = "ripple" in s.text and s.put("epsilon", math.sqrt(10 ** (s.number("# dB") / 10) - 1))
    move = signal.lp2hp_zpk if "highpass" in s.text else signal.lp2lp_zpk
    zpk = move(*prototype(s, n, eps, [omega]), omega)
    b, a = signal.zpk2tf(*(signal.bilinear_zpk(*zpk, fs) if rate else zpk))
    b, a = s.function(b, a, bool(rate))
    s.evaluate(
        at(b, a, unit * where / rate[0]) if rate else signal.freqs(b, a, [unit * where])[1][0]
    )


def transform(s):
    (b, a), edges = s.given(), np.array(s.frequencies()[1:]) * (math.tau if "Hz" in s.text else 1)
    upright = bool(s.says("a lowpass filter", "bandpass"))
    if len(edges) == 2:
        width, centre = s.put("width", edges[1] - edges[0]), s.put("centre", edges.prod() ** 0.5)
        top = f"(s^2 + {centre**2:.4g})"
    else:
        width, top = s.put("edge", edges[0]), "s"
    width = s.kept("substitution", width)[0]
    sides = top, f"({width:.4g}{'s' * (len(edges) == 2)})"
    s.answers["substitution"] = s.choose("", "s → ", "S = ") + "/".join(sides[:: 2 * upright - 1])
    if len(edges) == 2:
        s.function(*(signal.lp2bp if upright else signal.lp2bs)(b, a, centre, width), False)
    else:
        s.function(*(signal.lp2lp if upright else signal.lp2hp)(b, a, width), False)


def bilinear(s):
    if "maps" in s.text:
        c = s.frequencies()[0] / math.tan(s.number("#π") * math.pi / 2)
    else:
        c = 2 / s.number("period of #")
    s.equation(*s.function(*signal.bilinear(*s.given(), s.put("constant", c) / 2), True))


def backward(s):
    period = s.kept("substitution", s.number("period of #"))[0]
    s.answers["substitution"] = s.choose("(1 - z^-1)/{}", "s = (z - 1)/({}z)").format(period)
    b, a, _ = signal.cont2discrete(s.given(), period, "backward_diff")
    s.equation(*s.function(b[0], a, True))


def sampled(s, amounts, q, scale):
    pairs = [(r, x) for r, x in zip(amounts, q, strict=True)]
    pairs += [(r.conjugate(), x.conjugate()) for r, x in pairs if x.imag]
    every = np.array([x for _, x in pairs])
    b = sum(scale * r * np.poly(np.delete(every, i)) for i, (r, _) in enumerate(pairs))
    return s.function(b * (abs(b) > 1e-9 * abs(b).max()), np.poly(every), True)


def amounts_at(b, p):
    return np.array([np.polyval(b, x) / np.polyval(np.polyder(np.poly(both(p))), x) for x in p])


def impulse(s):
    (b, a), period = s.given(), s.number("period of #")
    scale = s.choose(period, 1)
    if len(a) == 3 and a[1] ** 2 == 4 * a[2]:
        (p,) = s.roots("poles", -a[1] / 2).real
        first, second = s.put("residues", [b[0], np.polyval(b, p)])
        (q,) = s.roots("mapped_poles", math.exp(p * period)).real
        h = scale * np.array(
            [first, (first + second * period) * q]
        )  # two samples fix the numerator
        s.equation(*s.function(np.convolve(h, [1, -2 * q])[:2], np.poly([q, q]), True))
        return
    p = s.roots("poles", np.roots(a))
    amounts = s.roots("residues", amounts_at(b, p), free=False)
    q = s.roots("mapped_poles", np.exp(p * period), free=False)
    s.equation(*sampled(s, amounts, q, scale))


def impulse_design(s):
    (fs, *edges), rate = s.frequencies(), s.choose(None, 1)
    rate = rate or fs
    low, high = s.put("edges", math.tau * np.array(edges) * rate / fs)
    eps = s.put("epsilon", math.sqrt(10 ** (s.number("most # dB") / 10) - 1))
    attenuation, flat = s.number("least # dB"), "Butterworth" in s.text
    order = signal.buttord if flat else signal.cheb1ord
    (n,) = s.whole("order", order(low, high, 10 * math.log10(1 + eps**2), attenuation, True)[0])
    if flat:
        limits = low * eps ** (-1 / n), high * (10 ** (attenuation / 10) - 1) ** (-0.5 / n)
        low = s.put("cutoff", s.choose(*limits, sum(limits) / 2))
    _, p, k = signal.lp2lp_zpk(*prototype(s, n, 0 if flat else eps, [low]), low / rate)
    p = p[p.imag >= 0]
    sampled(s, s.kept("", amounts_at([k], p)), s.kept("", np.exp(p)), s.choose(1, rate))


def matched(s):
    (b, a), period = s.given(), s.number("period of #")
    q = s.roots("mapped_poles", np.exp(s.roots("poles", np.roots(a)) * period))
    w = s.roots("mapped_zeros", np.exp(np.roots(b) * period)) if len(b) > 1 else []
    spare = len(a) - len(b)
    ends = s.choose(spare, max(spare - 1, 0), 0)
    top = np.pad(np.atleast_1d(np.poly([*w, *[-1] * ends])), (s.choose(0, spare - ends), 0)).real
    bottom = np.poly(both(q)).real
    s.function(s.put("constant", b[-1] / a[-1] * bottom.sum() / top.sum()) * top, bottom, True)


def placement(s):
    (centre, width, fs), notch = s.frequencies(), "notch" in s.text
    theta = s.put("angle", math.tau * centre / fs, *s.choose((1, ""), (180 / math.pi, "°")))
    r = s.put("radius", s.choose(1 - math.pi * width / fs, math.exp(-math.pi * width / fs)))
    turn = np.exp([1j * theta, -1j * theta])
    b, a = np.poly(turn if notch else [1, -1]).real, np.poly(r * turn).real
    gain = 1 / abs(at(b, a, 0 if notch else theta))
    b, a = s.function(
        b * s.put("constant", gain if notch else s.choose(gain, (1 - r * r) / 2)), a, True
    )
    s.equation(b, a)
    if "width" in s.names:
        w, h = signal.freqz(b, a, 4096)
        level, middle = abs(h[0] if notch else abs(h).max()) / 2**0.5, w[abs(h).argmax()]
        low, high = (
            optimize.brentq(lambda x: abs(at(b, a, x)) - level, end, theta if notch else middle)
            for end in (0, math.pi)
        )
        s.put("width", (high - low) * fs / math.tau)


def opamp(s):
    (b, a), c = s.given(), s.number("# nF") * 1e-9
    w = s.put("natural", math.sqrt(a[2]))
    q = s.put("Q", w / a[1])

    def part(name, value):
        units = [(1e9, " nF"), (1e6, "uF"), (1, "")] if name[0] == "C" else [(1e-3, "k"), (1, " Ω")]
        return s.put(name, value, *s.choose(*units))

    if "equal-component" in s.text:
        part("R", 1 / (w * c))
        gain = s.put("G", 3 - 1 / q)
        part("R4", 1e4 * (gain - 1))
        s.put("k", 1 / gain)
    elif "biquad" in s.text:
        part("R3", q * part("R", 1 / (w * c)))
    elif "bandpass" in s.text:
        feedback = part("R3", 2 * q / (w * c))
        part("R2", 1 / (w * w * c * c * feedback - 1 / part("R1", feedback * a[1] / -b[0] / 2)))
    elif "multiple-feedback" in s.text:
        part("R", 1 / (w * math.sqrt(c * part("C2", c / 9 / q**2))))
    elif "lowpass" in s.text:
        feedback = part("C1", 4 * q * q * c)
        part("R", s.rng.choice([1 / (w * math.sqrt(c * feedback)), 1 / (2 * q * w * c)]))
    else:
        grounded = part("R2", 2 * q / (w * c))
        part("R1", s.rng.choice([1 / (w * w * c * c * grounded), 1 / (2 * q * w * c)]))


def ladder(s):
    n, ohms, edges = int(s.number("order #")), s.number("# Ω"), math.tau * np.array(s.frequencies())
    _, p, k = signal.cheb1ap(n, s.number("# dB")) if "ripple" in s.text else signal.buttap(n)
    reflected = np.poly(1j * np.cos(np.arange(1, 2 * n, 2) * np.pi / 2 / n) * ("ripple" in s.text))
    top, bottom, g = (np.poly(p) + reflected).real, (np.poly(p) - reflected).real[1:], []
    for _ in range(n):  # the continued fraction
        g.append(top[0] / bottom[0])
        rest = (top - g[-1] * np.append(bottom, 0))[1:]
        top, bottom = bottom, rest[1:]
    g = s.put("prototype", g)
    width = s.put("edge", edges[0]) if len(edges) == 1 else s.put("width", edges[1] - edges[0])
    centre = len(edges) == 2 and s.put("centre", edges.prod() ** 0.5)
    found = {"C": [], "L": []}
    for k, value in enumerate(g):
        shunt = k % 2 == ("series" in s.text)
        kind, size = "LC"[shunt], value / width
        if s.says("highpass", "bandstop"):
            kind, size = "CL"[shunt], 1 / (value * width)
        size *= ohms if kind == "L" else 1 / ohms
        found[kind].append(size)
        if centre:
            found["CL"[kind == "C"]].append(1 / (size * centre**2))
    s.put("capacitances", found["C"], *s.choose((1e9, " nF"), (1e6, " µF"), (1, "")))
    s.put("inductances", found["L"], *s.choose((1e3, " mH"), (1e6, "uH"), (1, " H")))


def structures(s):
    b, a = s.given()
    w, flip = s.choose("w", "v", "d"), -1 if s.slip == "equations" else 1

    def section(b, a, source, state, output):
        inner = f"{state}[n] = {source}[n] {s.terms(-flip * np.real(a[1:]), state, 1)}"
        return f"{inner}; {output}[n] = {s.terms(b, state)}"

    if "parallel" in s.text:
        p = s.roots("poles", np.roots(a)).real
        c = s.put("constant", b[2] / a[2])
        r = s.roots("residues", amounts_at(b, p) / p, free=False)
        lines = [section([r[i]], [1, -p[i]], "x", f"{w}{i + 1}", f"y{i + 1}") for i in (0, 1)]
        text = "; ".join([*lines, f"y[n] = y_1[n] + y_2[n] {s.terms([c], 'x')}"])
    elif "cascade" in s.text:
        p, z = (s.roots(name, np.roots(c)) for name, c in (("poles", a), ("zeros", b)))
        tops, bottoms = (
            [np.poly(both([x])) for x in sorted(roots, key=np.imag)][:: s.choose(1, -1)]
            for roots in (z, p)
        )
        ends = ("x", f"{w}1", "u"), ("u", f"{w}2", "y")
        text = "; ".join(section(tops[i], bottoms[i], *ends[i]) for i in (0, 1))
    else:
        b, a = s.put("numerator", b / a[0]), np.append(1, s.put("denominator", a[1:] / a[0]))
        text = section(b, a, "x", w, "y")
        if "transposed" in s.text:
            now, before = s.choose(("[n]", "[n-1]"), ("[n+1]", "[n]"))
            x, y = [s.terms([c], "x") for c in b], [s.terms([-flip * c], "y") for c in a]
            text = f"y[n] = {x[0]} + {w}1{before}; {w}1{now} = {x[1]} {y[1]} + {w}2{before}; "
            text += f"{w}2{now} = {x[2]} {y[2]}"
        elif "form I." in s.text:
            text = f"y[n] = {s.terms(b, 'x')} {s.terms(-flip * a[1:], 'y', 1)}"
        s.whole("multipliers", 5)
        s.whole("delays", 4 if "form I." in s.text else 2)
    s.answers["equations"] = text


def fixed(s):
    b, a = s.given()
    shift = s.whole("shift", abs(a[1:]).max() >= 1)[0] if "shift" in s.names else 0
    places = int(s.number("Q#")) - shift
    b = s.whole("numerator", np.round(b * 2.0**places))
    a = s.whole("denominator", np.round(a[1:] * 2.0**places), s.choose(1, -1))
    if "output" in s.names:
        x, y = int(s.number(r"x\[0\] = #")), [0, 0]
        for c in b:
            y.append(int(c * x - a[0] * y[-1] - a[1] * y[-2]) >> places)
        s.whole("output", y[2:])


TOPICS = [analysis, cutoff, transform, bilinear, response, placement, opamp, impulse]
TOPICS += [impulse_design, backward, matched, ladder, structures, fixed]


def trials(count, start=0):
    """Yield (convention or slip, whether the marks were fair, problem, answers, marks)."""
    rng = random.Random(start)
    for seed in range(start, start + count):
        topic = TOPICS[seed % len(TOPICS)]
        problem = fl.tutor.problem(seed, topic.__name__, 1 + seed // len(TOPICS) % 3)
        names = [part.name for part in problem.parts]
        for way, slip in [*((way, None) for way in CONVENTIONS), *(("", name) for name in names)]:
            student = Student(problem, way, slip, rng)
            topic(student)
            answers = {n: student.answers[n] for n in names[-2 * ("only" in way) :]}
            marks = problem.mark(answers)
            lost = {v.name for v in marks if not v.score and v.name in answers}
            yield way or "one part wrong", lost == {slip} - {None}, problem, answers, marks
