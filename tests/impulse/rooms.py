# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Simulated rooms and recordings of them, and ISO 3382 worked out by SciPy."""

import json
import subprocess
import warnings
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

from harness import run_tests, shell  # noqa: F401

warnings.simplefilter("ignore", wavfile.WavFileWarning)
RATE = 48000
CENTRES = [62.5 * 2**i for i in range(8)]


def read(path):
    samples = wavfile.read(path)[1].astype(float)
    return samples if samples.ndim == 1 else samples[:, 0]


def write(samples, path="take.wav", rate=RATE):
    wavfile.write(path, rate, samples.astype(np.float32))


def render(words):
    shell(f"oscillade render -f -o made.wav -b float {words}")
    return read("made.wav")


def sweep(seconds, ppm=0.0, passes=1):
    """The default sweep in closed form, as a recorder whose clock is fast by `ppm` samples it."""
    time = np.arange(round(passes * seconds * RATE * (1 + ppm * 1e-6))) / RATE / (1 + ppm * 1e-6)
    number, within = np.divmod(time, seconds)
    scale = seconds / np.log(1000)
    cycles = 20 * scale * (np.expm1(within / scale) + 999 * number)
    fade = np.minimum(np.minimum(seconds - within, np.where(number > 0, within, 1)) / 0.005, 1)
    return 10**(-18 / 20) * np.sin(2 * np.pi * cycles) * fade * fade * (3 - 2 * fade)


def room(seconds, seed=1, bass=1.0):
    """A direct sound, and noise that falls 60 dB in `seconds`, times `bass` below 300 Hz."""
    time = np.arange(int(1.6 * seconds * bass * RATE)) / RATE
    noise = np.random.default_rng(seed).standard_normal(len(time))
    low = signal.sosfiltfilt(signal.butter(2, 300, fs=RATE, output="sos"), noise)
    tail = low * 1e-3**(time / seconds / bass) + (noise - low) * 1e-3**(time / seconds)
    response = 0.01 * tail * (time > 0.002)
    response[0] = 0.4
    return response


def record(played, response, delay=4800, after=1.5, noise_db=-100):
    heard = np.zeros(delay + len(played) + int(after * RATE))
    sound = signal.oaconvolve(played, response)[:len(heard) - delay]
    heard[delay:delay + len(sound)] = sound
    return heard + 10**(noise_db / 20) * np.random.default_rng(7).standard_normal(len(heard))


def run(words):
    return subprocess.run(f"oscillade impulse {words}", shell=True, capture_output=True, text=True,
                          stdin=subprocess.DEVNULL)


def measure(take, words, rate=RATE):
    """The JSON, with the response and the messages added."""
    write(take, rate=rate)
    done = run(f"-i take.wav -o room.wav --json {words}")
    assert done.returncode == 0, done.stderr
    return dict(json.loads(done.stdout), response=read("room.wav"), messages=done.stderr)


def read_frd(path="out.frd"):
    """A row for each frequency. The last line of the heading must name just the columns."""
    points = np.loadtxt(path, comments="*")
    heading = [line for line in Path(path).read_text().splitlines() if line.startswith("*")][-1]
    names = ["* Frequency (Hz)", "level (dB)", "phase (degrees)"]
    assert heading.split(", ") == names[:points.shape[1]], heading
    return points


def difference_db(found, expected):
    """The energy of the difference, in dB of that expected."""
    length = min(len(found), len(expected))
    error = found[:length] - expected[:length]
    return 10 * np.log10(np.sum(error**2) / np.sum(expected**2) + 1e-30)


def iso_3382(response, centre, rate=RATE):
    """Of a response that starts at its first frame and has no noise."""
    sections = signal.butter(4, [centre / 2**0.5, centre * 2**0.5], "band", fs=rate, output="sos")

    def power(part):
        return signal.sosfilt(sections, np.append(part, np.zeros(rate // 2)))**2

    left = np.cumsum(power(response)[::-1])[::-1]
    curve = 10 * np.log10(left / left[0] + 1e-30)

    def time(top, bottom):
        frames = np.flatnonzero((curve <= top) & (curve >= bottom))
        return -60 / np.polyfit(frames / rate, curve[frames], 1)[0]

    def clarity(seconds):
        early, late = np.split(response, [round(seconds * rate)])
        return 10 * np.log10(power(early).sum() / power(late).sum())

    return {"t20": time(-5, -25), "t30": time(-5, -35), "edt": time(-0.1, -10.1),
            "c50": clarity(0.05), "c80": clarity(0.08)}


def errors(found, response, rate=RATE):
    """For each figure that is given: its octave, its name, and its error in percent or in dB."""
    for octave, centre in zip(found["octaves"], CENTRES):
        for name, true in iso_3382(response, centre, rate).items():
            if octave[name] is not None:
                error = octave[name] - true
                yield octave["frequency"], name, error if name[0] == "c" else 100 * error / true


def near(found, expected, tolerance):
    assert found is not None and abs(found - expected) <= tolerance, (found, expected)
