"""Judge each part of a design problem: against the problem, then against the student's own work."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...errors import SpecError
from ...numerics.roots import Floats, Zpk, mirrored, with_dc_gain
from ...spec import as_tuple
from ...style import FAMILIES
from ...transforms.substitution import bilinear
from ..checking.checker import check
from ..checking.recognise import doubling
from ..reading.answers import read
from ..reading.values import Value, read_values
from .candidates import Candidate, Route
from .closeness import ROUNDED, Written, doubt, near, one_of_each_pair, root_misses
from .forms import Numbers, one_part_wrong, one_wrong
from .marking import CARRIED, RIGHT, Finding, Work
from .orders import order_comment

MOST_ORDER = 40  # of a student's own, which is followed through

#: A way to list a design's poles: the stage that they are taken from, and a scale for them.
View = tuple[str, Callable[[Candidate], float]]


class DesignJudges:
    """The judges of one problem. `work["own"]` is the route with the student's mistakes in it."""

    def __init__(self, route: Route) -> None:
        self.route, self.spec, self.family = route, route.spec, route.family
        fs = self.spec.fs or 1
        # Analog frequencies here are for T = 1/fs. Other texts take T = 1 or T = 2.
        self.scales = [1.0, 1 / fs, 0.5 / fs] if self.spec.digital else [1.0]

    def _routes(self, work: Work) -> Iterator[tuple[Route, Finding]]:
        yield self.route, RIGHT
        if "own" in work:
            yield work["own"], CARRIED

    def _go_on(self, work: Work, **own: Any) -> None:
        """Let later parts follow from a mistake, if any design can."""
        route = replace(work.get("own", self.route), **own)
        with suppress(SpecError, ArithmeticError, ValueError):
            if all(route.order_for(m) <= MOST_ORDER for m in route.mappings) and route.usual:
                work["own"] = route

    def edges(self, text: str, work: Work) -> Finding:
        """Judge the prewarped edges, which may be for any period T."""
        mapping = self.route.mappings[0]
        wanted = np.sort([*mapping.passband, *mapping.stopband])
        typed = Numbers("rad/s", rising=True).read(text, wanted)
        numbers = np.array([value.number.real for value in typed])
        given = [*as_tuple(self.spec.passband), *as_tuple(self.spec.stopband)]
        unwarped = np.sort([self.spec.axis.unwarped(f) for f in given])

        def fits(edges: Sequence[float], scale: float) -> bool:
            return all(near(value, edge * scale) for value, edge in zip(typed, edges, strict=True))

        scale = float(np.exp(np.log(np.abs(numbers / wanted)).mean()))
        usual = next((k for k in self.scales if fits(wanted.tolist(), k)), None)
        flat = [k for k in (*self.scales, 1 / math.tau) if fits(unwarped.tolist(), k)]
        if usual or (not flat and 0 < scale < math.inf and fits(wanted.tolist(), scale)):
            work["scale"] = usual or scale
            return RIGHT
        work["scale"] = min(self.scales, key=lambda k: abs(math.log(k / (scale or 1))))
        own = dict(zip(sorted(given), (numbers / work["scale"]).tolist(), strict=True))
        count = len(mapping.passband)
        self._go_on(
            work, edges=(tuple(own[f] for f in given[:count]), tuple(own[f] for f in given[count:]))
        )
        if flat:
            reason = "These edges are not prewarped. Use ω = c tan(θ/2) for each edge θ."
            return Finding("wrong", reason, "prewarping forgotten")
        return Finding("wrong", "Check each edge θ in rad/sample, and use radians for tan(θ/2).")

    def epsilon(self, text: str, work: Work) -> Finding:
        """Judge the ripple factor."""
        value = _one_number(text)
        asked = self.route.asked(self.route.mappings[0])
        eps, power = math.exp(asked.log_eps), 1 + value.squared
        logs = [asked.log_eps, *(c.shape.log_eps for c in self.route.usual)]
        logs += [-asked.log_eps_s, asked.log_eps_s] * (self.family == "chebyshev2")
        if any(near(value, math.exp(power * log)) for log in logs):
            return RIGHT
        if value.number.real > 0:
            self._go_on(work, eps=value.number.real ** (1 / power))
        if near(value, eps**2):
            return Finding("wrong", "That is ε². Take its square root.", "square root forgotten")
        if near(value, math.sqrt(math.sqrt(1 + eps**2) - 1)):
            reason = "ε² belongs to the squared magnitude, so divide the decibels by 10, not by 20."
            return Finding("wrong", reason, "10·log and 20·log mixed up")
        return Finding("wrong", "The attenuation at the passband edge is 10 log₁₀(1 + ε²).")

    def stopband(self, text: str, work: Work) -> Finding:
        """Judge the prototype's stopband edge, which depends on the choice of centre."""
        value = _one_number(text, "rad/s")
        for route, finding in self._routes(work):
            if any(near(value, mapping.omega_s) for mapping in route.mappings):
                return finding
        if value.number.real > 1:
            self._go_on(work, omega_s=value.number.real)
        mapping = self.route.mappings[0]
        if near(value, 1 / mapping.omega_s):
            reason = "The ratio is upside down. The prototype's stopband edge is above 1."
            return Finding("wrong", reason, "ratio upside down")
        if any(near(value, mapping.to_prototype(edge)) for edge in mapping.stopband):
            reason = "Map both stopband edges, and use the smaller value, which is the stricter."
            return Finding("wrong", reason, "the less strict edge used")
        return Finding("wrong", "Map the stopband edges with the transformation for this band.")

    def order(self, text: str, work: Work) -> Finding:
        """Judge the order, which may be that of either centre."""
        given = _one_number(text.lower().removeprefix("order").removesuffix("order")).number.real
        for route, finding in self._routes(work):
            if any(given == route.order_for(mapping) for mapping in route.mappings):
                if "own" in work:
                    self._go_on(work, order=int(given))
                return finding
        if 1 <= given <= MOST_ORDER:
            self._go_on(work, order=math.ceil(given))
        return Finding("wrong", *order_comment(given, self.spec, self.family))

    def cutoff(self, text: str, work: Work) -> Finding:
        """Judge a Butterworth cut-off, which may be anywhere between its two limits."""
        value = _one_number(text, "rad/s")
        x = value.number.real
        if finding := self._cutoff_in_range(x, doubt(x, max(value.digits, 3)), work):
            return finding
        in_hz = self.spec.unit == "Hz" and self._cutoff_in_range(x * math.tau, 0.01 * x, work)
        width = work.get("own", self.route).mappings[0].width * work.get("scale", 1)
        radius = {"lowpass": x / width, "highpass": width / (x or 1)}.get(self.spec.band, x)
        if radius > 0:
            self._go_on(work, cutoff=radius)
        if near(value._replace(number=radius), 1):
            reason = "That is the passband edge. The cut-off is where the attenuation is 3.01 dB."
            return Finding("wrong", reason, "passband edge used as the cut-off")
        if in_hz:
            return Finding("wrong", "That is in Hz. Multiply it by 2π.", "Hz and rad/s mixed up")
        return Finding("wrong", "With this cut-off the filter misses one of the two band edges.")

    def _cutoff_in_range(self, x: float, allowed: float, work: Work) -> Finding | None:
        for route, finding in self._routes(work):
            for mapping in route.mappings:
                radii = [abs(c.prototype.poles[0]) for c in route.usual if c.mapping == mapping]
                for to_box in self._cutoffs(mapping.width, work):
                    low, high = sorted(map(to_box, (min(radii), max(radii))))
                    if low - allowed <= x <= high + allowed:
                        return finding
        return None

    def _cutoffs(self, width: float, work: Work) -> Iterator[Callable[[float], float]]:
        """Yield each way to turn the prototype's cut-off into the number that is written."""
        yield float
        if (power := {"lowpass": 1, "highpass": -1}.get(self.spec.band)) is not None:
            for scale in [work["scale"]] if "scale" in work else self.scales:
                yield partial(lambda radius, edge: edge * radius**power, edge=width * scale)

    def _views(self, work: Work) -> Iterator[View]:
        for scale in [work["scale"]] if "scale" in work else self.scales:
            yield "analog", partial(lambda _, k: k, k=scale)
        yield "prototype", lambda _: 1.0
        if self.family == "butterworth":  # with the cut-off at 1
            yield "prototype", lambda c: 1 / abs(c.prototype.poles[0])
        if self.family in ("chebyshev2", "elliptic"):  # with the stopband edge, or the middle, at 1
            power = -1 if self.family == "chebyshev2" else -0.5
            yield "prototype", lambda c: float(c.mapping.omega_s**power)
            yield "prototype", lambda c: math.exp(power * c.shape.log_omega_s)
        if self.spec.digital:
            yield "final", lambda _: 1.0

    def poles(self, text: str, work: Work) -> Finding:
        """Judge the poles of the prototype, of the analog filter or of the digital one."""
        values = read_values(text, range(2, 2 * MOST_ORDER + 1), unit="rad/s")
        typed, views = one_of_each_pair(values), list(self._views(work))

        def misses(view: View, candidate: Candidate, roots: Sequence[Value] = typed) -> Floats:
            return root_misses(
                roots, np.array(_stage(candidate, view[0]).poles) * view[1](candidate)
            )

        for route, finding in self._routes(work):
            for view in views:
                if reached := route.matching(partial(misses, view)):
                    work["reached"] = [reached]
                    return finding
        route = work.get("own", self.route)
        stable = [v._replace(number=complex(-abs(v.number.real), v.number.imag)) for v in typed]
        pairs = [(view, candidate) for view in views for candidate in route.usual]
        work["poles"] = mirrored(v.number for v in typed), pairs
        if any(np.abs(misses(*pair, stable)).max() <= 1 for pair in pairs):
            reason = "A stable filter takes the poles in the left half-plane."
            return Finding("wrong", reason, "right-half-plane poles")
        fewest = min((misses(*pair) for pair in pairs), key=lambda m: np.minimum(abs(m), 3).mean())
        if np.isinf(fewest).any():
            return Finding(
                "wrong", "The number of poles is not right for the order.", "a pole missing"
            )
        reason = "These are not the poles of this design. Check their formula."
        return one_part_wrong(typed, fewest) or Finding("wrong", reason)

    def function(self, text: str, work: Work) -> Finding:
        """Judge the transfer function."""
        answer = read(text, self.spec)
        written, rippling = Written(answer), self.family in ("chebyshev1", "elliptic")
        order = answer.filter.order // doubling(self.spec)
        forms = [lambda c: c, *[Candidate.with_unit_dc_gain] * (rippling and order % 2 == 0)]
        routes = list(self._routes(work))
        lowest = max(map(self.route.order_for, self.route.mappings))
        too_high = Finding(
            "carried",
            "This meets the specification. Its high order costs only the marks for the order.",
            forfeits=("order", f"Your transfer function has order {order}. A lower order will do."),
        )
        if lowest < order <= MOST_ORDER:
            routes.append((replace(self.route, order=order), too_high))
        for route, finding in routes:
            for form in forms:
                if route.matching(partial(lambda c, f: written.misses(f(c).final()), f=form)):
                    exact = finding != RIGHT or check(text, self.spec, text="ch7")
                    return finding if exact else Finding("right", f"Right. {ROUNDED}")
        if any(np.abs(written.misses(zpk)).max() <= 1 for zpk in self._from_own_poles(work)):
            return CARRIED
        report = check(text, self.spec, text="ch7", family=self.family)
        if report.passed:
            return too_high if order > lowest else RIGHT
        likely = [*work.get("reached", []), *(c for route, _ in routes for c in route.usual)]
        for candidate in (form(c) for c in likely for form in forms):
            if number := written.odd_number(candidate.final()):
                return one_wrong(f"the {number}")
        if check(answer.filter, self.spec, text="ch7").passed:
            title = FAMILIES[self.family].title
            reason = f"This meets the specification, but it is not in the {title} family."
            return Finding("wrong", reason, "wrong family")
        slip = report.hints[0].split(".")[0].split(",")[0].split(":")[0] if report.hints else ""
        return Finding("wrong", " ".join([str(report).splitlines()[0], *report.hints]), slip)

    def _from_own_poles(self, work: Work) -> Iterator[Zpk]:
        """Yield each filter that the student's own poles may rightly lead to."""
        typed, pairs = work.get("poles", ((), ()))
        for (stage, scale), candidate in pairs if all(typed) else ():
            zeros, poles, gain = _stage(candidate, stage)
            own = [pole / scale(candidate) for pole in typed]
            ways = [Zpk(zeros, own, gain)]
            if all(zeros) and stage != "final":
                level = gain.times(zeros, poles)  # at DC, which is kept or made 1
                ways += [with_dc_gain(zeros, own, abs(float(level))), with_dc_gain(zeros, own)]
            for zpk in ways:
                if stage == "prototype":
                    yield candidate._replace(prototype=zpk).final()
                elif stage == "analog" and self.spec.digital:
                    yield bilinear(zpk, 2 * (self.spec.fs or 1))
                else:
                    yield zpk


def _one_number(text: str, unit: str = "") -> Value:
    return Numbers(unit).read(text, [0.0])[0]


def _stage(candidate: Candidate, name: str) -> Zpk:
    if name == "prototype":
        return candidate.prototype
    return candidate.analog() if name == "analog" else candidate.final()
