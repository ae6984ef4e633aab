"""The library's speed beside scipy's, in CPU time, with the two taking turns."""

import math
import subprocess
import sys
import time
import tracemalloc
from functools import partial
from statistics import median

import numpy as np
from scipy import signal

import filtlib as fl
from tests.cases import BANDS, ROOT, SCIPY_NAMES, reference_designs, spec_of


def seconds(call, repeats):
    start = time.process_time()
    for _ in range(repeats):
        call()
    return (time.process_time() - start) / repeats


def race(ours, theirs, repeats=10, rounds=7):
    """Return the median time of each, after one call of each to warm up."""
    ours(), theirs()
    times = [(seconds(ours, repeats), seconds(theirs, repeats)) for _ in range(rounds)]
    return np.median(times, axis=0)


def row(name, goal, pairs, unit="µs", scale=1e6):
    ours, theirs = np.median(pairs, axis=0) * scale
    ratio = median(b / a for a, b in pairs)
    verdict = "" if goal is None else f"{goal:.3g}×" + " MISSED" * int(ratio < goal)
    print(f"| {name} | {ours:.0f} {unit} | {theirs:.0f} {unit} | {ratio:.2f}× | {verdict} |")


def our_design(entry, output):
    """Return the call of filtlib for this entry: it builds the `Spec` too."""
    given = [entry[key] for key in ("passband", "stopband", "ripple_db", "attenuation_db")]
    unit, fs, family = entry["unit"], entry.get("fs"), entry["family"]
    return lambda: getattr(fl.design(fl.Spec(*given, unit=unit, fs=fs), family), output)


def their_design(entry, output):
    """Return the call of scipy for this entry, with its arguments converted beforehand."""
    fs = 2 * math.pi if entry["unit"] == "rad/sample" else entry.get("fs")
    scale = 2 * math.pi if entry["unit"] == "Hz" and not fs else 1
    edges = [np.multiply(entry[band], scale, dtype=float) for band in ("passband", "stopband")]
    losses = entry["ripple_db"], entry["attenuation_db"]
    return partial(
        signal.iirdesign, *edges, *losses, not fs, SCIPY_NAMES[entry["family"]], output, fs
    )


def designs(entries):
    def times(entries, output):
        for entry in entries:
            try:
                yield race(our_design(entry, output), their_design(entry, output))
            except (ValueError, IndexError):  # scipy cannot pair the roots of some analog filters
                continue

    for band, goal in zip(BANDS, (2, None, None, 10), strict=True):
        pairs = list(times([entry for entry in entries if entry["band"] == band], "zpk"))
        row(f"`.zpk`, {len(pairs)} {band} designs", goal, pairs)
    pairs = list(times(entries, "sos"))
    row(f"`.sos`, {len(pairs)} designs", 5, pairs)


def steps(entries):
    pairs = []
    for entry in entries:
        f = fl.design(spec_of(entry), entry["family"])
        if not f.digital:  # a new filter for each call, so that nothing is remembered
            t, fresh = f.time_grid(400), iter([fl.design(f.spec, f.family) for _ in range(31)])
            ours = partial(lambda fresh, t: next(fresh).step(t), fresh, t)
            pairs.append(race(ours, partial(signal.step, f.zpk, T=t), rounds=3))
    row(f"step response at 400 times, {len(pairs)} analog designs", 10, pairs)


def import_time(module):
    code = f"import time; t = time.process_time(); import {module}; print(time.process_time() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT))


def peak_memory(call):
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def apply():
    f = fl.elliptic(8, 1000, ripple_db=1, attenuation_db=60, unit="Hz", fs=8000)
    x = np.random.default_rng(0).normal(size=10**7)
    calls = partial(f.apply, x), partial(signal.sosfilt, f.sos, x)
    pairs = [race(*calls, repeats=1, rounds=11)]
    row("`apply`, ten million samples: time", 1 / 1.1, pairs, "ms", 1e3)
    row("`apply`: peak memory", 1 / 1.1, [list(map(peak_memory, calls))], "MB", 1e-6)


def main():
    entries = [e for e in reference_designs().values() if "prototype_order" not in e]
    print("| | filtlib | scipy | scipy ÷ filtlib | goal |\n|---|---|---|---|---|")
    designs(entries)
    steps(entries)
    imports = [(import_time("filtlib"), import_time("scipy.signal")) for _ in range(5)]
    row("`import`, numpy included", 4, imports, "ms", 1e3)
    apply()
