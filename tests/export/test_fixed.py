"""Fixed point against Arm's own CMSIS-DSP, hand calculations and scipy."""

import re
import subprocess
from contextlib import nullcontext

import cmsisdsp as dsp
import numpy as np
import pytest
from scipy import signal

import filtlib as fl
from filtlib import export
from tests.export.test_code import STRICT, needs

pytestmark = pytest.mark.filterwarnings("error")

RATE = {"unit": "Hz", "fs": 8000}
FILTERS = [
    fl.butterworth(5, 1000, **RATE),
    fl.chebyshev1(4, 600, ripple_db=1, band="highpass", **RATE),
    fl.elliptic(3, (900, 1400), ripple_db=1, attenuation_db=40, band="bandpass", **RATE),
    fl.chebyshev2(3, (500, 2500), attenuation_db=40, band="bandstop", **RATE),
]
NOISE = np.random.default_rng(0).uniform(-1, 1, 3000)
# Quiet noise, silence for limit cycles, and then enough to overflow.
X = np.concatenate([NOISE / 8, 0 * NOISE[:300], np.sign(np.sin(np.arange(700) * 0.8)), NOISE > -2])


def in_cmsis(source, x):
    """Run the numbers and the functions that the file names, in Arm's library."""
    numbers = re.findall(r"[-+.\de]+", re.search(r"\] = \{(.*?)\}", source, re.S)[1])
    count = int(re.search(r"_SECTIONS (\d+)", source)[1])
    states = int(re.search(r"_state\[(\d)", source)[1])
    init, shift = re.search(r"(arm_\w+_init_\w+)\(.*_state(?:, (\d+))?\)", source).groups()
    cascade = getattr(dsp, re.search(r"static (arm_\w+)", source)[1])()
    arrays = np.array(numbers, float).astype(x.dtype), np.zeros(states * count, x.dtype)
    getattr(dsp, init)(cascade, count, *arrays, *[int(shift)] if shift else [])
    run = getattr(dsp, re.search(r"(arm_\w+)\(&filter_cascade, x", source)[1])
    return np.concatenate([run(cascade, block) for block in np.array_split(x, 3)])


@pytest.mark.parametrize("f", FILTERS)
@pytest.mark.parametrize(("bits", "dtype"), [(15, np.int16), (31, np.int32)])
@pytest.mark.parametrize("scaling", ["peak", "safe", "none"])
def test_cmsis_gives_the_same_bits(f, bits, dtype, scaling):
    doubt = pytest.warns(fl.PrecisionWarning, match="Without scaling")
    with doubt if scaling == "none" else nullcontext():
        cascade = export.fixed_point(f, f"Q{bits}", scaling=scaling)
    x = np.round(X * (2**bits - 1)).astype(dtype)
    assert cascade.run(x).tolist() == in_cmsis(export.to_cmsis(cascade), x).tolist()
    assert sum(cascade.overflows(X)) > 0


@pytest.mark.parametrize("f", FILTERS)
def test_every_format_is_the_filter(f):
    x = NOISE / 8
    wanted = signal.sosfilt(f.sos, x)
    found = in_cmsis(export.to_cmsis(f), x.astype(np.float32))
    np.testing.assert_allclose(found, wanted, atol=1e-6)
    for name, tolerance in (("Q15", 2e-3), ("Q31", 1e-7)):
        np.testing.assert_allclose(export.fixed_point(f, name).apply(x), wanted, atol=tolerance)
        assert export.to_cmsis(f, name) == export.to_cmsis(export.fixed_point(f, name))


@pytest.mark.parametrize("f", FILTERS)
@pytest.mark.parametrize("rounding", ["round", "truncate"])
def test_the_predicted_noise_is_the_measured_noise(f, rounding):
    cascade, x = export.fixed_point(f, rounding=rounding), np.round(NOISE * 4096)
    error = (cascade.run(x) - signal.sosfilt(cascade.sos, x)) / 2**15
    assert np.sqrt(np.mean(error**2)) == pytest.approx(cascade.noise, rel=0.15)


def test_safe_scaling_holds_the_worst_input():
    cascade = export.fixed_point(FILTERS[2], scaling="safe")
    worst = np.sign(signal.sosfilt(cascade.sos[:2], np.eye(1, 400)[0]))[::-1]
    assert cascade.overflows(worst)[:2] == (0, 0)
    assert export.fixed_point(FILTERS[2]).overflows(worst)[1] > 0


def test_without_scaling_the_stated_tone_overflows():
    f = fl.butterworth(4, 1000, **RATE)
    _, a1, a2 = f.sos[0, 3:]
    limit = (1 + a1 + a2) / 4  # the first section peaks at DC
    with pytest.warns(fl.PrecisionWarning, match=f"a tone of {100 * limit:.2g}% of full scale"):
        cascade = export.fixed_point(f, scaling="none")
    assert cascade.overflows(np.full(200, 0.9 * limit))[0] == 0
    assert cascade.overflows(np.full(200, 1.1 * limit))[0] > 0


def test_rounding_and_overflow_by_hand():
    f = fl.Filter.from_polynomials([0.75], [1, 0.75], unit="rad/sample")

    def run(x, **options):
        return export.fixed_point(f, "Q7", **options).run(x).tolist()

    assert run([8, 0, 0, 0, 0, 0, 0], rounding="round") == [6, -4, 3, -2, 2, -1, 1]
    assert run([8, *[0] * 50], rounding="truncate")[:6] == [6, -5, 3, -3, 2, -2]
    assert run([120, -120]) == [90, -128]  # -157.5 does not fit
    assert run([120, -120], overflow="wrap") == [90, -158 + 256]


def test_a_limit_cycle_never_dies_away():
    f = fl.Filter.from_polynomials([0.125], [1, 0.875], unit="rad/sample")
    y = export.fixed_point(f, rounding="round").run([1000, *[0] * 500])
    assert set(y[-50:]) == {3, -3}  # 0.875 * 3 rounds back to 3


def test_a_word_that_is_too_short_is_named():
    narrow = fl.butterworth(4, 20, unit="Hz", fs=48000)
    with pytest.raises(fl.SpecError, match="Q15 cannot hold this filter.*Use Q31"):
        export.to_cmsis(narrow, "Q15")
    with pytest.raises(fl.SpecError, match="too coarse"):
        export.to_cmsis(narrow)
    with pytest.warns(fl.PrecisionWarning, match="Q15 is too short"):
        export.fixed_point(fl.butterworth(4, 300, unit="Hz", fs=48000))
    assert export.fixed_point(narrow, "Q31").filter.half_power == pytest.approx([20], rel=1e-3)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: export.fixed_point(fl.bessel(2, 1, unit="Hz")), "analog"),
        (lambda: export.fixed_point(FILTERS[0], "Q63"), "'Q5' to 'Q31'"),
        (lambda: export.fixed_point(FILTERS[0]).run([0.5]), "whole numbers.*use apply"),
        (lambda: export.fixed_point(FILTERS[0]).run([32768]), "to 32767"),
        (lambda: export.fixed_point(FILTERS[0]).apply([0.1j]), "x is complex"),
        (lambda: export.fixed_point(FILTERS[0]).overflows([0.1j]), "x is complex"),
        (lambda: export.to_cmsis(export.fixed_point(FILTERS[0], rounding="round")), "truncates"),
    ],
)
def test_refusals_name_the_cause(ask, message):
    with pytest.raises(fl.SpecError, match=message):
        ask()


@needs("gcc")
def test_the_files_compile_against_the_declarations_of_cmsis(tmp_path):
    header = """#include <stdint.h>
        typedef float float32_t; typedef int16_t q15_t; typedef int32_t q31_t;"""
    for type, instance, form, kind, shift in [
        ("float32_t", "cascade_df2T_instance", "df2T", "f32", ""),
        ("q15_t", "casd_df1_inst", "df1", "q15", ", int8_t"),
        ("q31_t", "casd_df1_inst", "df1", "q31", ", int8_t"),
    ]:
        name, start = f"arm_biquad_{instance}_{kind}", f"void arm_biquad_cascade_{form}"
        header += f"""typedef struct {{ int n; }} {name};
            {start}_init_{kind}({name} *, uint8_t, const {type} *, {type} *{shift});
            {start}_{kind}(const {name} *, const {type} *, {type} *, uint32_t);"""
    (tmp_path / "arm_math.h").write_text(f"#pragma once\n{header}\n")
    files = [export.to_cmsis(FILTERS[0], k, name=f"f_{k}") for k in ("float", "Q15", "Q31")]
    (tmp_path / "all.c").write_text("".join(files))
    subprocess.run(["gcc", *STRICT, "-c", "all.c"], cwd=tmp_path, check=True)
