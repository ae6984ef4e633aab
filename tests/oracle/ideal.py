"""The filter that a specification asks for, by the textbook formulas as they stand, in mpmath."""

from functools import cached_property

import mpmath

mp = mpmath.mp.clone()
mp.dps = 50


def warped(f, fs):
    """Return a frequency in Hz as rad/s, or as tan(theta/2) if there is a sampling rate."""
    return mp.tan(mp.pi * f / fs) if fs else 2 * mp.pi * f


def period_ratio(k):
    """Return K'(k)/K(k)."""
    return mp.agm(1, mp.sqrt(1 - k * k)) / mp.agm(1, k)


def modulus(ratio):
    """Return the k whose `period_ratio` is `ratio`."""
    return mp.kfrom(q=mp.exp(-mp.pi * ratio))


class Ideal:
    """The lowest order for a `Case`, and the unrounded filter of that order."""

    def __init__(self, case):
        self.case, self.inverted = case, case.band in ("highpass", "bandstop")
        self.passband = [warped(f, case.fs) for f in case.passband]
        self.stopband = [warped(f, case.fs) for f in case.stopband]
        centres = {"passband": mp.fprod(self.passband), "stopband": mp.fprod(self.stopband)}
        if len(self.passband) == 1:
            self.centre_squared = mp.zero
        elif case.centre:
            self.centre_squared = centres[case.centre]
        else:  # search for the best, so as not to take on trust that it is the inner pair's
            a, b = centres.values()
            tried = [a * (b / a) ** (mp.mpf(i) / 8) for i in range(-4, 13)]
            self.centre_squared = max(tried, key=lambda c: self._edges(c)[1])
        self.width, self.edge = self._edges(self.centre_squared)
        self.eps, self.eps_s = (
            mp.sqrt(10 ** (mp.mpf(db) / 10) - 1) for db in (case.ripple_db, case.attenuation_db)
        )
        forward, self._back = {
            "butterworth": (mp.log, mp.exp),
            "elliptic": (lambda x: period_ratio(1 / x), lambda y: 1 / modulus(y)),
        }.get(case.family, (mp.acosh, mp.cosh))
        self._losses, self._transition = forward(self.eps_s / self.eps), forward(self.edge)
        self.order = int(mp.ceil(self._losses / self._transition))

    def _edges(self, centre_squared):
        """Return the width that maps to 1, and the prototype's stopband edge."""
        passes = [abs(w * w - centre_squared) / w for w in self.passband]
        stops = [abs(w * w - centre_squared) / w for w in self.stopband]
        if self.inverted:
            return min(passes), min(passes) / max(stops)
        return max(passes), min(stops) / max(passes)

    @cached_property
    def achieved(self):
        """The prototype's eps, eps_s, passband edge and stopband edge, with the slack spent."""
        if self.case.slack in ("attenuation", "ripple"):
            ratio = self._back(self.order * self._transition)
            eps = self.eps if self.case.slack == "attenuation" else self.eps_s / ratio
            return eps, eps * ratio, mp.one, self.edge
        ratio = self._back(self._losses / self.order)
        start = mp.one if self.case.slack == "stopband" else self.edge / ratio
        return self.eps, self.eps_s, start, start * ratio

    @cached_property
    def _nodes(self):
        """Where the passband's ripple peaks and dips, in turn, from its edge at 1 down to 0."""
        n, (_, _, start, stop) = self.order, self.achieved
        if self.case.family != "elliptic":
            return [mp.cospi(mp.mpf(i) / (2 * n)) for i in range(n)]
        m = (start / stop) ** 2
        quarter, q = mp.ellipk(m), mp.qfrom(m=m)
        return [mp.ellipfun("cd", i * quarter / n, q=q).real for i in range(n)]

    def _prototype(self):
        """Return zeros, poles (those on or above the real axis) and the gain at zero frequency."""
        n, family, (eps, eps_s, start, stop) = self.order, self.case.family, self.achieved
        turns = [mp.mpf(i) / n for i in range(1, n + 1, 2)]
        if family == "butterworth":
            poles = [start / mp.root(eps, n) * mp.expjpi((1 + u) / 2) for u in turns]
        elif family == "chebyshev1":
            v = mp.asinh(1 / eps) / n
            poles = [start * mp.j * mp.cos(mp.pi * u / 2 - mp.j * v) for u in turns]
        elif family == "chebyshev2":
            v = mp.asinh(eps_s) / n
            poles = [stop * mp.j / mp.cos(mp.pi * u / 2 + mp.j * v) for u in turns]
        else:
            m, m1 = (start / stop) ** 2, (eps / eps_s) ** 2
            # The incomplete integral F(atan(1/eps), 1 - m1), in Carlson's form.
            v = mp.elliprf(eps**2, eps**2 + m1, 1 + eps**2) / (n * mp.ellipk(m1))
            quarter, q = mp.ellipk(m), mp.qfrom(m=m)
            poles = [start * mp.j * mp.ellipfun("cd", (u - mp.j * v) * quarter, q=q) for u in turns]
        if n % 2:
            poles[-1] = mp.mpc(poles[-1].real)
        notched, rippling = (
            family in ("chebyshev2", "elliptic"),
            family in ("chebyshev1", "elliptic"),
        )
        zeros = [mp.j * stop / x for x in self._nodes[1::2]] if notched else []
        return zeros, poles, 1 / mp.sqrt(1 + eps**2) if rippling and n % 2 == 0 else mp.one

    def _images(self, root):
        """Return the values of s at which the prototype's variable is `root`."""
        total = self.width / root if self.inverted else self.width * root
        if not self.centre_squared:
            return [total]
        spread = mp.sqrt(total * total - 4 * self.centre_squared)
        return [(total + spread) / 2, (total - spread) / 2]

    @cached_property
    def zpk(self):
        """All the zeros and poles, in s or in z, and the gain."""
        zeros, poles, level = self._prototype()
        zeros, poles = (r + [x.conjugate() for x in r if x.imag] for r in (zeros, poles))
        centre = mp.j * mp.sqrt(self.centre_squared)
        far = {"highpass": [centre], "bandpass": [0 * centre], "bandstop": [centre, -centre]}
        far = far.get(self.case.band, []) * (len(poles) - len(zeros))
        zeros, poles = ([s for x in r for s in self._images(x)] for r in (zeros, poles))
        zeros += far
        middle = {"bandpass": centre, "highpass": None}.get(self.case.band, mp.zero)
        if self.case.fs:
            zeros, poles = ([(1 + s) / (1 - s) for s in r] for r in (zeros, poles))
            zeros += [mp.mpc(-1)] * (len(poles) - len(zeros))
            middle = -1 if middle is None else (1 + middle) / (1 - middle)
        if middle is not None:
            level *= mp.fprod(middle - p for p in poles) / mp.fprod(middle - z for z in zeros)
        return zeros, poles, level.real

    def _frequencies(self, omegas):
        return [abs(s.imag) for x in omegas for s in self._images(mp.j * x)]

    @cached_property
    def critical(self):
        """Warped frequencies in the passband and in the stopband: edges, peaks, dips and more."""
        _, _, start, stop = self.achieved
        between = [mp.mpf(x) for x in (1e-9, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999)]
        passes, stops = [start * x for x in between], [stop / x for x in between[::3]]
        if self.case.family != "butterworth":  # without ripple, the nodes crowd where poles do
            passes += [start * x for x in self._nodes]
        if self.case.family in ("chebyshev2", "elliptic"):
            stops += [stop / x for x in self._nodes[::2]]
        return (
            self.passband + self._frequencies(x for x in passes if x <= 1),
            self.stopband + self._frequencies(x for x in stops if x >= self.edge),
        )
