# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""`impulse` on filters and loudspeakers that pass only a part of the band, and on other stimuli."""

import os
import re
from pathlib import Path

import numpy as np
from rooms import (RATE, measure, near, read_frd, record, render, room, run, run_tests, shell,
                   sweep, write)
from scipy import signal

SWEEP = "sweep period=4"
PULSE = signal.unit_impulse(RATE // 2)


def butterworth(order, corners, kind="low", response=PULSE):
    return signal.sosfilt(signal.butter(order, corners, kind, fs=RATE, output="sos"), response)


def assert_true_at(corner, found, response, degrees, polarity=1):
    near(found["delay"], 0.1, degrees / 360 / corner)
    assert found["polarity"] == polarity and "oscillade:" not in found["messages"], found
    points = read_frd()
    hz, level, phase = points[np.argmin(abs(points[:, 0] - corner))]
    true = signal.freqz(response, worN=[hz], fs=RATE)[1][0]
    near(level, 20 * np.log10(abs(true)), 0.1)
    near(np.angle(np.exp(1j * np.radians(phase)) / true, deg=True), 0, degrees)


def test_a_filter_has_its_own_delay_polarity_and_phase():
    for order, corners, kind, degrees in [
            (1, 80, "low", 2), (2, 80, "low", 2), (4, 80, "low", 5), (8, 80, "low", 5),
            (2, 1000, "low", 2), (4, 2000, "low", 5), (2, 5000, "low", 5), (4, 3000, "high", 8),
            (4, [300, 3400], "band", 8), (4, [30, 100], "band", 18)]:
        for polarity, noise_db in (1, -200), (-1, -70):
            response = polarity * butterworth(order, corners, kind)
            found = measure(record(sweep(4), response, noise_db=noise_db), f"--frd out.frd {SWEEP}")
            assert_true_at(np.max(corners), found, response, degrees, polarity=polarity)


def test_an_analogue_filter_has_its_delay_and_polarity():
    for order, corner in (2, 80), (4, 2000), (2, 5000):
        poles = signal.butter(order, corner, analog=True)
        gains = signal.freqs(*poles, np.arange(RATE // 2 + 1))[1]
        take = record(sweep(4), np.roll(np.fft.irfft(gains), 480), delay=4320)
        found = measure(take, SWEEP)
        near(found["delay"], 0.1, 5 / 360 / corner)
        assert found["polarity"] == 1, found


def test_a_filter_with_linear_phase_has_its_delay_at_its_peak():
    for corner in 1000, 16000:
        found = measure(record(sweep(4), signal.firwin(401, corner, fs=RATE)), SWEEP)
        near(found["delay"] * RATE, 5000, 0.5)
        assert found["polarity"] == 1, found


def test_a_subwoofer_in_a_live_room_has_a_true_delay_and_polarity_or_none():
    known = 0
    for seed in range(1, 11):
        response = room(0.6, seed)
        response[1:] *= 4
        take = record(sweep(4), butterworth(4, [30, 100], "band", response), noise_db=-70)
        found = measure(take, SWEEP)
        if found["delay"] is not None:
            near(found["delay"], 0.1, 0.0012)
            known += 1
        assert found["polarity"] == (found["delay"] and 1), (seed, found)
    assert known >= 4


def test_a_faint_first_sound_counts_in_a_dull_response():
    echo = 0.04 * PULSE + np.roll(PULSE, 960)
    wash = room(0.6) * np.minimum(0.1 + np.arange(len(room(0.6))) / 2400, 1)
    wash[0] = 0.002
    for response in echo, wash:
        found = measure(record(sweep(4), butterworth(2, 4000, response=response)), SWEEP)
        near(found["delay"], 0.1, 1e-4)


def test_a_start_that_the_noise_hides_is_null_and_has_no_phase():
    response = butterworth(4, 80)
    for noise_db in -50, -35, -25, -15:
        found = measure(record(sweep(4), response, noise_db=noise_db), f"--frd out.frd {SWEEP}")
        if noise_db < -30 and found["delay"] is not None:
            assert_true_at(80, found, response, 18)
            continue
        assert found["delay"] is None and found["polarity"] is None, (noise_db, found)
        assert "too noisy" in found["messages"] and "lacks" not in found["messages"], found
        assert read_frd().shape[1] == 2


def test_the_passes_of_a_loop_are_averaged_behind_a_low_pass():
    response = butterworth(4, 80)
    for passes in 2, 4:
        take = record(render(f"-t {4 * passes} {SWEEP}"), response)
        found = measure(take, f"--frd out.frd {SWEEP}")
        near(found["drift"], 0, 2)
        assert found["passes"] == passes, found["messages"]
        assert_true_at(80, found, response, 5)


def test_a_drop_out_is_still_found_behind_a_filter():
    take = record(sweep(4), butterworth(4, [300, 3400], "band"))
    write(np.delete(take, slice(2 * RATE, 2 * RATE + 1024)))
    assert "drop-out at 0:02.0" in run(f"-i take.wav --json {SWEEP}").stderr


def test_a_recording_that_stops_early_keeps_its_delay():
    found = measure(record(sweep(4), np.ones(1))[:3 * RATE], SWEEP)
    near(found["delay"], 0.1, 1e-4)
    assert found["polarity"] == 1 and "lacks 1.10 s" in found["messages"], found


def test_what_repeats_or_has_gaps_is_refused():
    for chain in ("multitone preset=third", "multitone", "burst preset=polarity", "burst period=2",
                  "saw", "synth notes=A4"):
        write(render(f"-t 3 {chain}"))
        done = run(f"-i take.wav --frd out.frd {chain}")
        assert done.returncode == 1 and "gaps in its spectrum" in done.stderr, (chain, done.stderr)
        assert not Path("out.frd").exists()


def test_noise_stands_in_for_a_sweep():
    response = butterworth(2, 1000)
    for chain in "noise seed=1", "noise seed=1 color=pink":
        played = render(chain)
        near(measure(record(played, np.ones(1)), chain)["delay"], 0.1, 1e-5)
        found = measure(record(played, response), f"--frd out.frd {chain}")
        assert_true_at(1000, found, response, 5)


def test_the_recipe_in_the_manual_measures_a_plugin():
    manual = (Path(__file__).resolve().parents[2] / "docs/impulse.md").read_text()
    recipe = re.search(r"response of a plugin.*?```sh\n(.*?)```", manual, re.S)[1]
    response = butterworth(2, 1000)
    write(response, "low.wav")
    plugins = ["convolver file=low.wav dry=-100 wet=0 normalize=0"]
    if Path("/usr/lib/lv2/calf.lv2").exists():
        os.environ["LV2_PATH"] = os.environ.get("LV2_PATH", "") + ":/usr/lib/lv2"
        plugins.append(r"\g<0>")
    for plugin in plugins:
        shell(re.sub(r"http\S+ freq=1000", plugin, recipe))
        points = read_frd("filter.frd")
        _, level, phase = points[np.argmin(abs(points[:, 0] - 1000))]
        near(level, -3, 0.1)
        near(phase, -90, 2)


run_tests(globals())
