"""Time and memory of `signals.load` as files grow, beside scipy's and numpy's plain readers.

python -m tests.bench.signals [--long]
"""

import subprocess
import sys
import tempfile
import wave
from pathlib import Path

import numpy as np

# Each reading has a fresh process. On Linux, VmHWM is its peak resident memory in kB.
MEASURE = """
import re, sys, time, warnings
from pathlib import Path
import numpy as np
from scipy.io import wavfile
from filtlib import signals

def peak():
    status = Path("/proc/self/status")
    return int(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1]) if status.exists() else np.nan

warnings.simplefilter("ignore")
path, before, start = sys.argv[1], peak(), time.process_time()
samples = {reading}
print(len(samples), time.process_time() - start, (peak() - before) * 1024)
"""
OURS = "signals.load(path).samples"
PEERS = {
    ".wav": "wavfile.read(path)[1].mean(axis=1) / 2**15",
    ".csv": "np.loadtxt(path, delimiter=',', skiprows=1)",
}


def write_wav(path, minutes):
    second = np.random.default_rng(0).integers(-9000, 9000, (48000, 2), dtype="<i2").tobytes()
    with wave.open(str(path), "wb") as file:
        file.setparams((2, 2, 48000, 0, "NONE", ""))
        for _ in range(60 * minutes):
            file.writeframesraw(second)


def write_csv(path, rows):
    with path.open("w") as file:
        file.write("Time (s),Voltage (V)\n")
        file.writelines(f"{i / 1000:.3f},{i * 7919 % 20000 / 1e4 - 1:.4f}\n" for i in range(rows))


def measure(reading, path):
    command = [sys.executable, "-c", MEASURE.format(reading=reading), path]
    return map(float, subprocess.check_output(command).split())


def main(long=False):
    """Print a table. With `long`, it takes in an hour of audio, and needs 2.5 GB of memory."""
    cases = [("WAV", write_wav, minutes) for minutes in (1, 10, 61)[: 2 + long]]
    cases += [("CSV", write_csv, rows) for rows in (250_000, 1_000_000, 4_000_000)[: 2 + long]]
    print("| File | Samples | Size | Time | Each sample | Time ÷ peer's |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for kind, write, size in cases:
            path = Path(folder, f"data.{kind.lower()}")
            write(path, size)
            count, seconds, memory = measure(OURS, path)
            _, peer, _ = measure(PEERS[path.suffix], path)
            print(
                f"| {kind} | {count / 1e6:.3g} million | {path.stat().st_size / 1e6:.0f} MB "
                f"| {seconds:.2f} s | {seconds / count * 1e9:.0f} ns, {memory / count:.0f} bytes "
                f"| {seconds / peer:.2g} |"
            )


if __name__ == "__main__":
    main("--long" in sys.argv)
