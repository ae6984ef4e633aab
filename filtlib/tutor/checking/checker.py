"""Judge any filter against a specification."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import SpecError
from ...families import family_name
from ...filter import Filter
from ...numerics.extremes import summit, tolerance, worst
from ...spec import Spec
from ...style import FAMILIES
from ...units import real_number
from ..notation import Notation, notation_of
from ..reading.answers import read
from .gains import DC_CONVENTION, normalised_at_dc
from .recognise import centres, doubling, families, is_of, lowest_order
from .report import Report, from_the_peak
from .slips import hints


def check(
    filter: Any,
    spec: Spec,
    *,
    tolerance_db: float | None = None,
    text: str | Notation | None = None,
    family: str | None = None,
    lowest_order: bool = False,
) -> Report:
    """Return the verdict on `filter`: its worst case in each whole band, and the likely slip.

    Parameters
    ----------
    filter : Filter, tuple, array, sympy expression or str
        A `Filter`; scipy's ``(b, a)``, ``(z, p, k)`` or array of sections; or a formula in s
        (rad/s) or z, from sympy or typed.
    spec : Spec
        What it must meet. The passband may not rise above ``spec.peak_db``, which is usually 0 dB.
    tolerance_db : float, optional
        How far a limit may be missed, to allow for rounded coefficients. The default is 0.02 dB,
        or half of ``spec.ripple_db`` if that is less.
    text : str or Notation, optional
        As in `explain`. If that text gives its prototypes a gain of 1 at DC, as ``"ch7"`` does,
        that form is accepted too, and its attenuations are measured from its peak.
    family : str, optional
        A filter of any other family fails.
    lowest_order : bool
        A filter fails if its family can do with a lower order. Either centre's order will do.

    Examples
    --------
    >>> spec = Spec(10, 100, ripple_db=3.0103, attenuation_db=40, unit="rad/s")
    >>> check("100/(s^2 + 14.14s + 100)", spec)
    <Report: passed, ripple 3.009 dB, attenuation 40 dB>
    >>> check("100/(s^2 + 14.14s + 100)", spec.replace(unit="Hz")).hints[0][:27]
    'Hz and rad/s were mixed up:'
    """
    if not isinstance(spec, Spec):
        raise SpecError(f"spec={spec!r:.80} must be a Spec. Write check(filter, Spec(...)).")
    allowed = tolerance(spec) if tolerance_db is None else real_number("tolerance_db", tolerance_db)
    if allowed < 0:
        raise SpecError(f"tolerance_db={allowed:g} is negative. Give 0 for no allowance.")
    family = None if family is None else family_name(family)
    unit_dc_gain, answer = notation_of(text).unit_dc_gain, read(filter, spec)
    with np.errstate(all="ignore"):
        report = Report(answer.filter, spec, allowed, worst(answer.filter, spec))
        if unit_dc_gain and not report.passed and normalised_at_dc(answer.filter, spec):
            report = from_the_peak(report)
        unmet = tuple(_unmet(answer.filter, spec, family, lowest_order)) if report.stable else ()
        if not report.passed:
            report = replace(report, _unmet=unmet)
            found = hints(answer, spec)
            found = tuple(h for h in found if not (unit_dc_gain and h.startswith(DC_CONVENTION)))
            return replace(report, hints=found, notes=report.notes + _clues(report) * (not found))
        lower, notes = _lower_order(answer.filter, spec)
        notes = report.notes + notes + _overshoot(report)
        return replace(report, lower_order=lower, notes=notes, _unmet=unmet)


def _unmet(filter: Filter, spec: Spec, family: str | None, lowest: bool) -> Iterator[str]:
    """Yield what is amiss with the filter's family and its order, if they were asked for."""
    if family and not is_of(filter, spec, family):
        yield f"it is not in the {FAMILIES[family].in_sentence} family"
    if lowest:
        kinds = [family] if family else families(filter, spec) or ["elliptic"]
        orders = [
            lowest_order(spec, kind, c) or filter.order for kind in kinds for c in centres(spec)
        ]
        if filter.order > max(orders):
            yield f"its order is {filter.order}, and {min(orders)} will do"


def _lower_order(filter: Filter, spec: Spec) -> tuple[int | None, tuple[str, ...]]:
    kinds = families(filter, spec)
    orders = [(lowest_order(spec, family), family) for family in kinds or ["elliptic"]]
    if not all(order and order < filter.order for order, _ in orders):
        return None, ()
    order, family = orders[0]
    note = f"A lower order would do: {order} in place of {filter.order}"
    note += f", in the {FAMILIES[family].in_sentence} family"
    if doubling(spec) == 2 and lowest_order(spec, family, "passband") == filter.order:
        note += ", by centring the band on the stopband edges"
    return order, (f"{note}.",)


def _clues(report: Report) -> tuple[str, ...]:
    """Return what is certain about a failure that no known slip accounts for."""
    filter, spec = report.filter, report.spec
    if not filter.stable:
        poles = filter.poles[filter.poles.imag >= 0]
        pole = poles[np.argmax(np.abs(poles) if spec.digital else poles.real)]
        place = f"{pole.real + 0.0:.5g}" + (f" ± j{pole.imag:.5g}" if pole.imag else "")
        if spec.digital:
            return (f"The pole at z = {place} is not inside the unit circle.",)
        return (f"The pole at s = {place} is not in the left half-plane.",)
    if -0.1 < report.margin_db < 0:
        return ("The error is small. If you rounded intermediate results, keep more digits.",)
    # No filter is sharper than the elliptic one of its order, even at one edge of a band.
    least = lowest_order(spec, "elliptic") or 0
    if len(filter.zeros) <= filter.order < least / doubling(spec):
        return (f"No filter of order {filter.order} can meet this specification.",)
    return ()


def _overshoot(report: Report) -> tuple[str, ...]:
    """Warn of a peak between the bands, where the specification says nothing."""
    top = summit(report.filter)
    if top.db < max(report.peak_db, 0) + 0.1:
        return ()
    return (
        f"Between the bands the gain peaks at {top.db:+.2f} dB, at {top.at:.5g} "
        f"{report.spec.unit}. The specification allows that, but the filter will ring there.",
    )
