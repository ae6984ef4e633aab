"""A lowpass filter is given: change its band."""

from dataclasses import replace

from ...errors import SpecError, one_of
from ...filter import Filter
from ...pipeline import RADIANS
from ...spec import band_edges
from ...transforms import steps
from ...typeset.draft import Draft
from ...typeset.expression import parse
from ...typeset.writer import Writer
from ...units import Edges, FrequencyAxis, real_number
from ..notation import TRANSFORMING, letters
from ..solution.document import Solution, continued, finished
from ..working.algebra import line
from ..working.frequencies import LETTERS, give_in_radians, magnitude
from ..working.substituting import Rule, worked
from ..working.writing import answer
from . import given as question
from . import spectral
from .discretising import METHODS, MOST_SAMPLED, discretise
from .images import Map, images
from .outline import Outline

#: For each band, what takes the place of S, and why.
RULES = {
    "lowpass": (
        Rule([[1, 0]], [[0, "omega_c"]], "s"),
        "This stretches the frequency axis, so that {edge} moves to $<omega_c>$.",
    ),
    "highpass": (
        Rule([[0, "omega_c"]], [[1, 0]], "s"),
        "This exchanges low and high frequencies, and moves {edge} to $<omega_c>$.",
    ),
    "bandpass": (
        Rule([[1, 0, "omega_0_squared"]], [["B"], [0, 1, 0]], "s"),
        """This moves zero frequency to the centre $<omega_0>$, and {edge} to both edges. It
        doubles the order.""",
    ),
    "bandstop": (
        Rule([["B"], [0, 1, 0]], [[1, 0, "omega_0_squared"]], "s"),
        """This moves infinite frequency, where the prototype attenuates most, to the centre
        $<omega_0>$. It moves {edge} to both edges, and doubles the order.""",
    ),
}
_QUADRATIC = r"""Set $S$ equal to a root $r$. That gives the equation
    $s^{{2}} - 2us + \omega_{{0}}^{{2}} = 0$ with $u = {}$, so each root becomes the two roots
    $u \pm d$. For the square root of a complex number, take the root of its magnitude, and half
    its angle."""
#: For each band, what becomes of a root.
MAPS = {
    "lowpass": Map(
        "Set $S$ equal to each root, and solve for $s$.", "omega_c*{0}", "1", "stays at infinity"
    ),
    "highpass": Map(
        "Set $S$ equal to each root, and solve for $s$.", "omega_c/{0}", "{0}", "maps to $s = 0$"
    ),
    "bandpass": Map(
        _QUADRATIC,
        "B*{0}/2",
        "1",
        "gives one at $s = 0$, and one that stays at infinity",
        doubles=True,
    ),
    "bandstop": Map(
        _QUADRATIC,
        "B/(2*{0})",
        "{0}",
        r"gives the pair $s = \pm j\omega_{0}$",
        "gives one at $s = 0$, and one at infinity",
        doubles=True,
    ),
}
#: Their formulas if the prototype's edge is not 1.
WITH_EDGE = {
    "lowpass": "omega_c*{0}/Omega_p",
    "highpass": "Omega_p*omega_c/{0}",
    "bandpass": "B*{0}/(2*Omega_p)",
    "bandstop": "Omega_p*B/(2*{0})",
}


def transform(
    h: Filter | str,
    band: str,
    edges: Edges,
    *,
    unit: str,
    fs: float | None = None,
    edge: float | None = None,
    method: str = "bilinear",
) -> Solution:
    """Return the worked change of a lowpass prototype into a filter of any band.

    Parameters
    ----------
    h : Filter or str
        The prototype, H(s) or H(z), of order 12 at most. What it does at `edge` moves to `edges`.
    band : str
        ``"lowpass"``, ``"highpass"``, ``"bandpass"`` or ``"bandstop"``.
    edges : float or (float, float)
        The new edge, or the two edges of a band.
    unit, fs
        Those of `edges`, and of the result. If they are digital, an H(s) is also made digital.
    edge : float, optional
        The prototype's edge. For H(s) it is in rad/s, and 1 by default. For H(z) it is in `unit`,
        and by default the half-power frequency.
    method : str
        How an H(s) is made digital, as for `discretise`. For ``"bilinear"``, `edges` are prewarped.

    Examples
    --------
    >>> transform("1/(s + 1)", "bandpass", (1, 4), unit="rad/s").filter.polynomials()
    (array([3., 0.]), array([1., 3., 4.]))
    >>> transform("(1 + z^-1)/2", "highpass", 1000, unit="Hz", fs=8000).filter.half_power.round(6)
    array([1000.])
    """
    axis, method = FrequencyAxis.checked(unit, fs), one_of("method", method, tuple(METHODS))
    given = question.read(h, "For the filter without the working, use filtlib.transforms.")
    if given.filter.digital and not axis.digital:
        raise SpecError(
            f"H(z) is digital, but edges in {axis.unit} with no sampling rate are those of an "
            "analog filter. Give them in rad/sample, or in Hz with the sampling rate."
        )
    if given.filter.fs and axis.fs and given.filter.fs != axis.fs:
        raise SpecError(
            f"fs={axis.fs:g} is not the sampling rate of this filter, which is "
            f"{given.filter.fs:g} Hz. A change of band keeps the rate, so give that one."
        )
    if method != "bilinear" and (given.filter.digital or not axis.digital):
        raise SpecError(
            f"method={method!r} says how an H(s) is made digital. Leave it out, or give H(s) with "
            "digital edges."
        )
    band, limits = band_edges(axis, edges, band)
    with question.within_range():
        if given.filter.digital:
            return spectral.change_band(given, band, limits, axis, edge)
        (old,) = RADIANS.edges("edge", 1 if edge is None else real_number("edge", edge))
        analog = _analog(given, band, limits, axis, old, method)
    if not axis.digital:
        return analog
    most = MOST_SAMPLED if method == "impulse" else question.MOST_ORDER
    if (order := analog.filter.order) > most:
        raise SpecError(
            f"The {band} filter has order {order}, past the limit of {most} for working "
            f"{METHODS[method]} by hand. Take a few sections of the prototype at a time."
        )
    digital = discretise(analog.filter, method, fs=axis.fs)
    first, *others = digital.steps
    digital = replace(digital, steps=(replace(first, title="From analog to digital"), *others))
    title = f"From a lowpass prototype to a digital {band} filter, by {METHODS[method]}"
    return continued(title, analog, digital)


def _analog(
    given: question.Given,
    band: str,
    limits: tuple[float, ...],
    axis: FrequencyAxis,
    edge: float,
    method: str,
) -> Solution:
    """Work the analog filter: the answer, or if `axis` is digital the one that is converted."""
    prototype = (
        given.filter if edge == 1 else steps.to_lowpass(given.filter, 1 / edge, unit="rad/s")
    )
    wanted, unit = limits, axis.unit
    if axis.digital:
        wanted = tuple(map(axis.analog if method == "bilinear" else axis.unwarped, limits))
        unit = "rad/s"
    result = getattr(steps, f"to_{band}")(prototype, wanted, unit=unit)
    (rule, reason), roots = RULES[band], MAPS[band]
    w = Draft(TRANSFORMING)
    if axis.digital:  # the analog filter is what is given to the second half
        w.symbols |= letters(beta=r"\check{b}", alpha=r"\check{a}", b=r"\tilde{b}", a=r"\tilde{a}")
    w.step("What is given")
    w.say(
        f"""Turn this prototype into a {"digital " * axis.digital}{band} filter. We call the
        prototype's variable $S$."""
    )
    parts = question.state(w, given, "H_LP(S)", question.stays_whole(given, result))
    question.expect_lowpass(w, Outline.of(given.filter).kind, band)
    if edge != 1:
        w.say("Its passband edge is")
        w.give("Omega_p", edge, "rad/s")
        rule = rule._replace(above=[["Omega_p"], *rule.above])
        roots = roots._replace(formula=WITH_EDGE[band])
    where = "1 rad/s" if edge == 1 else "$<Omega_p>$"

    w.step("The substitution")
    _edges(w, limits, axis, method)
    w.say(f"For a {band} filter, replace $S$ by")
    w.substitute(f"S = {rule.ratio}")
    w.result()
    w.say(reason.format(edge=where))

    fractions = worked(w, parts, rule, "The analog filter" if axis.digital else "The answer")
    answer(w, fractions, result)
    level = magnitude(given.filter, edge / given.filter.axis.radians)
    if 1e-4 < level < 1e4:
        w.say(
            f"""Its gain at {"each" if limits[1:] else "the"} edge is that of the prototype at
            {where}, which is {level:.4g}."""
        )
    if not axis.digital:
        mean = Writer(w.symbol)(parse(roots.formula.format("r")))
        images(w, given, parts, roots._replace(why=roots.why.format(mean)), "S")
    return finished(f"From a lowpass prototype to a {band} filter", w, result)


def _edges(w: Draft, limits: tuple[float, ...], axis: FrequencyAxis, method: str) -> None:
    tags = ("1", "2") if limits[1:] else ("c",)
    if axis.fs:
        w.say("The sampling rate is")
        w.give("f_samp", axis.fs, "Hz")
    w.say("The edges of the band are" if limits[1:] else "The new edge is")
    for tag, edge in zip(tags, limits, strict=True):
        if axis.digital:
            give_in_radians(w, axis, tag, edge)
        else:
            w.give(f"{LETTERS[axis.unit]}_{tag}", edge, axis.unit)
    rate, formula = "f_samp*" * bool(axis.fs), ""
    if axis.digital and not axis.fs:
        w.say("No sampling rate is given, so take the sampling period as 1 s.")
    if axis.digital and method == "bilinear":
        w.say("The bilinear transformation will warp the frequency axis, so prewarp each edge.")
        formula = f"2*{rate}tan(theta_#/2)"
    elif axis.digital:
        w.say("This method has no prewarping. The analog frequency is the angle over the period.")
        formula = f"{rate}theta_#"
    elif axis.unit == "Hz":
        w.say("The variable $s$ is in rad/s, so convert from hertz.")
        formula = "2*pi*f_#"
    for tag in tags if formula else ():
        line(w, f"omega_{tag} = {formula.replace('#', tag)} # rad/s")
    if limits[1:]:
        w.work(
            """# The bandwidth is their difference, and the centre is their geometric mean.
            B = omega_2 - omega_1 # rad/s
            omega_0_squared = omega_1*omega_2"""
        )
