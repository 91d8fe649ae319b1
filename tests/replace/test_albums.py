# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Albums that join, folders as inputs, dual mono, and goals that are hard to find."""

import array
import json
from pathlib import Path

from harness import equal, ffmpeg, run_tests, shell, tone


def samples(*paths):
    return array.array("f", b"".join(ffmpeg(f"-i {path} -f f32le -") for path in paths))


def measured(words):
    return json.loads(shell(f"oscillade measure --json {words}").stdout)


def test_tracks_join_to_what_one_file_gives():
    shell("oscillade render -o all.wav -t 5 -r 44100 -b float sine freq=110 "
          "level=-24@1,-6@1.2,-6@2.6,-24@2.7")
    for number, cut in enumerate(["0:end_sample=88203", "88203:end_sample=90001", "90001"]):
        ffmpeg(f"-i all.wav -af atrim=start_sample={cut} -c:a pcm_f32le {number}.wav")
    for options in ["--loudness -20 -r 48000", "--loudness -20 -r 8000 -c 1",
                    "--loudness -6 --ceiling -3"]:
        shell(f"oscillade normalize -f {options} -o one.wav all.wav")
        shell(f"oscillade normalize --album {options} -o out 0.wav 1.wav 2.wav -f")
        whole, joined = samples("one.wav"), samples("out/0.wav", "out/1.wav", "out/2.wav")
        equal(len(joined), len(whole))
        # The gains may differ, as the album is measured with no windows across its joins.
        gain = sum(a * b for a, b in zip(whole, joined)) / sum(a * a for a in whole)
        if "ceiling" not in options:
            assert max(abs(gain * a - b) for a, b in zip(whole, joined)) < 1e-5, options
    source = samples("all.wav")
    for join in [88203, 90001]:
        gains = [joined[2 * i] / source[2 * i] for i in range(join - 20, join + 20)
                 if abs(source[2 * i]) > 0.01]
        assert max(gains) / min(gains) < 1.005, gains


def test_the_limiter_s_release_goes_on_across_a_join():
    shell("oscillade render -o all.wav -t 4 -r 44100 -b float sine freq=441 "
          "level=-24@1.7,-6@1.71,-6@1.96,-24@1.97")
    ffmpeg("-i all.wav -af atrim=end=2 -c:a pcm_f32le 0.wav "
           "-af atrim=start=2 -c:a pcm_f32le 1.wav")
    shell("oscillade normalize --album --loudness -11 --ceiling -6 -o out 0.wav 1.wav")
    first, second = samples("out/0.wav"), samples("out/1.wav")
    before, after, settled = max(first[-200:]), max(second[:200]), max(second[-2000:])
    assert before < 0.9 * settled and abs(after / before - 1) < 0.02, (before, after, settled)


def test_one_track_s_offset_stays_out_of_the_next():
    shell("oscillade render -o tone.wav -t 2 sine level=-30@0,-3@1,-30@1.1")
    ffmpeg("-i tone.wav -af dcshift=0.05 1.wav -af adelay=1000:all=1 2.wav")
    shell("oscillade normalize --album --loudness -8 -o out 1.wav 2.wav")
    assert max(map(abs, samples("out/2.wav")[:40000])) < 1e-3


def test_a_folder_in_place_leaves_what_cannot_keep_its_codec_and_does_the_rest():
    shell("mkdir music; oscillade render -o music/a.flac -t 1 sine")
    ffmpeg("-i music/a.flac music/b.m4a")
    for _ in range(2):
        command = "oscillade normalize --loudness -30 -o music music"
        done = shell(f"{command} 2>&1 || echo $?").stdout.decode()
        assert "b.m4a" in done and "codec" in done and done.endswith("1\n"), done
        equal(sorted(path.name for path in Path("music").iterdir()), ["a.flac", "b.m4a"])
        assert abs(measured("music/a.flac")[0]["integrated"] + 30) <= 0.1


def test_a_folder_keeps_its_tree():
    Path("in/x/y").mkdir(parents=True)
    tone("in/a.wav", 0.5)
    shell("cd in; cp a.wav x/y/B.WAV; cp a.wav x/bare; cp a.wav a.wav.bak; echo >x/notes; "
          "echo >._a.wav; echo >cover.jpg; ln -s .. x/up")
    equal([row["file"] for row in measured("in/")], ["in/a.wav", "in/x/bare", "in/x/y/B.WAV"])
    for _ in range(2):
        shell("oscillade normalize -o in/out in")
    equal(shell("cd in/out; find . -type f | sort").stdout.split(),
          [b"./a.wav", b"./x/bare.flac", b"./x/y/B.WAV"])
    shell("oscillade normalize -o both in/x in/a.wav && test -f both/x/y/B.WAV")


def test_dual_mono_reads_as_the_same_sound_in_stereo():
    tone(seconds=1)
    shell("oscillade render -i a.wav -c 1 -o mono.wav")
    stereo, mono = measured("--dual-mono a.wav mono.wav")
    assert abs(stereo["integrated"] - mono["integrated"]) < 0.011
    for words in ["normalize mono.wav", "render -i mono.wav"]:
        shell(f"oscillade {words} --dual-mono --loudness -20 -o out.wav")
        assert abs(measured("out.wav")[0]["integrated"] + 23.01) < 0.1


def test_the_loudness_settles():
    shell("oscillade render -o in.wav -t 40 noise color=pink level=-18@1,-40@1")
    for words, goal in [("normalize in.wav", -10), ("render -i in.wav limiter enabled=off", -12)]:
        shell(f"oscillade {words} --loudness {goal} -o out.wav")
        [row] = measured("out.wav")
        assert abs(row["integrated"] - goal) <= 0.1 and row["true_peak"] <= -1, row


run_tests(globals())
