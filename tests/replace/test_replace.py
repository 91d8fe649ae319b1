# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Each command against each kind of file that it must not replace, and each way to fail."""

import os
import struct
import subprocess
import time
from pathlib import Path

from harness import equal, ffmpeg, probe, run_tests, shell, tone

NOISE = "-f lavfi -i anoisesrc=d=2:a=0.1:seed=1 -f lavfi -i anoisesrc=d=2:a=0.1:seed=2 " \
        "-filter_complex amerge"
VIDEO = "-f lavfi -i testsrc=d=0.5:s=32x32 -i a.wav"
IN_PLACE = ["normalize --loudness -20 -o {0} {0}", "render -i {0} -o {0} limiter gain=-1",
            "render --loudness -20 -i {0} -o {0}",
            "normalize --album --loudness -20 -o . a.wav {0}"]


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def run(words, before=""):
    return subprocess.run(f"{before} oscillade {words}", shell=True, capture_output=True,
                          stdin=subprocess.DEVNULL, text=True)


def assert_refused(words, reason):
    before = files()
    done = run(words)
    assert done.returncode == 1 and reason in done.stderr and "--force" in done.stderr, done
    assert files() == before, words


def assert_needs_force(words, reason):
    before = files()
    assert_refused(words, reason)
    shell(f"oscillade {words} --force")
    assert files() != before, words
    for path, content in before.items():
        path.write_bytes(content)


def test_an_input_is_not_replaced_by_less_than_it_holds():
    tone(seconds=0.5)
    ffmpeg(f"{VIDEO} -c:v libtheora -c:a libvorbis video.ogg")
    ffmpeg(f"{VIDEO} -f mp4 video.mp3")
    ffmpeg("-i a.wav -c:a flac flac.oga")
    ffmpeg("-i a.wav -c:a pcm_mulaw mulaw.wav")
    Path("cut.wav").write_bytes(Path("a.wav").read_bytes()[:-4000])
    for name, reason in [("video.ogg", "video"), ("video.mp3", "video"), ("flac.oga", "codec"),
                         ("mulaw.wav", "codec"), ("cut.wav", "cut.wav")]:
        for command in IN_PLACE:
            assert_needs_force(command.format(name), reason)
    assert_needs_force("render -i a.wav -o a.wav --format mp3", "codec")
    ffmpeg("-i a.wav -af 'pan=stereo|c0=c0|c1=-1*c0' opposed.wav")
    assert_needs_force("render -i opposed.wav -o opposed.wav -c 1", "silent")


def test_heavy_limiting_spares_the_only_copy():
    ffmpeg("-f lavfi -i anoisesrc=d=2:a=0.01:seed=1 -ac 2 spike.wav -ac 2 a.wav")
    data = bytearray(Path("spike.wav").read_bytes())
    data[-40000:-39996] = struct.pack("<2h", 32000, 32000)
    Path("spike.wav").write_bytes(data)
    assert_needs_force("normalize --loudness -20 -o spike.wav spike.wav", "dB of limiting")
    assert_needs_force("render -i spike.wav -o spike.wav" + " square level=0" * 5, "dB of limiting")
    assert_needs_force("normalize --album --loudness -20 -o . a.wav spike.wav", "dB of limiting")
    shell("oscillade normalize --loudness -20 -o copy.wav spike.wav")


def test_in_place_the_codec_and_the_bit_rate_stay():
    tone(seconds=2)
    for name, how in [("b.ogg", "-c:a libopus -b:a 300k"), ("c.mp3", "-b:a 320k"),
                      ("d.ogg", "-q:a 10"), ("e.mp3", "-f flac"), ("f.mp3", "-b:a 128k")]:
        for command in IN_PLACE[:2]:
            ffmpeg(f"{NOISE} {how} {name}")
            codec, size = probe(name)["streams"][0]["codec_name"], os.path.getsize(name)
            shell("oscillade " + command.format(name))
            equal(probe(name)["streams"][0]["codec_name"], codec)
            assert codec == "flac" or os.path.getsize(name) > 0.98 * size, name


def test_another_file_is_not_replaced_by_mistake():
    tone(seconds=0.5)
    tone("b.wav", 0.6)
    ffmpeg("-i a.wav -ac 6 six.wav")
    Path("notes").write_text("words")
    Path("tones.chain").write_text("sine")
    ffmpeg("-f lavfi -i anoisesrc=d=0.5:a=0.1:seed=1 -ac 2 stem.wav")
    ffmpeg(f"{VIDEO} -c:v libtheora -c:a libvorbis video.ogg")
    for words, reason in [("normalize -o a.wav b.wav", "length"),
                          ("normalize --format wav -o notes b.wav", "length"),
                          ("normalize -o stem.wav a.wav", "sound"),
                          ("normalize -o six.wav a.wav", "5.1"),
                          ("render -o video.ogg -i a.wav limiter", "video"),
                          ("render -o a.wav -i b.wav convolver file=./a.wav", "chain"),
                          ("render -o tones.chain --format wav -t 1 tones.chain", "chain"),
                          ("render -o six.wav limiter", "-i"),
                          ("render -o a.wav -t 1 limiter", "-i"),
                          ("render -o a.wav -t 1 sine combine=tremolo limiter", "-i"),
                          ("render -o a.wav -t 1 sine preset=tremolo", "-i"),
                          ("render -o a.wav -t 1 --plot notes sine", "PNG")]:
        assert_needs_force(words, reason)
    assert_refused("record -o a.wav -t 1", "'a-2.wav' is free")
    assert_refused("impulse -i a.wav -o a.wav sweep", "recording")
    assert_refused("impulse -i a.wav -o b.wav --plot notes sweep", "PNG")
    shell("touch c.wav; oscillade normalize -r 8000 -o c.wav a.wav && "
          "oscillade normalize -o c.wav a.wav")


def test_no_file_that_a_chain_reads_is_its_output():
    tone(seconds=0.5)
    os.mkdir("in")
    shell("cp a.wav in/hall.wav")
    Path("in/tune.mid").write_bytes(b"MThd\0\0\0\6\0\0\0\1\0\x60MTrk\0\0\0\x0c"
                                    b"\0\x90\x40\x40\x60\x80\x40\0\0\xff\x2f\0")
    Path("in/beat.sbg").write_text("a: 200+7/20\n0:00 a\n")
    Path("in/all.chain").write_text("beat.sbg synth notes=tune.mid convolver file=hall.wav")
    Path("in/middle.chain").write_text("all.chain")
    Path("top.chain").write_text("in/middle.chain")
    for name in ["hall.wav", "tune.mid", "beat.sbg", "all.chain", "middle.chain"]:
        for options in ["", "--loudness -20"]:
            assert_needs_force(f"render -t 0.5 {options} --format wav -o in/{name} top.chain",
                               "the chain reads it")
    Path("room.chain").write_text("sweep period=1 convolver file=in/hall.wav wet=-100")
    shell("oscillade render -t 1.5 -o take.wav room.chain")
    assert_refused("impulse -i take.wav -o in/hall.wav room.chain", "the chain reads it")


def test_the_tags_of_later_streams_are_not_lost_in_place():
    tone(seconds=0.5)
    for kind in ["ogg", "opus", "flac", "mp3"]:
        for title in "12":
            ffmpeg(f"-i a.wav -metadata title={title} {title}.{kind}")
        shell(f"cat 1.{kind} 2.{kind} >both.{kind}")
        for command in IN_PLACE:
            assert_needs_force(command.format(f"both.{kind}"), "tags")
        shell(f"oscillade normalize -o copy.{kind} both.{kind}")


def test_doubles_are_not_rounded_in_place():
    tone(seconds=0.5)
    for name, codec in [("b.wav", "f64le"), ("b.w64", "f64le"), ("b.caf", "f64be")]:
        ffmpeg(f"-i a.wav -c:a pcm_{codec} {name}")
        for command in IN_PLACE:
            assert_needs_force(command.format(name), "64-bit")


def test_a_lossy_copy_does_not_replace_its_original():
    ffmpeg(f"{NOISE} master.wav")
    ffmpeg("-i master.wav master.flac")
    for copy, how in [("c.mp3", "-b:a 320k"), ("c.ogg", "-q:a 10"), ("c.m4a", "-c:a aac")]:
        ffmpeg(f"-i master.wav {how} {copy}")
        shell("touch master.wav master.flac")
        for master in ["master.wav", "master.flac"]:
            # ffmpeg leaves AAC a little longer.
            assert_needs_force(f"normalize -o {master} {copy}",
                               "left" if copy == "c.m4a" else "lossy copy")
        shell(f"oscillade normalize --loudness -20 -o {copy}.flac {copy} && "
              f"oscillade normalize --loudness -18 -o {copy}.flac {copy}")
    # MP3 keeps a tone to within the noise of 16 bits.
    shell("oscillade render -t 2 -o tone.wav sine")
    ffmpeg("-i tone.wav -b:a 320k tone.mp3")
    shell("touch tone.wav")
    assert_needs_force("normalize -o tone.wav tone.mp3", "lossy copy")
    # Where the samples are the same, the files' ages tell.
    ffmpeg("-i tone.wav -c:a alac tone.m4a")
    shell("touch -t 200001010000 tone.wav")
    assert_needs_force("normalize -o tone.wav tone.m4a", "lossy copy")


def test_a_render_of_a_lossy_copy_does_not_replace_a_lossless_file():
    ffmpeg(f"{NOISE} master.wav")
    ffmpeg("-i master.wav master.flac -f s16le master.raw")
    for copy, how in [("c.mp3", "-b:a 320k"), ("c.opus", ""), ("c.m4a", "-c:a aac")]:
        ffmpeg(f"-i master.wav {how} {copy}")
        shell("touch master.*")
        assert_needs_force(f"render -i {copy} -o master.flac", "lossy copy")
    for words in ["-o master.wav limiter gain=3", "-o master.raw -b 16", "-o master.flac -t 1",
                  "-o master.flac --loudness -20", "-o master.flac --format mp3",
                  "-o master.flac convolver preset=small-room"]:
        assert_needs_force(f"render -i c.mp3 {words}", "lossy copy")
    assert_needs_force("render -i - -o master.flac <c.mp3", "lossy copy")
    assert_needs_force("normalize -b 16 -o master.raw c.mp3", "lossy copy")
    shell("oscillade render -i c.mp3 -o c.opus && oscillade render -i master.wav -o master.flac")


def test_an_original_that_is_faint_or_cancels_in_mono_is_kept():
    ffmpeg(f"{NOISE} noise.wav")
    for change in ["volume=-90dB", "'pan=stereo|c0=c0|c1=-1*c0'"]:
        ffmpeg(f"-i noise.wav -af {change} -c:a pcm_s24le master.wav")
        ffmpeg("-i master.wav -b:a 320k c.mp3")
        shell("touch master.wav")
        assert_needs_force("render -i c.mp3 -o master.wav", "lossy copy")


def test_a_render_of_a_lossy_file_replaces_its_own_result():
    ffmpeg(f"{NOISE} c.mp3")
    for number, words in enumerate(["-i c.mp3 -b 16 -r 32000", "-i c.mp3 -b 32 noise",
                                    "-i - -b float convolver preset=small-room <c.mp3",
                                    "-i c.mp3 -b 16 -c 5.1 --loudness -8"]):
        shell(f"oscillade render -o {number}.wav {words} && "
              f"oscillade render -o {number}.wav {words}")
    shell("oscillade render -i c.mp3 -o a.flac limiter gain=1 && "
          "oscillade render -i c.mp3 -o a.flac limiter gain=2")
    # These begin as the older file does.
    for words in ["-t 1", "-t 3", "--fade-out 0.01"]:
        assert_needs_force(f"render -i c.mp3 -o 1.wav -b 32 {words} noise", "lossy copy")
    assert_needs_force("render -i c.mp3 -o a.flac -t 1", "lossy copy")


def test_delta_does_not_take_the_place_of_the_music():
    tone(seconds=0.5)
    assert_needs_force("render -i a.wav -o a.wav mastering gain=9 delta=on", "delta")
    done = run("render -i a.wav -o b.wav --loudness -9 mastering delta=on")
    assert done.returncode == 2 and "gain=" in done.stderr, done
    shell("oscillade render -i a.wav -o b.wav mastering gain=9 delta=on && "
          "oscillade render -i a.wav -o a.wav mastering gain=9 delta=off")


def test_a_file_that_changes_meanwhile_is_left():
    tone(seconds=0.5)
    os.mkfifo("pipe")
    for words in ["render -i pipe -o out.wav", "normalize -o out.wav pipe"]:
        for change in ["echo >>out.wav", "cp -p out.wav new; mv new out.wav"]:
            shell("cp a.wav out.wav; touch -t 200001010000 out.wav")
            command = subprocess.Popen(["oscillade", *words.split()], stderr=subprocess.PIPE)
            with open("pipe", "wb") as pipe:
                shell(change)
                changed = files()
                pipe.write(Path("a.wav").read_bytes())
            assert b"has changed" in command.communicate()[1]
            equal(command.returncode, 1)
            assert files() == changed


def test_an_album_is_replaced_whole_or_not_at_all():
    tone(seconds=0.5)
    tone("b.wav", 60)
    before = files()
    words = "normalize --album -j 1 --loudness -20 -o . a.wav b.wav"
    equal(run(words, "ulimit -f 1000;").returncode, 1)
    assert files() == before
    command = subprocess.Popen(["oscillade", *words.split(), "-r", "96000"])
    while len(list(Path().glob(".oscillade-*"))) < 2:
        assert command.poll() is None
        time.sleep(0.001)
    command.terminate()
    command.wait()
    assert files() == before


def test_an_album_is_put_back_after_a_failed_rename():
    tone(seconds=0.5)
    shell("mkdir out; for name in b c d e; do cp a.wav $name.wav; done; cp a.wav d.wav out")
    # The command opens a pipe just before the renames, and waits there for a reader.
    os.mkfifo("out/e.wav")
    before = files()
    command = subprocess.Popen("oscillade normalize --album -j 1 --loudness -20 -o out "
                               "a.wav b.wav c.wav d.wav e.wav".split(), stderr=subprocess.PIPE)
    while len(list(Path("out").glob(".oscillade-*"))) < 4:
        assert command.poll() is None
        time.sleep(0.001)
    os.mkdir("out/c.wav")
    Path("out/e.wav").read_bytes()
    message = command.communicate()[1]
    assert b"c.wav" in message and b"no file of the album is replaced" in message, message
    equal(command.returncode, 1)
    assert files() == before


def test_what_waits_for_a_pipe_is_kept_in_tmpdir():
    assert "'nowhere'" in run("render -t 1 --format aiff -o - sine", "TMPDIR=nowhere").stderr


run_tests(globals())
