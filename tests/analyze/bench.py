# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Makes signals whose figures are known, and has the command analyze them."""

import json
import struct
from pathlib import Path

import numpy as np

from harness import equal, run_tests, shell  # noqa: F401

RATE = 48000


def db(amplitude):
    return 20 * np.log10(amplitude)


def gain(decibels):
    return 10 ** (decibels / 20)


def rms(x):
    return np.sqrt(np.mean(np.square(x)))


def times(seconds=3.0, rate=RATE):
    return np.arange(round(seconds * rate)) / rate


def sine(hz, t, amplitude=1.0, phase=0.3):
    return amplitude * np.sin(2 * np.pi * hz * t + phase)


def noise(t, level_db, seed=1):
    return gain(level_db) * np.random.default_rng(seed).standard_normal(len(t))


def band_rms(x, low=20, high=20000, rate=RATE):
    hz = np.fft.rfftfreq(len(x), 1 / rate)
    spectrum = np.abs(np.fft.rfft(x))[(hz >= low) & (hz < high)]
    return np.sqrt(2 * np.sum(spectrum ** 2)) / len(x)


def write(*channels, rate=RATE, path="a.wav"):
    data = np.stack(channels, axis=1).astype("<f4").tobytes()
    count = len(channels)
    Path(path).write_bytes(struct.pack(
        "<4sI4s4sIHHIIHH4sI", b"RIFF", 36 + len(data), b"WAVE", b"fmt ", 16, 3, count, rate,
        4 * count * rate, 4 * count, 32, b"data", len(data)) + data)


def report(words="a.wav", before=""):
    return json.loads(shell(f"{before} oscillade analyze --json {words}").stdout)


def analyze(x, rate=RATE):
    write(x, rate=rate)
    return report()[0]["channels"][0]


def near(figures, tolerance, **expected):
    for name, value in expected.items():
        found = figures[name]
        assert found is not None and abs(found - value) <= tolerance, \
            f"{name} is {found}, not {value}; the tone is at {figures.get('frequency')}"


def absent(figures, *names):
    equal({name: figures[name] for name in names}, dict.fromkeys(names))
