# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""`impulse` on recordings with several passes, two clocks, drop-outs and clicks."""

import re

import numpy as np
from rooms import (RATE, difference_db, measure, near, record, render, room, run, run_tests, sweep,
                   write)
from scipy import signal

SWEEP = "sweep period=4"
ROOM = room(0.4)


def assert_same(found, clean, passes=1, limit_db=-40):
    assert found["passes"] == passes, found["messages"]
    near(len(found["response"]) / len(clean["response"]), 1, 0.2)
    assert difference_db(found["response"], clean["response"]) < limit_db, \
        difference_db(found["response"], clean["response"])


def assert_drop_out(take, seconds, tolerance):
    write(take)
    done = run(f"-i take.wav -o refused.wav {SWEEP}")
    assert done.returncode == 1 and "drop-out" in done.stderr, (seconds, done.stderr)
    near(float(re.search(r"\(([\d.]+) s\)", done.stderr)[1]), seconds, tolerance)


def test_whole_passes_are_averaged_and_a_part_is_ignored():
    take = record(sweep(4), ROOM)
    clean = measure(take, SWEEP)
    assert_same(measure(np.concatenate([take, np.zeros(1234), take]), SWEEP), clean, 2)
    for seconds, passes in (5.6, 1), (7, 1), (7.9, 1), (8, 2), (13, 3):
        for after in 0.5, 3:
            played = render(f"-t {seconds} {SWEEP}")
            assert_same(measure(record(played, ROOM, after=after), SWEEP), clean, passes)


def test_four_passes_have_6_db_less_noise():
    one, four = (measure(record(sweep(2, passes=count), ROOM, noise_db=-45), "sweep period=2")
                 for count in (1, 4))
    near(one["noise"] - four["noise"], 6, 1)


def test_drift_is_found_and_corrected():
    for seconds, passes in (10, 1), (4, 2):
        words = f"sweep period={seconds}"
        clean = measure(record(sweep(seconds), ROOM), words)
        for ppm in -200, -12, 0, 37, 100, 200:
            found = measure(record(sweep(seconds, ppm, passes), ROOM), words)
            near(found["drift"], ppm, 2 if passes == 1 else 0.1)
            near(found["delay"], 0.1, 2e-5)
            assert_same(found, clean, passes, -15 if passes == 1 else -35)


def test_a_loudspeaker_is_not_taken_for_drift():
    for crossover, top in (2000, 18000), (500, 12000), (4000, 22000), (1200, 5000):
        ways = [np.tile(signal.butter(2, crossover, kind, fs=RATE, output="sos"), (2, 1))
                for kind in ("low", "high")]
        speaker = signal.lfilter(*signal.butter(2, top, fs=RATE),
                                 sum(signal.sosfilt(way, ROOM) for way in ways))
        assert not measure(record(sweep(4), speaker), SWEEP)["drift"], crossover
        near(measure(record(sweep(4, 80, 2), speaker), SWEEP)["drift"], 80, 0.1)


def test_a_roll_off_is_not_taken_for_drift():
    for order, top in (2, 16000), (4, 19000), (1, 8000), (4, 4500), (6, 6000):
        dull = signal.sosfilt(signal.butter(order, [50, top], "band", fs=RATE, output="sos"), ROOM)
        assert not measure(record(sweep(4), dull), SWEEP)["drift"], (order, top)


def test_a_drop_out_in_the_recorder_is_refused_with_its_time():
    take = record(sweep(4), ROOM, noise_db=-80)
    for seconds in 0.7, 1.5, 2.2, 3.0, 3.6:
        at = int(seconds * RATE)
        for frames in 128, 1024:
            assert_drop_out(np.delete(take, slice(at, at + frames)), seconds, 0.05)
            assert_drop_out(np.concatenate([take[:at], np.zeros(frames), take[at + frames:]]),
                            seconds, 0.05)


def test_a_drop_out_in_the_player_is_refused_with_its_time():
    for seconds in 1.6, 2.4, 3.2:
        played = np.insert(sweep(4), int(seconds * RATE), np.zeros(1024))
        assert_drop_out(record(played, ROOM, noise_db=-80), seconds + 0.1, 0.2)


def test_a_sweep_with_nearly_the_same_settings_is_refused():
    for passes in 1, 3:
        write(record(sweep(4, passes=passes), ROOM, noise_db=-80))
        for settings in ("period=3.6", "period=3.98", "period=4.3", "period=4 end=16000",
                         "period=4 end=22000", "period=4 start=30", "period=4 start=10"):
            done = run(f"-i take.wav -o refused.wav sweep {settings}")
            assert done.returncode == 1 and "another length or range" in done.stderr, \
                (passes, settings, done.stderr)


def test_a_spring_or_the_most_drift_is_not_taken_for_another_sweep():
    for stretch, count in (1, 600), (5, 100), (5, 400):
        spring = signal.unit_impulse(RATE)
        taps = np.concatenate([[0.6], np.zeros(stretch - 1), [1]])
        for _ in range(count):
            spring = signal.lfilter(taps, taps[::-1], spring)
        assert measure(record(sweep(4), spring), SWEEP)["passes"] == 1
    near(measure(record(sweep(10, 500, 2), ROOM), "sweep")["drift"], 500, 0.1)


def test_a_plate_is_not_taken_for_another_sweep():
    """Bending waves travel with the root of their frequency: in steel, 0.2 s a metre at 1 Hz."""
    roots = np.sqrt(np.fft.rfftfreq(2 * RATE, 1 / RATE))
    for metres in 0.7, 1.2, 2.5:
        paths = [metres, *(metres + np.random.default_rng(3).uniform(0.5, 12, 60))]
        waves = sum(np.exp(-2j * np.pi * 0.46 * path * roots) * metres / path for path in paths)
        for seconds in 2, 4:
            take = record(sweep(seconds), 0.3 * np.fft.irfft(waves), noise_db=-80)
            assert measure(take, f"sweep period={seconds}")["passes"] == 1


def test_a_click_changes_nothing():
    take = record(sweep(4), ROOM, noise_db=-120)
    clean = measure(take, SWEEP)
    burst = 0.5 * np.random.default_rng(1).standard_normal(48)
    for seconds in 0.7, 2.0, 3.1, 3.9, 4.8:
        for click in [0.9], [-0.05], [0.5] * 10, burst:
            spoilt = take.copy()
            spoilt[int(seconds * RATE):][:len(click)] += click
            found = measure(spoilt, SWEEP)
            assert_same(found, clean, limit_db=-25 if len(click) > 1 else -40)
            near(found["decay"] / clean["decay"], 1, 0.03)


def test_a_knock_does_not_lengthen_the_response():
    take = record(sweep(4), ROOM, noise_db=-90)
    clean = measure(take, SWEEP)
    take[3 * RATE:][:len(ROOM)] += 0.5 * room(0.4, seed=5)
    near(len(measure(take, SWEEP)["response"]) / len(clean["response"]), 1, 0.5)


def test_separate_echoes_are_kept():
    echoes = np.zeros(RATE + 1)
    echoes[::RATE // 2] = 0.8, 0.3, 0.1
    found = measure(record(sweep(4), echoes), SWEEP)["response"]
    near(found[np.argmax(found) + RATE] / max(found), 0.125, 0.005)


def test_a_room_at_a_low_rate_has_its_own_length():
    take = render("-r 16000 -t 13 sweep repeat=once convolver decay=0.5")
    found = measure(take, "sweep", 16000)
    near(len(found["response"]) / 16000, 0.7, 0.3)
    near(found["decay"], 0.5, 0.1)


run_tests(globals())
