"""From a specification to a filter: prototype, band transformation, bilinear transformation."""

import math
from typing import NamedTuple

from .errors import SpecError, one_of
from .families import MODULES, exact_order, family_name, make_prototype, max_order, use_margin
from .families.shape import Shape, log_epsilon, loss_db, rounded_up
from .families.trial import attenuations
from .filter import Filter
from .numerics.guard import guarded
from .numerics.roots import Zpk
from .spec import Spec
from .transforms.edges import CENTRES, Mapping, map_edges
from .transforms.impulse import impulse_invariance, require_sampled_band, warn_of_aliasing
from .transforms.substitution import bilinear, to_band
from .units import FrequencyAxis, whole_number

__all__ = ["CENTRES", "SLACKS", "Design", "design", "exact_order", "map_edges", "trace"]

SLACKS = ("attenuation", "ripple", "stopband", "passband")
METHODS = ("bilinear", "impulse")
RADIANS = FrequencyAxis("rad/s", None)


class Design(NamedTuple):
    """A filter, with the quantities found on the way to it."""

    spec: Spec
    family: str
    slack: str
    mapping: Mapping
    asked: Shape
    exact_order: float
    order: int
    shape: Shape  # what the whole order achieves
    stretch: float  # how far past 1 the prototype's passband ends
    guard_db: float  # how far inside the mask the design stays, to allow for rounding: mostly 0
    stages: tuple[Zpk, Zpk]  # of `prototype` and `analog`
    filter: Filter
    method: str = "bilinear"

    @property
    def prototype(self) -> Filter:
        """The lowpass filter with its passband edge at 1 rad/s."""
        return Filter(self.stages[0], RADIANS, self.family, "lowpass")

    @property
    def analog(self) -> Filter:
        """The prototype moved to the band, before any bilinear transformation."""
        return Filter(self.stages[1], RADIANS, self.family, self.spec.band)

    @property
    def ripple_db(self) -> float:
        """The passband ripple achieved, measured from the peak."""
        return loss_db(self.shape.log_eps)

    @property
    def attenuation_db(self) -> float:
        """The stopband attenuation achieved, measured from the peak."""
        return loss_db(self.shape.log_eps_s)


def design(
    spec: Spec,
    family: str,
    *,
    slack: str = "attenuation",
    centre: str | None = None,
    prototype_order: int | None = None,
    method: str = "bilinear",
) -> Filter:
    """Return the filter of lowest order in `family` that meets `spec`.

    Parameters
    ----------
    spec : Spec
        What is asked.
    family : str
        ``"butterworth"``, ``"chebyshev1"``, ``"chebyshev2"``, ``"elliptic"``, ``"bessel"`` or
        ``"legendre"``, or scipy's name.
    slack : str
        The order is rounded up, so one quantity comes out better than asked while the other three
        are met exactly: ``"attenuation"``, ``"ripple"``, or the edge of the ``"stopband"`` or of
        the ``"passband"``.
    centre : str, optional
        A band filter is symmetric about the geometric mean of the ``"passband"`` or of the
        ``"stopband"`` edges. The default is the inner pair, which gives the lowest order.
    prototype_order : int, optional
        Forces the order, up to 200 (Bessel 50, Legendre 30). If it is too low, the quantity named
        by `slack` falls short.
    method : str
        How a digital filter is made from the analog one. ``"bilinear"`` meets the specification
        exactly. ``"impulse"`` invariance does not prewarp, and gives an `AliasingWarning` if
        aliasing makes the filter miss.

    Examples
    --------
    >>> spec = Spec(50, 100, ripple_db=1, attenuation_db=40, unit="rad/s")
    >>> design(spec, "elliptic")
    <Filter: analog Elliptic lowpass, order 4>
    >>> design(spec, "butterworth", slack="ripple").gain_db([50, 100]).round(3)
    array([ -0.617, -40.   ])
    """
    found = trace(
        spec, family, slack=slack, centre=centre, prototype_order=prototype_order, method=method
    )
    if found.method == "impulse" and found.order >= rounded_up(found.exact_order):
        warn_of_aliasing(found.filter, spec)
    return found.filter


def trace(
    spec: Spec,
    family: str,
    *,
    slack: str = "attenuation",
    centre: str | None = None,
    prototype_order: int | None = None,
    method: str = "bilinear",
) -> Design:
    """Do as `design` does, and keep every intermediate quantity."""
    if not isinstance(spec, Spec):
        raise SpecError(f"spec={spec!r:.80} must be a Spec. Write design(Spec(...), family).")
    family, slack = family_name(family), one_of("slack", slack, SLACKS)
    method = one_of("method", method, METHODS)
    if method == "impulse":
        require_sampled_band(spec)
        return _steps(spec, family, slack, centre, prototype_order, method)
    return guarded(_steps(spec, family, slack, centre, prototype_order, method), _steps)


def _steps(
    spec: Spec,
    family: str,
    slack: str,
    centre: str | None,
    forced_order: int | None,
    method: str,
    guard_db: float = 0.0,
) -> Design:
    """Design the filter in four steps, `guard_db` inside both limits of its passband."""
    # 1. Reduce the specification to that of a lowpass prototype, with its peak at 0 dB.
    mapping = map_edges(spec, centre, prewarp=method == "bilinear")
    asked = asked_shape(spec, mapping.omega_s, guard_db)

    # 2. Find the order.
    needed = exact_order(family, asked)
    order = _whole_order(family, asked, needed, forced_order)

    # 3. Use the design margin, and make the prototype.
    shape = use_margin(family, order, asked, slack)
    prototype = make_prototype(family, order, shape).raised(-guard_db)
    stretch = 1.0
    if slack == "passband":
        stretch = math.exp(asked.log_omega_s - shape.log_omega_s)
        prototype = to_band(prototype, "lowpass", stretch)

    # 4. Move it to the band, and for a digital filter on to the z-plane.
    final = analog = to_band(prototype, spec.band, mapping.width, mapping.centre_squared)
    if method == "impulse":
        final = impulse_invariance(Filter(analog, RADIANS, family, spec.band), fs=spec.fs).factors
    elif spec.axis.digital:
        final = bilinear(analog, 2 * (spec.fs or 1))
    result = Filter(final.raised(spec.peak_db), spec.axis, family, spec.band, spec)
    found = asked, needed, order, shape, stretch, guard_db, (prototype, analog)
    return Design(spec, family, slack, mapping, *found, result, method)


def asked_shape(spec: Spec, omega_s: float, guard_db: float = 0.0) -> Shape:
    """Return the prototype's specification. Both attenuations count from the passband's peak."""
    log_eps = log_epsilon(spec.ripple_db + spec.peak_db - 2 * guard_db)
    return Shape(log_eps, log_epsilon(spec.attenuation_db + spec.peak_db), math.log(omega_s))


def _whole_order(family: str, asked: Shape, needed: float, forced: int | None) -> int:
    """Return the order that was forced, or else the one that is needed, rounded up."""
    most = max_order(family)
    if forced is not None:
        return whole_number("prototype_order", forced, 1, most)
    if (needed := rounded_up(needed)) <= most:
        return int(needed)
    title = MODULES[family].LOOK.title
    if needed < math.inf:
        reason = (
            f"This specification needs order {needed} in the {title} family, past the "
            f"limit of {most}."
        )
    else:
        reached = list(attenuations(MODULES[family], most, asked))
        best = reached.index(max(reached)) + 1
        reason = (
            f"No {title} filter up to the limit of order {most} meets this specification. The "
            f"best is order {best}, with {max(reached):.4g} dB of attenuation at the stopband "
            f"edge{', and a higher order gives less' if best < most else ''}."
        )
    other = "" if family == "elliptic" else ", or use the elliptic family"
    raise SpecError(
        f"{reason} Widen the transition band, allow more ripple_db, ask for less "
        f"attenuation_db{other}."
    )
