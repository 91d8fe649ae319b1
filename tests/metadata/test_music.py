# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Files that other programs wrote and tagged go through the limiter whole."""

import array
from pathlib import Path

import mutagen
from chunks import png
from harness import RATE, equal, ffmpeg, probe, probed_tags, render, run_tests, shell

TAGS = {"title": "Café = #1; \\ \U0001d11e", "artist": "Odd", "album": "Even", "track": "3/12",
        "date": "1999", "genre": "Drone", "comment": "two\nlines"}
RICH_TAGS = {**TAGS, "album_artist": "Both", "disc": "1/2", "composer": "Nobody"}
WITH_COVER = "-i cover.png -map 0 -map 1 -c:v copy -disposition:v attached_pic"
CEILING = 10 ** (-3 / 20)


def encode(path, tags, options=""):
    """Plucked strings: a chord that starts near full scale and decays."""
    shell(f"sox -R -n -r {RATE} -b 16 -c 2 source.wav synth 1.5 pluck C3 pluck G3 gain -n -0.5")
    Path("cover.png").write_bytes(png(16))
    words = " ".join(f"-metadata '{name}={value}'" for name, value in tags.items())
    ffmpeg(f"-i source.wav {options} {words} {path}")


def samples_of(path):
    return array.array("f", ffmpeg(f"-i {path} -map 0:a -f f32le -"))


def limit(source, target, tags, has_cover, peak_slack=1.001):
    before = samples_of(source)
    equal(render(f"-i {source} -o {target} limiter ceiling=-3"), "")
    after = samples_of(target)
    equal(len(after), len(before))
    assert max(before) > 1.1 * CEILING and max(map(abs, after)) <= CEILING * peak_slack

    # The second half is under the ceiling, so it is the same sound at the same time.
    half = len(before) // 2
    error = sum((a - b) ** 2 for a, b in zip(after[half:], before[half:]))
    assert error < 0.02 * sum(b * b for b in before[half:])

    found = probed_tags(target)
    equal({name: found.get(name) for name in tags}, tags)
    if has_cover:
        equal(ffmpeg(f"-i {target} -map 0:v -c copy -f image2pipe -"), png(16))


def in_place(path, tags, options, peak_slack):
    encode(path, tags, options)
    before = mutagen.File(path).tags
    limit(path, path, tags, bool(options), peak_slack)
    equal(dict(mutagen.File(path).tags or {}), dict(before or {}))


def test_flac_in_place():
    in_place("a.flac", RICH_TAGS, WITH_COVER, 1.001)
    shell("flac -st a.flac")
    assert b"ALBUMARTIST=Both" in shell("metaflac --export-tags-to=- a.flac").stdout


def test_wav_in_place():
    in_place("a.wav", TAGS, "", 1.001)


def test_ogg_in_place():
    in_place("a.ogg", RICH_TAGS, "", 1.15)


def test_mp3_in_place():
    in_place("a.mp3", RICH_TAGS, WITH_COVER, 1.15)


def test_m4a_to_flac():
    Path("chapters").write_text(";FFMETADATA1\n" + "".join(
        f"[CHAPTER]\nTIMEBASE=1/2\nSTART={i}\nEND={i + 1}\ntitle=Part {i}\n" for i in range(2)))
    encode("a.m4a", RICH_TAGS, WITH_COVER.replace(".png", ".png -i chapters") + " -map_chapters 2")
    limit("a.m4a", "a.flac", RICH_TAGS, True)
    equal([(float(one["start_time"]), one["tags"]["title"]) for one in probe("a.flac")["chapters"]],
          [(0.0, "Part 0"), (0.5, "Part 1")])


run_tests(globals())
