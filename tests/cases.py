"""The texts' designs and the reported inputs, as the tests and benchmarks use them."""

from functools import cache
from pathlib import Path

import numpy as np
import yaml

import filtlib as fl

ROOT = Path(__file__).parents[1]
FAMILIES = ["butterworth", "chebyshev1", "chebyshev2", "elliptic"]
BANDS = ["lowpass", "highpass", "bandpass", "bandstop"]
SLACKS = ["attenuation", "ripple", "stopband", "passband"]
SCIPY_NAMES = dict(zip(FAMILIES, ["butter", "cheby1", "cheby2", "ellip"], strict=True))


def read(path):
    return yaml.load(
        path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    )


@cache
def reference_designs():
    """Return every `design` entry of the reference, by a name made from its item's id."""
    found = {}
    for path in sorted((ROOT / "book/data/reference").glob("*.yaml")):
        for item in read(path)["items"]:
            for index, entry in enumerate(item.get("design") or []):
                found[f"{item['id']}-{index}"] = entry
    return found


def spec_of(entry):
    losses = entry["ripple_db"], entry["attenuation_db"]
    edges = entry["passband"], entry["stopband"]
    return fl.Spec(*edges, *losses, unit=entry["unit"], fs=entry.get("fs"))


def options_of(entry):
    return {key: entry[key] for key in ("slack", "centre", "prototype_order") if key in entry}


def assert_same_roots(found, wanted, tolerance):
    """Each wanted root has a root of its own, within `tolerance` of its size."""
    left = list(found)
    assert len(left) == len(wanted)
    for root in wanted:
        nearest = left.pop(int(np.argmin(np.abs(np.array(left) - root))))
        assert abs(nearest - root) <= tolerance * abs(root)


def assert_same_filter(f, zpk, tolerance):
    assert_same_roots(f.zeros, zpk[0], tolerance)
    assert_same_roots(f.poles, zpk[1], tolerance)
    assert abs(f.gain / zpk[2] - 1) <= tolerance


def by_order(family, order, edges, **options):
    """Return a filter of any family, with 1 dB and 40 dB where the family has them."""
    if family in ("chebyshev1", "elliptic"):
        options.setdefault("ripple_db", 1)
    if family in ("chebyshev2", "elliptic"):
        options.setdefault("attenuation_db", 40)
    return getattr(fl, family)(order, edges, **options)
