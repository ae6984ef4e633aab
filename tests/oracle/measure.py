"""Hold one design of filtlib's, and one of scipy's, against the oracle."""

import math
import warnings

import numpy as np
from scipy import signal

import filtlib as fl
from tests.cases import SCIPY_NAMES
from tests.oracle import exact
from tests.oracle.ideal import Ideal, mp, step, warped

MOST_ORDER, MOST_STEP_ORDER, TICKS = 200, 60, 8


def design(case, **options):
    losses = case.ripple_db, case.attenuation_db
    spec = fl.Spec(case.passband, case.stopband, *losses, unit="Hz", fs=case.fs)
    return fl.design(spec, case.family, slack=case.slack, centre=case.centre, **options)


def scipy_design(case, output):
    scale = 1 if case.fs else 2 * math.pi
    edges = [np.squeeze(e) * scale for e in (case.passband, case.stopband)]
    name = SCIPY_NAMES[case.family]
    losses = case.ripple_db, case.attenuation_db
    return signal.iirdesign(*edges, *losses, not case.fs, name, output, case.fs)


def worst(errors):
    return float(np.nan_to_num(np.max(errors), nan=np.inf, posinf=np.inf))


class Trial:
    """The measurements of one `Case`. Each is an error, and is infinite for NaN."""

    def __init__(self, case):
        self.case, self.ideal, self.digital = case, Ideal(case), bool(case.fs)

    def miss(self, gain):
        """Return how far, in dB, the function `gain` of `exact.points` strays outside the mask."""
        passes, stops = self.ideal.critical
        db = gain(exact.points(passes + stops, self.digital))
        passed, stopped = db[: len(passes)], db[len(passes) :]
        over = [passed, -self.case.ripple_db - passed, stopped + self.case.attenuation_db]
        return worst(np.concatenate(over))

    def miss_of_roots(self, zeros, poles, gain):
        return self.miss(lambda at: exact.gain_of_roots(zeros, poles, gain, at))

    def miss_of_filter(self, f):
        gain = mp.ldexp(*f._zpk.gain)  # it may be too large for a float
        return self.miss_of_roots(f.zeros, f.poles, gain)

    def miss_of_coefficients(self, fractions):
        return self.miss(lambda at: exact.gain_of_coefficients(fractions, at))

    def miss_of_sos(self, sos):
        return self.miss_of_coefficients([(row[:3], row[3:]) for row in sos.tolist()])

    def nearest_doubles(self):
        """Return the ideal filter with each root rounded once: the best that doubles can hold."""
        zeros, poles, gain = self.ideal.zpk
        return [complex(z) for z in zeros], [complex(p) for p in poles], gain

    def delay_frequencies(self):
        """Return every edge, and frequencies across the passband and the transition, in Hz."""
        passes, fs = self.ideal.critical[0], self.case.fs
        chosen = passes[:: len(passes) // 12 + 1]
        hertz = [float(mp.atan(w) * fs / mp.pi if fs else w / (2 * mp.pi)) for w in chosen]
        edges = self.case.passband, self.case.stopband
        return np.concatenate([hertz, *edges, np.mean(edges, axis=0)])

    def delay(self, zpk, hertz):
        at = exact.points([warped(mp.mpf(f), self.case.fs) for f in hertz], self.digital)
        return exact.delay(zpk[1], len(zpk[0]), self.digital, at)

    def ticks(self):
        """Return three time steps: to show the first rise, the slowest ringing, and between."""
        poles = np.array(self.nearest_doubles()[1])
        rates = np.log(poles) if self.digital else poles
        fast, slow = 1 / abs(rates).max(), 0.5 / abs(rates.real).min()
        ticks = 2.0 ** np.round(np.log2(np.geomspace(fast, slow, 3)))
        return ticks.clip(1) if self.digital else ticks

    def step(self, zpk):
        zeros, poles = ([mp.mpc(root) for root in roots] for roots in zpk[:2])
        return np.array(step((zeros, poles, zpk[2]), self.digital, self.ticks().tolist(), TICKS))


def ours(trial):
    """Return filtlib's errors by name: against the ideal filter, and against its own roots."""
    f, ideal = design(trial.case), trial.ideal
    stored = f.zeros, f.poles, mp.ldexp(*f._zpk.gain)
    hertz = trial.delay_frequencies()
    delay, true_delay = f.group_delay(hertz), trial.delay(ideal.zpk, hertz)
    found = {
        "order": f.prototype_order - ideal.order,
        "miss": trial.miss_of_filter(f),
        "sos miss": trial.miss_of_sos(f.sos),
        "delay": worst(abs(delay / trial.delay(stored, hertz) - 1)),
        "ideal delay": worst(abs(delay / true_delay - 1)),
    }
    # Where a goal is missed, ask whether any filter held in doubles could have been expected to.
    if found["ideal delay"] > 1e-8:
        found["floor delay"] = worst(
            abs(trial.delay(trial.nearest_doubles(), hertz) / true_delay - 1)
        )
    if ideal.order <= MOST_STEP_ORDER:
        y, true_y = f.step(np.outer(trial.ticks(), range(1, TICKS + 1))), trial.step(ideal.zpk)
        found["ideal step"] = worst(abs(y - true_y))
        if found["ideal step"] > 1e-9:
            found["step"] = worst(abs(y - trial.step(stored)))
            found["floor step"] = worst(abs(trial.step(trial.nearest_doubles()) - true_y))
    return found


def scipys(trial):
    """Return scipy's errors by name, infinite where it raises. It has no `slack` or `centre`."""
    case, found = trial.case, {}

    def attempt(name, measure):
        try:
            with warnings.catch_warnings(), np.errstate(all="ignore"):
                warnings.simplefilter("ignore")
                found[name] = measure()
        except (ArithmeticError, ValueError, IndexError):
            found[name] = math.inf

    def delay():
        hertz = trial.delay_frequencies()
        _, samples = signal.group_delay(signal.zpk2tf(*zpk), hertz, fs=case.fs)
        return worst(abs(samples / trial.delay(zpk, hertz) - 1))

    def step():
        times = np.outer(trial.ticks(), range(TICKS + 1))
        y = [signal.step(zpk, T=t)[1][1:] for t in times]
        return worst(abs(y - trial.step(zpk)))

    attempt("zpk", lambda: scipy_design(case, "zpk"))
    zpk = found.pop("zpk")
    if zpk is math.inf or not np.isfinite(zpk[2]) or not zpk[2]:
        return dict.fromkeys(["miss", "sos miss", "polynomial miss"], math.inf)
    order = len(zpk[1]) // len(case.passband)
    found["order"] = order - Ideal(case._replace(centre=None)).order
    attempt("miss", lambda: trial.miss_of_roots(*zpk))
    attempt("sos miss", lambda: trial.miss_of_sos(signal.zpk2sos(*zpk, analog=not case.fs)))
    attempt("polynomial miss", lambda: trial.miss_of_coefficients([signal.zpk2tf(*zpk)]))
    if case.fs:
        attempt("delay", delay)
    elif order <= MOST_STEP_ORDER:
        attempt("step", step)
    return found
