# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Up to eight channels in `render` and `normalize`, on files that ffmpeg makes and meters."""

import math
import os
import re
import subprocess
from array import array
from pathlib import Path

from chunks import chunks_of
from harness import equal, ffmpeg, probe, render, run_tests, shell

RATE = 48000
FIVE_ONE = ["L", "R", "C", "LFE", "Ls", "Rs"]


def write(path, waves, layout="5.1", seconds=0.5):
    """Each wave is an expression in t."""
    ffmpeg(f"-f lavfi -i \"aevalsrc='{'|'.join(waves)}':c={layout}:s={RATE}:d={seconds}\" "
           f"-c:a pcm_f32le {path}")


def tones(count, peak=0.1):
    return [f"{peak}*sin(2*PI*{200 + 100 * c}*t)" for c in range(count)]


def read(path):
    """A WAV file of floats."""
    chunks = chunks_of(path)
    assert chunks[b"fmt "][14] == 32
    samples, count = array("f", chunks[b"data"]), chunks[b"fmt "][2]
    return [samples[c::count] for c in range(count)]


def rendered(words):
    render(f"-f -b float -o out.wav {words}")
    return read("out.wav")


def level(samples):
    """Of a sine with that power."""
    return 10 * math.log10(2 * math.fsum(x * x for x in samples) / len(samples) + 1e-30)


def sounding(channels):
    return [c for c, samples in enumerate(channels) if any(samples)]


def near(found, expected, tolerance):
    assert abs(found - expected) <= tolerance, f"{found} is not {expected}"


def refusal(words):
    done = subprocess.run(f"oscillade {words}", shell=True, capture_output=True, text=True)
    assert done.returncode != 0, words
    return done.stderr


def meter(path):
    """ffmpeg weighs the rear pair of 7.1 as sides, where BS.1770 weighs it as fronts."""
    is_7_1 = probe(path)["streams"][0]["channels"] == 8
    relabel = "channelmap=0|1|2|3|4|5|6|7:FL+FR+FC+LFE+FLC+FRC+SL+SR," if is_7_1 else ""
    text = ffmpeg(f"-i {path} -af '{relabel}ebur128=peak=true:metadata=1,ametadata=print:file=-' "
                  "-f null -").decode()
    peak = max(float(found) for found in re.findall(r"true_peaks_ch\d=(\S+)", text))
    return float(re.findall(r"r128\.I=(\S+)", text)[-1]), 20 * math.log10(peak)


def test_a_file_keeps_its_channels_and_a_generator_plays_in_front():
    for layout, count in ("quad", 4), ("5.1", 6), ("7.1", 8):
        write("in.wav", tones(count), layout)
        given = read("in.wav")
        equal(rendered("-i in.wav"), given)
        equal(probe("out.wav")["streams"][0]["channel_layout"], layout)
        with_sine = rendered("-i in.wav sine")
        equal([c for c in range(count) if with_sine[c] != given[c]], [0, 1])


def test_channels_wires_a_generator_to_its_speakers_at_its_level():
    for words, count, expected in [("channels=C", 6, [2]), ("channels=ls,RS", 6, [4, 5]),
                                   ("channels=Ls -c 7.1", 8, [6]), ("channels=Lb", 8, [4]),
                                   ("channels=R", 2, [1]), ("channels=1,3,4 -c 4", 4, [0, 2, 3])]:
        for generator in "sine", "noise":
            channels = rendered(f"-t 0.5 {generator} level=-20 {words}")
            equal((len(channels), sounding(channels)), (count, expected))
            for c in expected:
                near(level(channels[c]), -20, 0.15)


def test_noise_in_many_speakers_is_independent():
    for seed in 0, 7:
        left, _, centre, *_ = rendered(f"-t 0.5 noise seed={seed} channels=L,C,Ls")
        near(level([a + b for a, b in zip(left, centre)]) - level(left), 3, 0.2)


def test_an_effect_runs_on_each_pair_as_it_does_in_stereo():
    write("in.wav", tones(6))
    write("rear.wav", tones(6)[4:], "stereo")
    write("centre.wav", tones(6)[2:3], "mono")
    wet = rendered("-t 0.5 -i in.wav convolver")
    equal(wet[4:], rendered("-t 0.5 -i rear.wav convolver"))
    near(level(wet[2]), level(rendered("-t 0.5 -i centre.wav convolver")[0]), 0.01)


def test_channels_that_pass_a_plugin_by_stay_in_step():
    write("in.wav", tones(6))
    given = read("in.wav")
    for block in 1024, 37:
        for chain in ["limiter channels=C", "limiter_mono channels=LFE limiter channels=L,Rs,C",
                      "urn:mock:delay gain=1 channels=Ls,Rs"]:
            equal(rendered(f"--block {block} -i in.wav {chain}"), given)


def test_a_loud_centre_turns_every_channel_down_alike():
    write("in.wav", tones(2) + ["2*sin(2*PI*400*t)"] + tones(6)[3:])
    given = read("in.wav")
    for chain in "limiter", "limiter_mono", "mastering ceiling=-3", "limiter_surround", "-b 24":
        render(f"-f -i in.wav -o limited.wav {chain}")
        gains = [level(after[RATE // 4:]) - level(before[RATE // 4:])
                 for before, after in zip(given, rendered("-i limited.wav"))]
        near(gains[2], {"mastering ceiling=-3": -9, "-b 24": -6}.get(chain, -7), 0.15)
        near(max(gains), min(gains), 0.05)
    done = shell("oscillade render -i in.wav -o out.wav mastering character=1")
    assert b"has no character=" in done.stderr


def test_a_mix_down_has_the_gains_of_bs_775_and_follows_a_wired_plugin():
    write("in.wav", ["0.01", "0.02", "0.04", "0.08", "0.16", "0.32"])
    half, scale = math.sqrt(0.5), 1 / (1 + math.sqrt(2))
    for chain, centre in ("", 0.04), ("urn:mock:delay gain=2 channels=C", 0.08):
        sides = [scale * (0.01 + half * (centre + 0.16)), scale * (0.02 + half * (centre + 0.32))]
        for samples, expected in zip(rendered(f"-i in.wav -c 2 {chain}"), sides):
            near(samples[1000], expected, 1e-6)
        near(rendered(f"-i in.wav -c 1 {chain}")[0][1000], sum(sides) / 2, 1e-6)


def spiky(count):
    """Bursts in the centre need the limiter."""
    waves = tones(count, 0.03)
    waves[2] += "+0.6*sin(2*PI*3000*t)*lt(mod(t,1),0.004)"
    return waves


def test_normalize_meets_its_goal_and_keeps_the_balance():
    for layout, count in ("5.1", 6), ("7.1", 8):
        write("in.wav", spiky(count), layout, 3)
        for name, words in ("a.wav", ""), ("a.flac", ""), ("a.opus", ""), ("b.wav", "-c 2"):
            shell(f"oscillade normalize -f --loudness -14 --ceiling -2 {words} -o {name} in.wav")
            loudness, peak = meter(name)
            near(loudness, -14, 0.1)
            assert -3 < peak <= -2 + 0.01, (name, peak)
        levels = [level(samples) for c, samples in enumerate(read("a.wav")) if c != 2]
        near(max(levels), min(levels), 0.02)
        equal(len(read("b.wav")), 2)


def test_an_album_is_limited_as_one_piece():
    write("whole.wav", spiky(6), seconds=2)
    ffmpeg("-i whole.wav -af atrim=end_sample=48200 -c:a pcm_f32le 1.wav "
           "-af atrim=start_sample=48200 -c:a pcm_f32le 2.wav")
    for words in "", "-c 2":
        shell(f"oscillade normalize -f --album {words} -o out/ 1.wav 2.wav")
        shell(f"oscillade normalize -f {words} -o one.wav whole.wav")
        # The burst just before the join still holds every channel down after it.
        for track, whole in zip(read("out/2.wav"), read("one.wav"), strict=True):
            near(level(track[:96]), level(whole[48200:48296]), 0.3)
            assert words or level(track[:96]) < level(track[-4800:]) - 3


def test_the_name_of_a_flac_files_speakers_is_no_tag():
    write("in.wav", tones(6))
    render("-f -i in.wav -o in.flac")
    ffmpeg("-i in.wav -metadata WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x3F -write_id3v2 1 tagged.aiff")
    for source in "in.flac", "tagged.aiff":
        for name in "out.flac", "out.ogg", "out.opus", "out.wav", "out.aiff":
            render(f"-f -i {source} -o {name}")
            equal(Path(name).read_bytes().count(b"CHANNEL_MASK"), int(name == "out.flac"))


def test_a_mix_down_of_the_lfe_alone_is_told_to_be_silent():
    write("in.wav", ["0", "0", "0", *tones(1), "0", "0"])
    said = subprocess.run("oscillade render -f -i in.wav -c 2 -o out.wav".split(), check=True,
                          capture_output=True, text=True).stderr
    assert "leaves out the LFE" in said, said


def test_a_loop_repeats_every_channel():
    write("in.wav", tones(8), "7.1", 0.1)
    equal(rendered("-i in.wav --loop --start 0.1 -t 0.3 --plot out.png"),
          [samples * 3 for samples in read("in.wav")])


def test_what_cannot_be_done_is_refused_with_its_fix():
    write("in.wav", tones(6))
    before = Path("in.wav").read_bytes()
    for words, message in [("render -o a.wav -c 2 sine channels=C", "no C; give -c"),
                           ("render -o a.wav -i in.wav sine channels=Lb", "such as 7.1"),
                           ("render -o a.wav sine channels=left", "choose from L, R, C"),
                           ("render -o a.wav sine channels=C,", "is no channel"),
                           ("render -o a.wav sine channels=C,3", "twice"),
                           ("render -o a.wav -c 5.2 sine", "such as quad, 5.1"),
                           ("render -o a.mp3 -i in.wav", "-c 2"),
                           ("impulse -o a.wav -i in.wav sweep", "mono or stereo"),
                           ("render -c 2 -i in.wav -o in.wav", "--force"),
                           ("render -c 6.0 -i in.wav -o in.wav", "--force"),
                           ("normalize -c 2 -o in.wav in.wav", "--force")]:
        assert message in refusal(words), words
    equal(os.listdir(), ["in.wav"])
    render("-c 2 -i in.wav -o mix.wav")
    assert "--force" in refusal("normalize -o in.wav mix.wav")
    equal(Path("in.wav").read_bytes(), before)


def test_the_recipe_for_a_room_sends_one_band_to_one_speaker_at_a_time():
    manual = (Path(os.environ["SOURCE_DIR"]) / "docs" / "surround.md").read_text()
    loops = re.findall(r"for speaker in .*?done", manual, re.S)
    shell('oscillade() { shift; command oscillade render -b float -o $speaker.wav "$@" -t 4; }\n'
          + "\n".join(loops))
    for c, name in enumerate(FIVE_ONE):
        low, high, expected = (40, 80, -30) if name == "LFE" else (500, 2000, -20)
        channels = read(f"{name}.wav")
        equal([i for i, samples in enumerate(channels) if level(samples) > -100], [c])
        near(level(channels[c]), expected, 0.7)
        for edge in f"lowpass=f={low / 2}", f"highpass=f={high * 2}":
            rest = ffmpeg(f"-i {name}.wav -af 'pan=mono|c0=c{c},{edge},{edge},{edge}' -f f32le -")
            assert level(array("f", rest)) < expected - 18, (name, edge)


run_tests(globals())
