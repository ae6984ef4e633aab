"""filtlib and scipy against the 50-digit oracle, over the same seeded specifications."""

import math

import filtlib as fl
from tests.cases import BANDS
from tests.oracle.cases import COUNT, case, corners
from tests.oracle.measure import (
    MOST_ORDER,
    MOST_STEP_ORDER,
    Trial,
    design,
    ours,
    repeated_step,
    scipys,
)

ROWS = {
    "miss": ("roots miss the mask by over 1e-6 dB, raise, or give NaN", 1e-6),
    "order": ("order above the minimum", 0),
    "bandstop order": ("… among bandstops", 0),
    "sections": ("analog sections raise, or miss by over 1e-6 dB", 1e-6),
    "digital sos miss": ("digital `.sos` misses by over 1e-6 dB", 1e-6),
    "floor sos miss": ("… the ideal coefficients, rounded once, do", 1e-6),
    "silent sos miss": ("… by over 0.02 dB, and gives no `PrecisionWarning`", 0.02),
    "polynomial miss": ("polynomials miss by over 1e-6 dB", 1e-6),
    "delay": ("group delay out by over 1e-8 of itself", 1e-8),
    "step": ("step response out by over 1e-8, to order 60", 1e-8),
    "repeated step": ("… with every pole repeated two to six times", 1e-8),
    "guard": ("designs moved inside the mask by a guard (dB)", 0),
    "ideal delay": ("group delay over 1e-8 from the unrounded filter's", 1e-8),
    "floor delay": ("… that of the ideal roots, rounded once, is", 1e-8),
    "ideal step": ("step response over 1e-8 from the unrounded filter's", 1e-8),
}


def attempt(trial, repeated):
    try:
        found = ours(trial)
        if trial.ideal.order <= MOST_STEP_ORDER // 2 and repeated:
            found["repeated step"] = repeated_step(trial)
        return found
    except (ArithmeticError, ValueError):
        return {"miss": math.inf}


def sorted_by_kind(found, case):
    if "sos miss" in found:
        found["digital sos miss" if case.fs else "sections"] = found["sos miss"]
    if "order" in found and case.band == BANDS[3]:
        found["bandstop order"] = found["order"]
    return found


def refused(case):
    try:
        design(case)
    except fl.SpecError as error:
        return "past the limit" in str(error)
    return False


def cell(results, name, limit):
    errors = [found[name] for found in results if name in found]
    if not errors:
        return ""
    count = sum(not error <= limit for error in errors)
    of = "" if name.startswith("floor") else f" of {len(errors)}"
    return f"{count}{of}; worst {max(errors):.2g}"


def report(title, cases):
    trials = [Trial(case) for case in cases]
    beyond = [t.case for t in trials if t.ideal.order > MOST_ORDER]
    columns = [], []
    while trials:  # each is dropped once measured, with its 50-digit roots
        trial = trials.pop()
        if trial.ideal.order <= MOST_ORDER:
            both = attempt(trial, repeated=len(trials) % 5 == 0), scipys(trial)
            for column, found in zip(columns, both, strict=True):
                column.append(sorted_by_kind(found, trial.case))
    print(f"{title}: {len(beyond)} need an order past {MOST_ORDER}, ", end="")
    print(f"and filtlib says so for {sum(map(refused, beyond))}.\n")
    print("| | filtlib | scipy |\n|---|---|---|")
    for name, (words, limit) in ROWS.items():
        print(f"| {words} | {' | '.join(cell(column, name, limit) for column in columns)} |")
    print(flush=True)


def main():
    report(f"The hardest corner, {len(corners())} specifications", corners())
    report(f"The sweep, {COUNT} specifications", map(case, range(COUNT)))
