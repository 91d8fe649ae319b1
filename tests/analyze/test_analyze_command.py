# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""The inputs, options and outputs of `analyze`."""

import os
import re
import subprocess
from pathlib import Path

import numpy as np
from bench import absent, db, equal, near, report, run_tests, shell, sine, times, write


def failure(words):
    done = subprocess.run(f"oscillade analyze {words}", shell=True, capture_output=True, text=True,
                          stdin=subprocess.DEVNULL)
    assert done.returncode != 0, words
    return done


def test_each_of_eight_channels_has_its_own_steady_part():
    t = times(4)
    write(*[sine(100 * (i + 1), t, 0.5) * (abs(t - 0.8 - 0.3 * i) < 0.7) for i in range(8)])
    channels = report()[0]["channels"]
    equal(len(channels), 8)
    for i, figures in enumerate(channels):
        near(figures, 0.001, frequency=100 * (i + 1), rms=db(0.5 / np.sqrt(2)))


def test_start_and_time_choose_a_part_of_a_file_or_a_pipe():
    write(np.concatenate([sine(hz, times(1), 0.5) for hz in (300, 500, 700)]))
    absent(report()[0]["channels"][0], "frequency")
    from_file = report("--start 1 -t 1 a.wav")[0]["channels"]
    near(from_file[0], 0.001, frequency=500)
    assert 1 <= from_file[0]["start"] < from_file[0]["end"] <= 2
    equal(report("--start 1 -t 1 -", "cat a.wav |")[0]["channels"], from_file)
    equal(report("--start 1 -t 1 - <a.wav")[0]["channels"], from_file)
    assert "--start" in failure("--start 4 a.wav").stderr


def test_time_ends_an_endless_pipe():
    figures = report("-t 2 -", "oscillade render -o - -b float sine freq=997 |")[0]["channels"][1]
    near(figures, 0.001, frequency=997, peak=-18)


def test_files_come_in_order_and_a_bad_one_stops_no_other():
    write(sine(300, times(2)), path="a.wav")
    write(sine(500, times(1)), path="b.wav")
    equal([file["file"] for file in report("a.wav b.wav a.wav")], ["a.wav", "b.wav", "a.wav"])
    done = failure("a.wav missing.wav b.wav")
    assert "missing.wav" in done.stderr
    equal(re.findall(r"frequency +Hz +(\S+)", done.stdout), ["300.000", "500.000"])


def test_the_table_has_harmonics_for_a_tone_and_bands_for_noise():
    write(sine(1000, times(), 0.5) + sine(3000, times(), 0.005))
    table = shell("oscillade analyze a.wav").stdout.decode()
    assert re.search(r"THD\+N +dB +-40.00\n", table) and "band" not in table, table
    assert re.search(r"harmonic 3 +dB +-40.00\n", table), table
    table = shell("oscillade render -o - -t 2 noise | oscillade analyze -").stdout.decode()
    assert table.count("band") == 31 and "THD" not in table, table


def test_samples_that_are_no_numbers_or_too_few_do_no_harm():
    x = sine(1000, times(), 0.5)
    x[[10, 20, 30]] = np.nan, np.inf, -np.inf
    write(x)
    near(report()[0]["channels"][0], 0.001, frequency=1000)
    write(np.array([0.5]))
    near(report()[0]["channels"][0], 0.001, peak=db(0.5))


def test_the_manuals_pipe_measures_another_makers_plugin():
    manual = (Path(os.environ["SOURCE_DIR"]) / "docs/testing.md").read_text().replace("\\\n", "")
    render = re.search(r"^(oscillade render .*997.*Saturator.*)\| oscillade analyze -$", manual,
                       re.MULTILINE)[1]
    peers = "export LV2_PATH=$LV2_PATH:/usr/lib/lv2;"
    if subprocess.run(f"{peers} lv2ls | grep -q plugins/Saturator", shell=True).returncode != 0:
        return print("# Calf's plugins are not installed")
    figures = report("-", f"{peers} {render} |")[0]["channels"][0]
    samples = np.frombuffer(shell(f"{peers} {render} --format raw").stdout, "<f4")
    lines = np.abs(np.fft.rfft(samples[::2][48000:96000].astype(float)))[997:20000:997]
    near(figures, 0.1, thd=db(np.linalg.norm(lines[1:]) / lines[0]))
    assert figures["thd"] > -80


def plot_pixels(x):
    write(x)
    shell("oscillade analyze --plot a.png a.wav")
    pixels = shell("ffmpeg -v error -i a.png -f rawvideo -pix_fmt rgb24 -").stdout
    return np.frombuffer(pixels, np.uint8).reshape(900, 1620, 3).astype(int)


def test_the_plot_has_the_tone_at_its_frequency():
    for hz in 200, 5000:
        strip = plot_pixels(sine(hz, times(), 0.5))[150:200, 104:1544]
        column = np.argmax((strip[:, :, 2] - strip[:, :, 0]).sum(axis=0))
        assert abs(column - 1439 * np.log(hz / 10) / np.log(2400)) < 3, (hz, column)


def test_a_plot_replaces_nothing_but_a_picture():
    write(sine(1000, times(1)))
    before = Path("a.wav").read_bytes()
    assert "--force" in failure("--plot a.wav a.wav").stderr
    equal(Path("a.wav").read_bytes(), before)
    equal(failure("--plot a.png a.wav a.wav").returncode, 2)


run_tests(globals())
