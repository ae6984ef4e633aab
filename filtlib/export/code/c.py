"""A digital filter as one file of C."""

import re
from string import Template

import numpy as np

from ...errors import SpecError, one_of
from ...filter import Filter
from ..heading import heading
from .single import single_precision

SOURCE = Template(r"""//
// A cascade of biquads in transposed direct form II, in C99. Keep one state for each channel:
//
//     ${name}_state state;
//     ${name}_reset(&state);
//     y = ${name}_step(&state, x);  // once for each sample
//
// Compiled with -D${NAME}_MAIN, it is a program that filters the numbers on its standard input.

#include <stddef.h>

#define ${NAME}_SECTIONS ${count}

typedef struct {
    ${real} delay[${NAME}_SECTIONS][2];
} ${name}_state;

void ${name}_reset(${name}_state *state);
${real} ${name}_step(${name}_state *state, ${real} x);
void ${name}_run(${name}_state *state, const ${real} *x, ${real} *y, size_t count);

// Each section is (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2).
static const struct {
    ${real} b0, b1, b2, a1, a2;
} ${name}_sections[${NAME}_SECTIONS] = {
${rows}
};

// Bring the filter to rest.
void ${name}_reset(${name}_state *state)
{
    for (size_t i = 0; i < ${NAME}_SECTIONS; i++) {
        state->delay[i][0] = state->delay[i][1] = 0;
    }
}

// Take one sample, and return one.
${real} ${name}_step(${name}_state *state, ${real} x)
{
    for (size_t i = 0; i < ${NAME}_SECTIONS; i++) {
        ${real} *delay = state->delay[i];
        const ${real} y = ${name}_sections[i].b0 * x + delay[0];
        delay[0] = ${name}_sections[i].b1 * x - ${name}_sections[i].a1 * y + delay[1];
        delay[1] = ${name}_sections[i].b2 * x - ${name}_sections[i].a2 * y;
        x = y;
    }
    return x;
}

// Filter a block, carrying on from the one before. x and y may be the same array.
void ${name}_run(${name}_state *state, const ${real} *x, ${real} *y, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        y[n] = ${name}_step(state, x[n]);
    }
}

#ifdef ${NAME}_MAIN
#include <stdio.h>

int main(void)
{
    ${name}_state state;
    ${real} x;
    int found;
    ${name}_reset(&state);
    while ((found = scanf("${scan}", &x)) == 1) {
        printf("%.${digits}g\n", (double)${name}_step(&state, x));
    }
    if (found != EOF) {
        fputs("Stopped at something that is not a number. Give one sample to a line.\n", stderr);
    }
    return found != EOF;
}
#endif
""")


def c_comment(filter: Filter, name: str, title: str) -> str:
    """Return the comment that starts a C file, if the filter and its name suit one."""
    comment = heading(filter, title, "//")
    if not filter.digital:
        raise SpecError(
            "filter is analog, and C code runs over samples. Design it with unit='Hz' and fs=, "
            "or export it with to_spice."
        )
    if not (isinstance(name, str) and re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name)):
        raise SpecError(
            f"name={name!r:.60} must be a C identifier of at most 40 letters, digits and "
            "underscores that starts with a letter, such as 'notch'. Other text goes in title."
        )
    # An old compiler reads two question marks as the start of a trigraph, even in a comment.
    return re.sub(r"\?(?=\?)", "? ", comment)


def to_c(
    filter: Filter, *, name: str = "filter", precision: str = "double", title: str = ""
) -> str:
    """Return a digital filter as a biquad cascade in C99, with no library and no allocation.

    Parameters
    ----------
    filter : Filter
        A digital filter.
    name : str
        Starts every identifier: ``name_state``, ``name_reset``, ``name_step`` and ``name_run``.
    precision : {"double", "float"}
        ``"float"`` is refused if its coefficients or its arithmetic make the output 0.5% wrong.
    title : str, optional
        Goes into a comment.

    Examples
    --------
    >>> import filtlib as fl
    >>> source = to_c(fl.butterworth(4, 40, unit="Hz", fs=360), name="ecg")
    >>> "double ecg_step(ecg_state *state, double x)" in source
    True
    """
    comment = c_comment(filter, name, title)
    single = one_of("precision", precision, ("double", "float")) == "float"
    sos = single_precision(filter) if single else filter.sos
    rows = [
        ", ".join(f"{value:.8e}f" if single else repr(value) for value in row)
        for row in np.delete(sos, 3, axis=1).tolist()
    ]
    return comment + SOURCE.substitute(
        name=name,
        NAME=name.upper(),
        real="float" if single else "double",
        scan="%f" if single else "%lf",
        digits=9 if single else 17,
        count=len(rows),
        rows="\n".join(f"    {{{row}}}," for row in rows),
    )
