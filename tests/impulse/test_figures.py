# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""The figures that `impulse` gives for rooms and wires whose answers are known."""

from pathlib import Path

import numpy as np
from rooms import (RATE, errors, measure, near, read_frd, record, render, room, run, run_tests,
                   sweep, write)
from scipy import signal

WIRE = np.ones(1)


def count_true_figures(found, response):
    figures = list(errors(found, response))
    wrong = [each for each in figures if abs(each[2]) > (0.2 if each[1][0] == "c" else 3)]
    assert not wrong, wrong
    return len(figures)


def test_every_octave_of_a_quiet_room_has_its_figures():
    for seconds, seed, bass in (0.5, 1, 1.0), (1.0, 2, 1.5), (2.5, 3, 1.2):
        response = room(seconds, seed, bass)
        found = measure(record(sweep(3), response, after=2 * seconds + 1), "sweep period=3")
        assert count_true_figures(found, response) == 40, found["octaves"]


def test_in_noise_a_figure_is_true_or_null():
    response = room(0.8)
    counts = [count_true_figures(measure(record(sweep(3), response, noise_db=db), "sweep period=3"),
                                 response) for db in (-70, -50, -40, -30, -10)]
    assert counts[0] == 40 and counts[-1] == 0 and 0 < counts[2] < 40, counts


def test_an_octave_that_was_cut_or_not_swept_is_null():
    response = room(2.0)
    found = measure(record(sweep(3), response, after=0), "sweep period=3")
    assert count_true_figures(found, response) >= 20 and found["octaves"][7]["t30"] is None
    played = render("sweep period=2 start=300 end=3000")
    found = measure(record(played, room(0.5)), "sweep period=2 start=300 end=3000")
    assert [each["frequency"] for each in found["octaves"] if each["t20"]] == [500, 1000, 2000]


def test_a_wire_is_flat_and_has_no_decay():
    found = measure(record(render("sweep"), WIRE, noise_db=-200), "sweep")
    levels = 20 * np.log10(abs(np.fft.rfft(found["response"], RATE)[25:19501]))
    near(max(abs(levels)), 0, 0.5)
    assert found["decay"] == 0 and "decay 0.00 s" in found["messages"], found
    assert not any(each[name] for each in found["octaves"] for name in ("t20", "t30", "edt")), found
    assert (found["drift"], found["polarity"], found["passes"]) == (0, 1, 1), found


def test_the_delay_and_polarity_of_a_wire_hold_for_any_band():
    for settings in "", "end=200", "period=2 start=1000 end=4000", "period=2 start=20000 end=20", \
            "period=2 shape=linear":
        found = measure(record(render(f"sweep {settings}"), -WIRE), f"sweep {settings}")
        assert "delay 100.0 ms" in found["messages"] and found["polarity"] == -1, (settings, found)
        near(found["delay"] * RATE, 4800, 1)


def test_frd_has_the_level_and_phase_of_a_filter():
    taps = signal.lfilter([1.2, -0.9], [1, -0.6], signal.unit_impulse(200))
    measure(record(sweep(3), taps), "--frd out.frd sweep period=3")
    hz, level, phase = read_frd().T
    assert hz[0] < 25 and hz[-1] > 19000 and all(np.diff(hz) > 0)
    true = signal.freqz(taps, worN=hz, fs=RATE)[1]
    near(max(abs(level - 20 * np.log10(abs(true)))), 0, 0.1)
    near(max(abs(phase - np.angle(true, deg=True))[hz < 2000]), 0, 3)


def test_a_reference_stands_in_for_the_chain():
    def other(rate):
        time = np.arange(2 * rate) / rate
        chirp = signal.chirp(time, 30, 2, 18000, "logarithmic", phi=-90)
        return np.pad(0.1 * chirp * signal.windows.tukey(len(time), 0.02), rate // 2)

    response = room(0.6)
    for rate in RATE, 44100:
        write(other(rate), "other.wav", rate)
        found = measure(record(other(RATE), response), "--reference other.wav")
        near(found["delay"], 0.1, 1e-5)
        assert count_true_figures(found, response) == 40


def test_no_output_replaces_what_it_should_not():
    write(sweep(1), "other.wav")
    write(record(sweep(1), WIRE))
    Path("notes").write_text("1 2 3 things to do\nand more")
    Path("mic.cal").write_text("* A microphone\n20 0.5 0\n")
    Path("my.chain").write_text("sweep period=1")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    for words, status in [("-o other.wav --reference other.wav", 1),
                          ("-o new.wav --frd notes my.chain", 1),
                          ("--frd mic.cal my.chain", 1), ("--json sine", 1),
                          ("-o new.wav -t 1ms my.chain", 2),
                          ("--frd my.chain sweep period=1", 1),
                          ("-o new.wav --frd nowhere/a.frd my.chain", 1),
                          ("--frd take.wav -f my.chain", 2), ("--frd a.wav -o a.wav my.chain", 2),
                          ("--json -o - my.chain", 2), ("--json --reference other.wav sweep", 2),
                          ("--json --device system my.chain", 2), ("my.chain", 2)]:
        assert run(f"-i take.wav {words}").returncode == status, words
        assert {path: path.read_bytes() for path in Path().iterdir()} == before, words
    for words in "--frd a.frd", "--frd a.frd", "--frd notes -f", "--plot a.png":
        assert run(f"-i take.wav {words} my.chain").returncode == 0, words
    assert run("-i take.wav --frd - my.chain").stdout == Path("notes").read_text()
    assert run("-i take.wav -o r.wav --frd ./r.wav my.chain").returncode == 1
    assert Path("r.wav").read_bytes().startswith(b"RIFF")


run_tests(globals())
