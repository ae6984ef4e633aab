"""A filter as a script for Python with scipy, or for MATLAB and Octave."""

from ...filter import Filter
from ..heading import heading

PYTHON_DIGITAL = '''
import numpy as np
from scipy import signal

fs = {fs}  # the sampling rate, in {unit}

# One section to a row, b0 b1 b2 a0 a1 a2, in ascending powers of 1/z.
sos = np.array([
{rows}
])


def apply(x):
    """Filter the samples x, starting from rest."""
    return signal.sosfilt(sos, x)


def response(f):
    """Return the complex gain at the frequencies f, in {unit}."""
    return signal.sosfreqz(sos, np.atleast_1d(f).astype(float), fs=fs)[1]
'''
PYTHON_ANALOG = '''
import numpy as np
from scipy import signal

# One section to a row, b0 b1 b2 a0 a1 a2, in descending powers of s (rad/s).
sos = np.array([
{rows}
])


def response(f):
    """Return the complex gain at the frequencies f, in {unit}."""
    omega = {scale}np.atleast_1d(f).astype(float)
    return np.prod([signal.freqs(row[:3], row[3:], omega)[1] for row in sos], axis=0)
'''
PYTHON_MAIN = """

if __name__ == "__main__":
    frequencies = [{frequencies}]
    for f, h in zip(frequencies, response(frequencies)):
        print(f"{{f:.8g}} {unit}: {{20 * np.log10(abs(h)):.4f}} dB")
"""
MATLAB_DIGITAL = """
fs = {fs};  % the sampling rate, in {unit}

% One section to a row, b0 b1 b2 a0 a1 a2, in ascending powers of 1/z.
sos = [
{rows}
];

% y = apply(x) filters the samples x, starting from rest. It needs the Signal
% Processing Toolbox, or Octave's signal package.
if exist('OCTAVE_VERSION', 'builtin'), pkg('load', 'signal'); end
apply = @(x) sosfilt(sos, x);

% h = response(f) is the complex gain at the frequencies f, in {unit}.
powers = @(f) exp(-2i * pi * [0; 1; 2] * f(:).' / fs);
"""
MATLAB_ANALOG = """
% One section to a row, b0 b1 b2 a0 a1 a2, in descending powers of s (rad/s).
sos = [
{rows}
];

% h = response(f) is the complex gain at the frequencies f, in {unit}.
quadratic = @(s) [s .* s; s; ones(size(s))];
powers = @(f) quadratic(1i * {scale}f(:).');
"""
MATLAB_MAIN = """\
response = @(f) reshape(prod((sos(:, 1:3) * powers(f)) ./ (sos(:, 4:6) * powers(f)), 1), size(f));

frequencies = [{frequencies}];
fprintf('%.8g {unit}: %.4f dB\\n', [frequencies; 20 * log10(abs(response(frequencies)))]);
"""


def landmarks(filter: Filter) -> list[float]:
    """Return the frequencies at which a script reports the gain: band edges, if there are any."""
    if spec := filter.spec:
        ends = {end for band in (*spec.passbands, *spec.stopbands) for end in band}
        return sorted(ends - {0, spec.nyquist})
    return [float(f"{f:.8g}") for f in filter.half_power[:4]] or [min(1, filter.nyquist / 2)]


def fill(template: str, filter: Filter, row: str, pi: str) -> str:
    """Put a filter's numbers, with every digit, into a script."""
    return template.format(
        rows="\n".join(row.format(", ".join(map(repr, values))) for values in filter.sos.tolist()),
        fs=repr(filter.fs) if filter.fs else f"2 * {pi}",
        unit=filter.unit,
        scale=f"2 * {pi} * " if filter.unit == "Hz" else "",
        frequencies=", ".join(map(repr, landmarks(filter))),
    )


def to_python(filter: Filter, *, title: str = "") -> str:
    """Return a Python module that needs only numpy and scipy.

    It defines ``sos``, ``response(f)`` and, for a digital filter, ``apply(x)``. Run as a script, it
    prints the gain at the band edges. `title` goes into a comment.

    Examples
    --------
    >>> import filtlib as fl
    >>> print(to_python(fl.butterworth(2, 40, unit="Hz", fs=360)).splitlines()[0])
    # Digital Butterworth lowpass filter of order 2, sampled at 360 Hz.
    """
    comment = heading(filter, title, "#")
    template = (PYTHON_DIGITAL if filter.digital else PYTHON_ANALOG) + PYTHON_MAIN
    return comment + fill(template, filter, "    [{}],", "np.pi")


def to_matlab(filter: Filter, *, title: str = "") -> str:
    """Return a script for MATLAB or Octave.

    It defines ``sos``, ``response(f)`` and, for a digital filter, ``apply(x)``, and prints the gain
    at the band edges. Do not save it as ``filter.m``, which would hide the function of that name.

    Examples
    --------
    >>> import filtlib as fl
    >>> print(to_matlab(fl.bessel(3, 1, unit="rad/s")).splitlines()[0])
    % Analog Bessel lowpass filter of order 3.
    """
    comment = heading(filter, title, "%")
    template = (MATLAB_DIGITAL if filter.digital else MATLAB_ANALOG) + MATLAB_MAIN
    return comment + fill(template, filter, "    {}", "pi")
