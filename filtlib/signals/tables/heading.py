"""What the lines above a table say of its timing, and rows that carry their own titles."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, pairwise

from .cells import SECONDS
from .structure import Layout, Line, is_comment, is_text, kind_of

VALUE = r"""[\s"]*(?:[(\[](\w+)[)\]])?[\s"=:,;]*(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)\s?(\w*)"""
RATE = re.compile(
    r"(?i)\b(?:(?:sampl(?:e|ing)|abtast|mess)[ _]?(?:rate|frequen(?:cy|z))|fs|échantillonnage"
    rf"|muestreo|amostragem|campionamento){VALUE}"
)
INTERVAL = re.compile(
    rf"(?i)\b(?:sampl(?:e|ing)[ _]?(?:interval|period)|tinc|x?increment|delta_x){VALUE}"
)
HERTZ = {"": 1.0, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}
# One or two words and perhaps a unit, then a colon that is not part of a clock time, or "=".
LABEL = re.compile(
    r"(?<![\w.])([^\W\d][\w.-]{0,40}(?: \w{1,40})?(?: ?[(\[][^)\]]{1,20}[)\]])?) *[:=](?!\d\d:)"
)


def stated_rate(layout: Layout) -> float | None:
    """Return the sampling rate, if the lines above the data give it or its inverse."""
    lines = list(layout.preamble)
    for above, below in pairwise(layout.preamble):
        # A setting's value may stand under its name.
        pairs = zip(layout.split(above), layout.split(below), strict=False)
        lines += [f"{name}={value}" for name, value in pairs if "increment" in name.lower()]
    for pattern in (INTERVAL, RATE):
        for match in filter(None, map(pattern.search, lines)):
            text, unit = match[2], match[1] or match[3]
            if layout.separator == "," and "," in text or re.fullmatch(r"[1-9]\d*,\d{3}", text):
                continue
            value = float(text.replace(",", "."))
            if value > 0 and pattern is INTERVAL and (unit.lower() or "s") in SECONDS:
                return float(f"{1 / (value * SECONDS[unit.lower() or 's']):.12g}")
            prefix = re.fullmatch(r"([kKMG]?)(?i:hz|hertz|sa?|sps|samples|)", unit)
            if value > 0 and pattern is RATE and prefix:
                return value * HERTZ[prefix[1]]
    return None


def labelled_cells(line: str) -> dict[str, str]:
    """Return a line's values by their labels. What precedes the first label is its time.

    >>> labelled_cells("10:15:00.250 -> raw:512, smooth = 498")
    {'Time': '10:15:00.250', 'raw': '512', 'smooth': '498'}
    """
    stamp, *parts = (part.strip(' \t,;|>"').removesuffix(" -") for part in LABEL.split(line))
    cells = dict(zip(parts[::2], parts[1::2], strict=True))
    if not cells or is_comment(line):
        return {}
    return {"Time": stamp} | cells if kind_of(stamp) else cells


def without_labels(head: list[Line], rest: Iterator[Line]) -> Iterator[Line]:
    """Turn lines such as ``raw:512,smooth:498`` into a table with titles. Leave others alone."""
    rows = [labelled_cells(line) for _, line in head[len(head) // 2 :][-100:]]
    good = [row for row in rows if not any(map(is_text, row.values()))]
    counts = Counter(label for row in good for label in row)
    labels = [label for label, count in counts.items() if 4 * count > len(rows)]
    if not labels or 3 * sum(map(bool, good)) < 2 * len(rows):
        yield from chain(head, rest)
        return
    titled, spelt = False, {label.casefold(): label for label in labels}
    for number, line in chain(head, rest):
        cells = {spelt.get(k.casefold(), k): v for k, v in labelled_cells(line).items()}
        if any(label in cells for label in labels if label != "Time" or len(labels) == 1):
            if not titled:
                yield 0, "\t".join(labels)
            titled, line = True, "\t".join(cells.get(label, "") for label in labels) or '""'
        yield number, line
