"""The comment at the top of every export: what the filter is, and what it was asked to do."""

import math

from ..errors import SpecError
from ..filter import Filter
from ..style import FAMILIES

LONGEST_TITLE = 200


def check_filter(filter: object) -> None:
    """Refuse anything but a `Filter`."""
    if not isinstance(filter, Filter):
        raise SpecError(
            f"filter must be a Filter, not {type(filter).__name__}. "
            "Make one with design(spec, family) or Filter.from_zpk."
        )


def describe(filter: Filter) -> str:
    """Name a filter in a line."""
    family = FAMILIES[filter.family].title if filter.family else None
    kind = " ".join(word for word in (family, filter.band, "filter") if word)
    rate = f", sampled at {filter.fs:.10g} Hz" if filter.fs else ""
    return f"{'Digital' if filter.digital else 'Analog'} {kind} of order {filter.order}{rate}"


def one_line(title: str) -> str:
    """Return a user's title without the line breaks and control codes that could end a comment."""
    if not isinstance(title, str) or len(title) > LONGEST_TITLE:
        raise SpecError(f"title={title!r:.60} must be text of at most {LONGEST_TITLE} characters.")
    return " ".join("".join(c if c.isprintable() else " " for c in title).split())


def heading(filter: Filter, title: str, mark: str, *more: str) -> str:
    """Return the comment, with `more` lines at its end, and `mark` at the start of every line.

    Several languages take orders from comments: from the first two lines, from how a line starts,
    or from a backslash at its end. So the title comes third or later, labelled and quoted.
    """
    check_filter(filter)
    lines = [describe(filter) + ".", "Written by filtlib."]
    if title := one_line(title):
        lines.append(f'Title: "{title}"')
    if spec := filter.spec:
        for name, bands, loss in (
            ("Passband", spec.passbands, f"at most {spec.ripple_db:.6g}"),
            ("Stopband", spec.stopbands, f"at least {spec.attenuation_db:.6g}"),
        ):
            spans = " and ".join(
                f"{low:.8g} to {high:.8g}" if high < math.inf else f"above {low:.8g}"
                for low, high in bands
            )
            lines.append(f"{name} asked for: {spans} {spec.unit}, with {loss} dB of attenuation.")
        if spec.peak_db:
            lines.append(f"The passband may rise to +{spec.peak_db:.6g} dB.")
    if not filter.stable:
        lines.append("This filter is UNSTABLE: its output can grow without limit.")
    return "".join(f"{mark} {line}\n" for line in (*lines, *more))
