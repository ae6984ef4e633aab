"""The two real recordings that come with the package. Their licences are in data/README.md."""

from importlib.resources import files

from ..numerics.roots import Floats
from .files.loading import from_bytes
from .recording import Recording

ECG_COUNTS_PER_MV = 200


def bundled(name: str) -> tuple[Floats, float]:
    """Return the samples and rate of a file in the data folder."""
    recording = from_bytes((files(__package__) / "data" / name).read_bytes(), name)
    return recording.samples, recording.fs


def speech() -> Recording:
    """Return a real spoken sentence, with full scale at ±1.

    The words are "unless to be rather cold-hearted and rather selfish is to be ill-disposed".
    The vowels lie mostly below 1 kHz, and the hiss of each "s" above 4 kHz.

    Examples
    --------
    >>> speech()
    <Recording 'speech': 84800 samples at 16000 Hz, 5.3 s>
    """
    return Recording(
        *bundled("speech.wav"),
        "speech",
        label="Speech",
        credit="A LibriVox reading of Jane Austen's Sense and Sensibility, from the test data of "
        "CMU PocketSphinx (© Carnegie Mellon University and Alpha Cephei Inc., "
        "two-clause BSD licence).",
    )


def ecg() -> Recording:
    """Return a minute of a real electrocardiogram, in mV.

    The baseline wanders by more than 1 mV, most in the first 20 s. The wide beats, frequent
    after 17 s, belong to the patient's arrhythmia. There is hardly any mains hum.

    Examples
    --------
    >>> ecg()
    <Recording 'ECG': 21600 samples at 360 Hz, 60 s, in mV>
    """
    samples, fs = bundled("ecg.wav")
    return Recording(
        samples * 2**15 / ECG_COUNTS_PER_MV,
        fs,
        "ECG",
        label="Lead MLII",
        unit="mV",
        credit="MIT-BIH Arrhythmia Database on PhysioNet, record 208, 21:35 to 22:35 (Moody and "
        "Mark 2001; Goldberger et al. 2000). Open Data Commons Attribution License v1.0.",
    )
