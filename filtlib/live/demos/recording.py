"""The workbench for a reader's own file: see its spectrum, filter it, listen, and download it."""

import math
import warnings
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import PurePath
from typing import Any

import numpy as np

import filtlib as fl
from filtlib import export, signals
from filtlib.live import (
    Axis,
    Scene,
    Upload,
    choice,
    demo,
    file,
    fixed,
    literal,
    slider,
    text,
    toggle,
)
from filtlib.live.demos import TITLES, TWO_EDGES
from filtlib.live.parameters import Values
from filtlib.live.scene import LONGEST_SOUND, written
from filtlib.numerics.roots import Floats
from filtlib.signals import Recording
from filtlib.signals.processing import run_settled
from filtlib.tutor.reading.quantities import read_number

EXAMPLES = {"speech": "Speech with a whistle", "ecg": "An ECG with baseline wander"}
OPENINGS: dict[str, Values] = {
    "speech": {
        "band": "bandstop",
        "edge": 2400,
        "edge_2": 2600,
        "start": 1.2,
        "length": 0.02,
        "log": False,
    },
    "ecg": {"band": "highpass", "edge": 0.7, "edge_2": 40, "start": 2, "length": 6, "log": True},
}
BANDS = {
    "lowpass": "Keep low frequencies",
    "highpass": "Keep high frequencies",
    "bandpass": "Keep a band",
    "bandstop": "Remove a band",
}
EDGES = {
    "lowpass": "Keep up to",
    "highpass": "Keep from",
    "bandpass": "Keep from",
    "bandstop": "Remove from",
}
MOST_DRAWN, MOST_ROWS = 100_000, 5_000_000  # samples in the waveform's panel, and in a CSV file
AUDIBLE = 3000  # Hz: the lowest sampling rate that gets a player


def sample(example: str) -> Recording:
    """Return one of the two examples."""
    if example == "ecg":
        return signals.ecg()
    speech = signals.speech()
    whistle = 0.03 * np.sin(2 * np.pi * 2500 * speech.times)
    note = "The speech is real. The whistle at 2500 Hz is synthetic."
    return replace(speech, samples=speech.samples + whistle, notes=(note,))


def typed_rate(name: str, typed: str) -> float | None:
    """Return the rate in a box that may be empty."""
    try:
        return read_number(typed, unit="Hz") if typed.strip() else None
    except fl.SpecError as error:
        raise fl.SpecError(f"{name}= cannot be read: {error}") from None


def uploaded(upload: Upload, rate: str, column: str, resample: str) -> Recording:
    """Read the reader's file, with whatever they have typed about it."""
    fs, new = typed_rate("fs", rate), typed_rate("resample", resample)
    with warnings.catch_warnings(action="ignore"):  # each warning is also among the notes
        return signals.from_bytes(
            upload.data, upload.name, fs=fs, column=column.strip() or None, resample=new
        )


@lru_cache(maxsize=1)
def studied(
    upload: Upload | None, example: str, rate: str, column: str, resample: str
) -> tuple[Recording, Floats, Floats] | fl.SpecError:
    """Return the recording and its spectrum in decibels, or why not. A slider repeats neither."""
    studied.cache_clear()  # a browser has no room for two long recordings
    try:
        recording = uploaded(upload, rate, column, resample) if upload else sample(example)
        segment = min(max(2 ** len(recording.samples).bit_length() // 16, 256), 16384)
        segment = 1024 if not upload and example == "speech" else segment
        hertz, density = signals.spectrum(recording.samples, recording.fs, segment=segment)
    except fl.SpecError as error:
        return error.with_traceback(None)
    return recording, hertz[1:], 10 * np.log10(density[1:] + 1e-300)


def study(values: Values) -> tuple[Recording, Floats, Floats] | fl.SpecError:
    """Call `studied` for the present values."""
    return studied(*(values[name] for name in ("upload", "example", "rate", "column", "resample")))


def fit_to_file(values: Values) -> Values:
    """Offer resampling if the file needs it, and move the sliders into the file's range."""
    found = study(values)
    said = str(found if isinstance(found, fl.SpecError) else found[0].notes)
    offer = {"uneven": values["uneven"] or "resample=" in said}
    if isinstance(found, fl.SpecError) or found[0].fs == values["fitted"]:
        return offer
    fs = found[0].fs
    edges = {"edge": float(f"{fs / 16:.2g}"), "edge_2": float(f"{fs / 8:.2g}")}
    length = float(f"{min(found[0].duration, 2000 / fs):.3g}")
    view = {"band": "lowpass", "start": 0, "length": length, "log": True, "fitted": fs}
    return offer | edges | view


def new_file(values: Values) -> Values:
    """Forget what was typed about the last file."""
    fresh: Values = {"rate": "", "column": "", "resample": "", "uneven": False, "fitted": 0}
    fresh["own"] = values["upload"] is not None
    return fresh | (fit_to_file(values | fresh) if fresh["own"] else {})


def specification(
    band: str, edges: list[float], gap: float, ripple_db: float, attenuation_db: float, fs: float
) -> fl.Spec:
    """Return the specification whose other edges lie a factor of `gap` outside the given ones."""
    if not 0 < min(edges) <= max(edges) < fs / 2:
        raise fl.SpecError(
            f"Each edge must lie above 0 and below {fs / 2:g} Hz, the Nyquist frequency."
        )
    if len(edges) == 2 and edges[0] == edges[1]:
        raise fl.SpecError("The band has no width. Move its two edges apart.")
    low, high = min(edges), max(edges)
    below, above = low / gap, min(high * gap, (high + fs / 2) / 2)
    passband, stopband = {
        "lowpass": ([high], [above]),
        "highpass": ([low], [below]),
        "bandpass": ([low, high], [below, above]),
        "bandstop": ([below, above], [low, high]),
    }[band]
    return fl.Spec(passband, stopband, ripple_db, attenuation_db, unit="Hz", fs=fs)


def settling(f: fl.Filter) -> int:
    """Return the samples in which the slowest pole dies away by 80 dB, up to a limit."""
    radius = min(max(float(np.abs(f.poles).max()), 0.5), 1 - 1e-9)
    return min(int(math.log(1e-4) / math.log(radius)), 2 * MOST_DRAWN)


def filtered(f: fl.Filter, both_ways: bool, x: Floats) -> Floats:
    """Run the filter forwards, or forwards and backwards. Each pass starts settled."""
    return signals.zero_phase(f, x, pad=settling(f)) if both_ways else run_settled(f, x.copy())


def waveform(
    scene: Scene, recording: Recording, f: fl.Filter, both_ways: bool, start: float, length: float
) -> None:
    """Draw a stretch before and after, filtering only as much as it depends on."""
    x, fs = recording.samples, recording.fs
    count = int(min(max(length * fs, 2), MOST_DRAWN, len(x)))
    first = int(min(max(start * fs, 0), len(x) - count))
    lead = min(settling(f), first)
    y = filtered(f, both_ways, x[first - lead : first + count + both_ways * settling(f)])
    times = (first + np.arange(count, dtype=float)) / fs
    value = Axis(recording.label[:30] or "Value", recording.unit[:12])
    panel = scene.panel("Waveform", Axis("Time", "s"), value)
    panel.curve(times, x[first : first + count], label="Before", colour="grey", width=1)
    panel.curve(times, y[lead : lead + count], label="After", colour=0, width=1.5)
    scene.adjust("start", ends=(0, recording.duration))
    scene.adjust("length", ends=(1 / fs, min(recording.duration, MOST_DRAWN / fs)))


def deliver(scene: Scene, recording: Recording, f: fl.Filter, both_ways: bool) -> None:
    """Add the players and the downloads."""
    x, fs, stem = recording.samples, recording.fs, PurePath(recording.name).stem[:80]

    def sound(after: bool) -> Floats:
        heard = x[: int(LONGEST_SOUND * fs)]
        level = 0.7 / (np.abs(heard).max() or 1)  # the same for both, with room for overshoot
        return np.asarray(level * (filtered(f, both_ways, heard) if after else heard))

    def result() -> Recording:
        return recording.with_samples(filtered(f, both_ways, x))

    def wav() -> bytes:
        y = result()
        return signals.wav_bytes(y, bits=32 if max(y.samples.max(), -y.samples.min()) > 1 else 24)

    if fs >= AUDIBLE:
        scene.audio("Before", partial(sound, False), fs)
        scene.audio("After", partial(sound, True), fs)
    if (AUDIBLE <= fs < 1e9 and fs % 1 == 0) or len(x) > MOST_ROWS:
        scene.download("Result as WAV", f"{stem}-filtered.wav", wav)
    if len(x) <= MOST_ROWS:
        scene.download("Result as CSV", f"{stem}-filtered.csv", lambda: signals.csv_bytes(result()))
    for kind in export.formats(f):
        scene.download(kind.label, kind.filename, partial(kind.write, f))
    again = " It runs forwards only: run it again over the reversed result." * both_ways
    scene.text(
        "Here the filter starts settled, as if the first sample had always been there. The "
        f"exported code starts at rest, so its first samples may differ.{again}"
    )


def level_note(f: fl.Filter, passes: int, keeps_level: bool) -> str:
    """Say what happens to a steady level, unless it is kept."""
    gain = float(f.response(0).real) ** passes
    if not keeps_level:
        return "This filter does not pass 0 Hz, so it removes the mean of the recording."
    if abs(gain - 1) < 1e-6:
        return ""
    return (
        f"**The gain at 0 Hz is {gain:.4f}, not 1**, so the mean of the recording falls by "
        f"{100 * (1 - gain):.2g}%. To keep it, choose the Butterworth or Chebyshev II family."
    )


@demo(
    upload=file("Your WAV or CSV file", then=new_file),
    example=choice(
        "Or an example", EXAMPLES, when={"own": False}, then=lambda v: OPENINGS[v["example"]]
    ),
    column=text(
        "Column or channel",
        hint="if it has several",
        limit=200,
        when={"own": True},
        then=fit_to_file,
    ),
    rate=text(
        "Sampling rate",
        hint="in Hz, if it has no times",
        limit=40,
        when={"own": True},
        then=fit_to_file,
    ),
    resample=text(
        "Resampling rate", hint="in Hz", limit=40, when={"uneven": True}, then=fit_to_file
    ),
    band=choice("Task", BANDS, "bandstop"),
    family=choice("Family", TITLES, "elliptic"),
    edge=slider("Remove from", 4, 7800, 2400, unit="Hz", log=True, free=True),
    edge_2=slider("up to", 4, 7800, 2600, unit="Hz", log=True, free=True, when=TWO_EDGES),
    transition=slider("Transition width", 2, 300, 20, unit="% of the edge", log=True),
    ripple_db=slider("Ripple R_p", 0.01, 3, 0.5, unit="dB", log=True),
    attenuation_db=slider("Attenuation R_s", 10, 100, 50, unit="dB"),
    both_ways=toggle("Forwards and backwards"),
    start=slider("Show from", 0, 5.3, 1.2, unit="s", free=True, below=True),
    length=slider("Show for", 0.001, 5.3, 0.02, unit="s", log=True, free=True, below=True),
    log=toggle("Logarithmic frequency", below=True),
    own=fixed(False),
    uneven=fixed(False),
    fitted=fixed(0),
)
def workbench(**values: Any) -> Scene:
    """Filter a recording to a specification that is set on its spectrum."""
    scene, found = Scene(), study(values)
    if isinstance(found, fl.SpecError):
        # A scene, because an error would leave the last file's curves on show.
        message = literal(workbench.message(found, values))
        scene.text(f"**This file cannot be read yet.** {message}", top=True)
        return scene
    recording, hertz, before = found
    band, both_ways, fs = values["band"], values["both_ways"], recording.fs
    names = ["edge", "edge_2"] if band in TWO_EDGES["band"] else ["edge"]
    edges, gap = [values[name] for name in names], 1 + values["transition"] / 100
    spec = specification(band, edges, gap, values["ripple_db"], values["attenuation_db"], fs)
    f = fl.design(spec, values["family"])

    size = f"{len(recording.samples):,} samples at {fs:.8g} Hz, {written(recording.duration, 's')}."
    notes = [workbench.message(fl.SpecError(note), values) for note in recording.notes]
    about = " ".join(map(literal, [size, *notes, recording.credit]))
    scene.text(f"**{literal(recording.name)}:** {about}", top=True)
    log = values["log"]
    lowest = min(float(hertz[0]), min(edges) / gap / 1.5) if log else 0
    top = 10 * math.ceil(before.max() / 10 + 0.3)
    floor = max(top - 140, min(top - 80, 10 * math.floor(np.quantile(before, 0.05) / 10 - 1)))
    x, y = (
        Axis("Frequency", "Hz", lowest, fs / 2, log),
        Axis("Power density", "dB", floor, top),
    )
    spectrum = scene.panel("Spectrum", x, y, link="frequency", wide=True)
    for stopband in spec.stopbands:
        spectrum.band(stopband)
    spectrum.curve(hertz, before, label="Before", colour="grey", width=1.5)
    after = before + (1 + both_ways) * f.gain_db(hertz)
    spectrum.curve(hertz, after, label="After (calculated)", colour=0, width=1.5)
    scene.gain(f, spec, x=(lowest, fs / 2), log=log, title="Gain of one pass")
    for name, edge in zip(names, edges, strict=True):
        spectrum.handle(edge, floor + (top - floor) / 20, (name, None))
        scene.adjust(
            name, label=EDGES[band] if name == "edge" else None, ends=(fs / 4000, 0.49 * fs)
        )
    waveform(scene, recording, f, both_ways, values["start"], values["length"])

    scene.readout("Order", f.order)
    for label, bands in (("Passband", spec.passbands), ("Stopband", spec.stopbands)):
        scene.readout(label, ", ".join(f"{written(a)} to {written(b)}" for a, b in bands), "Hz")
    if note := level_note(f, 1 + both_ways, band in ("lowpass", "bandstop")):
        scene.text(note)
    deliver(scene, recording, f, both_ways)
    return scene
