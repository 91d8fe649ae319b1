# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""A lossy render, to a file or a pipe, against what ffmpeg decodes from it."""

import array
import math
import re

from harness import ffmpeg, run_tests, shell

FORMATS = ["mp3", "ogg", "opus"]
RATE = 48000


def decoded(path):
    return array.array("f", ffmpeg(f"-i {path} -f f32le -"))


def peak(samples):
    return max(map(abs, samples))


def level_db(samples, start_s, end_s):
    part = samples[int(2 * RATE * start_s):int(2 * RATE * end_s)]
    return 10 * math.log10(sum(sample * sample for sample in part) / len(part))


def make_master():
    """It is quiet for two seconds, and then limited at full scale for one."""
    shell("oscillade render -o in.wav -b 16 -t 3 noise color=pink level=-30@2,-3@2 "
          "limiter ceiling=0")


def test_a_file_has_its_peaks_lowered_and_keeps_the_rest():
    make_master()
    source = decoded("in.wav")
    for kind in FORMATS:
        for chain in ["", "limiter gain=0.1 ceiling=0"]:
            remarks = shell(f"oscillade render -i in.wav -o a.{kind} {chain}").stderr
            assert b"before encoding" in remarks, remarks
            sound = decoded(f"a.{kind}")
            assert 0.8 < peak(sound) <= 1.0, (kind, peak(sound))
            assert abs(level_db(sound, 0, 1.9) - level_db(source, 0, 1.9)) < 0.4, kind


def test_peaks_between_the_samples_are_not_lowered_twice():
    shell("oscillade render -o in.wav -t 1 noise color=white level=-3")
    for kind in FORMATS:
        remarks = shell(f"oscillade render -i in.wav -o a.{kind}").stderr
        found = float(re.search(rb"peak (\S+) dBTP", remarks)[1])
        assert b"before encoding" not in remarks or -1.5 < found <= 0, remarks


def test_a_chain_from_a_pipe_is_read_once():
    remarks = shell("ln -s /dev/stdin piped.chain && "
                    "echo square level=0 | oscillade render -t 1 -o a.mp3 piped.chain").stderr
    assert 0.5 < peak(decoded("a.mp3")) <= 1.0, remarks


def test_a_stream_is_turned_down_before_its_first_over():
    make_master()
    source = decoded("in.wav")
    for kind in FORMATS:
        for line in [f"oscillade render -i in.wav --format {kind} -o - | cat >a.{kind}",
                     f"cat in.wav | oscillade render -i - -o a.{kind}"]:
            assert b"level was lowered" in shell(line).stderr, line
            sound = decoded(f"a.{kind}")
            assert 0.7 < peak(sound) <= 1.0, (line, peak(sound))
            assert abs(level_db(sound, 0, 0.9) - level_db(source, 0, 0.9)) < 0.4, line


def test_a_stream_is_safe_from_its_first_frame_to_its_last():
    for kind in FORMATS:
        for words in ["-t 0.2 square level=0", "-t 1.5 -r 8000 square level=-40@1.48,0@1.48"]:
            shell(f"oscillade render --format {kind} -o - {words} >a.{kind}")
            assert 0.5 < peak(decoded(f"a.{kind}")) <= 1.0, (kind, words)


def test_a_burst_that_the_bit_reservoir_holds_back_is_heard_in_time():
    for words in ["-r 44100 --quality 0", "-r 96000 --quality 10", "-r 24000", "-r 22050 -c 1"]:
        remarks = shell(f"oscillade render -t 5 {words} --format mp3 -o - >a.mp3 "
                        "noise color=white level=-100@1.3,0@1.3,0@1.32,-100@1.32").stderr
        assert b"level was lowered" in remarks and b"players may clip" not in remarks, remarks


def test_what_does_not_clip_is_left_as_it_is():
    shell("oscillade render -o in.wav -t 2.5 sine freq=1000 level=-0.5 --fade 0.1")
    for kind in FORMATS:
        for block in [1024, 77]:
            words = f"oscillade render --block {block} --quality 10"
            remarks = shell(f"{words} -i in.wav -o a.{kind} && "
                            f"cat in.wav | {words} -i - -o b.{kind}").stderr
            assert b"full scale" not in remarks, remarks
            sound = decoded(f"a.{kind}")
            assert sound == decoded(f"b.{kind}"), kind
            assert abs(level_db(sound, 0.5, 2) + 3.51) < 0.2, kind


run_tests(globals())
