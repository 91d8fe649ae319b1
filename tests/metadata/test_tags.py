# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Tags and pictures, within a format and across formats. mutagen and ffprobe read them back."""

import base64
from pathlib import Path

import mutagen
from chunks import append_chunks, chunk, png
from harness import equal, ffmpeg, probed_tags, render, run_tests, shell, tone
from mutagen import apev2, flac, id3, mp4

TITLE = "Café \U0001d11e %s \t\"x\"=y"
COMMENTS = [("TITLE", TITLE), ("ARTIST", "One"), ("Artist", "Two"), ("ALBUMARTIST", "Both"),
            ("TRACKNUMBER", "3/12"), ("DISCNUMBER", "2"), ("DATE", "1999-12-31"),
            ("COMMENT", "two\r\nlines"), ("LYRICS", "la " * 30000 + "la"), ("My own tag", "mine")]


def picture(kind, description, side):
    made = flac.Picture()
    made.type, made.mime, made.desc, made.data = kind, "image/png", description, png(side)
    made.width, made.height, made.depth = side, side, 24
    return made


PICTURES = [picture(3, "", 200), picture(4, "rückwärts", 5)]


def tagged_flac():
    tone()
    shell("flac -s a.wav")
    file = flac.FLAC("a.flac")
    file.tags.extend(COMMENTS)
    for one in PICTURES:
        file.add_picture(one)
    file.save()


def comments_and_pictures(path):
    file = mutagen.File(path)
    in_comments = [flac.Picture(base64.b64decode(text))
                   for text in file.get("METADATA_BLOCK_PICTURE", [])]
    return ([pair for pair in file.tags if pair[0] != "METADATA_BLOCK_PICTURE"],
            getattr(file, "pictures", in_comments))


def test_vorbis_comments_keep_their_order_case_repeats_and_pictures():
    tagged_flac()
    for source, target in [("a.flac", "a.flac"), ("a.flac", "b.ogg"), ("b.ogg", "b.ogg"),
                           ("b.ogg", "c.opus"), ("c.opus", "c.opus"), ("c.opus", "d.flac")]:
        equal(render(f"-i {source} -o {target} limiter"), "")
        comments, pictures = comments_and_pictures(target)
        equal(comments, COMMENTS)
        equal([one.write() for one in pictures], [one.write() for one in PICTURES])
    shell("flac -st a.flac d.flac && ogginfo b.ogg && opusinfo c.opus")


def test_flac_in_ogg_gives_its_tags():
    tone()
    shell("flac -s --ogg -T TITLE=Inner -o a.oga a.wav")
    equal(render("-i a.oga -o a.flac"), "")
    equal(list(flac.FLAC("a.flac").tags), [("TITLE", "Inner")])


def test_comments_become_id3_frames_and_come_back():
    tagged_flac()
    for target in ["b.mp3", "b.wav", "b.aiff"]:
        equal(render(f"-i a.flac -o {target}"), "")
        tags = mutagen.File(target).tags
        equal([str(tags[key]) for key in ["TIT2", "TPE1", "TPE2", "TRCK", "TPOS", "TDRC"]],
              [TITLE, "One\0Two", "Both", "3/12", "2", "1999-12-31"])
        equal(tags["TXXX:My own tag"].text, ["mine"])
        equal(sorted((one.type, one.data) for one in tags.getall("APIC")),
              [(one.type, one.data) for one in PICTURES])

        equal(render(f"-i {target} -o back.flac"), "")
        comments, pictures = comments_and_pictures("back.flac")
        equal(sorted((name.upper(), value) for name, value in comments),
              sorted((name.upper(), value) for name, value in COMMENTS))
        equal([(one.desc, one.data) for one in pictures],
              [(one.desc, one.data) for one in PICTURES])


def test_totals_of_tracks_and_discs_join_their_numbers_in_id3():
    tone()
    for comments, expected in [
        ("TRACKNUMBER=3 TRACKTOTAL=12 TOTALTRACKS=12 totaldiscs=2 DISCNUMBER=1",
         {"TRCK": "3/12", "TPOS": "1/2"}),
        ("TRACKNUMBER=3/12 TRACKTOTAL=13 DISCTOTAL=2",
         {"TRCK": "3/12", "TXXX:TRACKTOTAL": "13", "TXXX:DISCTOTAL": "2"}),
        ("TRACKNUMBER=B2 TRACKTOTAL=9", {"TRCK": "B2", "TXXX:TRACKTOTAL": "9"}),
    ]:
        shell("flac -sf a.wav -T " + comments.replace(" ", " -T "))
        equal(render("-i a.flac -o a.mp3"), "")
        equal({key: str(frame) for key, frame in id3.ID3("a.mp3").items()}, expected)


def test_the_tags_of_a_joined_file_are_named_only_if_it_has_any():
    tone("bare.wav")
    tone("tagged.wav")
    append_chunks("tagged.wav", chunk(b"LIST", b"INFO" + chunk(b"INAM", b"Two\0")))
    shell("flac -s bare.wav && flac -s -T TITLE=Two -o tagged.flac bare.wav && "
          "oggenc -Q bare.flac tagged.flac && lame --quiet bare.wav && "
          "lame --quiet --id3v2-only --tt Two bare.wav tagged.mp3")
    for kind in "wav", "flac", "ogg", "mp3":
        for first, second in ("tagged", "bare"), ("bare", "tagged"):
            shell(f"cat {first}.{kind} {second}.{kind} > joined")
            for remarks in (render("-i joined -o b.flac --force"),
                            render("-i - -o b.flac --force", before="cat joined |")):
                equal((kind, second, "after the first" in remarks),
                      (kind, second, second == "tagged"))


def test_a_format_takes_what_it_can_and_names_the_rest():
    tagged_flac()
    for target, named in [("b.wav", []), ("b.caf", ["cover"]),
                          ("b.w64", ["cover", "ALBUMARTIST", "LYRICS", "My own tag"])]:
        remarks = render(f"-i a.flac -o {target}")
        assert all(name in remarks for name in named) and "TITLE" not in remarks, remarks
        equal(probed_tags(target)["title"], TITLE)
        equal(render(f"-i {target} -o {target} limiter") + render(f"-i {target} -o c.flac"), "")
        equal(flac.FLAC("c.flac")["TRACKNUMBER"], ["3/12"])
    assert "TITLE" in render("-i a.flac -o b.raw")


def test_large_and_odd_sizes_leave_the_audio_readable_by_sox_and_libsndfile():
    tagged_flac()
    audio = shell("sox a.wav -t s16 -").stdout
    for comment in "x" * 200000, "x" * 200001:
        file = flac.FLAC("a.flac")
        file["COMMENT"] = comment
        file.save()
        for target in "b.wav", "b.aiff", "b.caf", "b.w64":
            remarks = render(f"-i a.flac -o {target}")
            for reader in "", "-t sndfile":
                equal(shell(f"sox {reader} {target} -t s16 -").stdout, audio)
            render(f"-i {target} -o c.flac")
            assert "COMMENT" in remarks or flac.FLAC("c.flac")["COMMENT"] == [comment]


def test_other_blocks_of_flac_are_kept_or_named():
    tagged_flac()
    data = Path("a.flac").read_bytes()
    blocks = b"\x02\0\0\x09ABCDhello" + b"\x2a\0\0\x03odd"
    Path("a.flac").write_bytes(data[:42] + blocks + data[42:])
    equal(render("-i a.flac -o a.flac limiter"), "")
    assert blocks in Path("a.flac").read_bytes()
    remarks = render("-i a.flac -o a.ogg")
    assert "ABCD" in remarks and "type 42" in remarks


def test_ape_and_id3v1_stay_on_mp3_and_are_merged_elsewhere():
    tone()
    shell("lame --quiet --id3v1-only --tt 'A title of more than thirty letters' --tn 7 --tg Jazz"
          " a.wav a.mp3")
    old = Path("a.mp3").read_bytes()[-128:]
    ape = apev2.APEv2()
    ape["Title"] = "A title of more than thirty letters"
    ape["Odd"] = ["one", "two"]
    ape["Cover Art (Front)"] = b"c.png\0" + png()
    ape["Blob"] = b"\0\1"
    Path("a.mp3").write_bytes(Path("a.mp3").read_bytes()[:-128])
    ape.save("a.mp3")
    Path("a.mp3").write_bytes(Path("a.mp3").read_bytes() + old)

    equal(render("-i a.mp3 -o a.mp3 limiter"), "")
    equal(dict(apev2.APEv2("a.mp3")), dict(ape))
    equal(Path("a.mp3").read_bytes()[-128:], old)
    assert render("-i a.mp3 -o a.flac").endswith(": the APE item Blob\n")
    file = flac.FLAC("a.flac")
    equal(file.tags.as_dict(), {"title": [str(ape["Title"])], "odd": ["one", "two"],
                                "tracknumber": ["7"], "genre": ["Jazz"]})
    equal([(one.type, one.data) for one in file.pictures], [(3, png())])


def test_a_tag_in_two_schemes_is_written_again_only_if_it_says_more():
    tone()
    shell("lame --quiet a.wav a.mp3")
    better = id3.ID3()
    better.add(id3.TPE1(text=["Zed", "One More", "One", "A; B"]))
    better.add(id3.TIT2(text="Other"))
    better.save("a.mp3")
    ape = apev2.APEv2()
    ape["ARTIST"] = ["Zed", "One M", "One; Two", "A; B; C", "A; C", "Ones", "Other", "On; Two"]
    ape.save("a.mp3")
    equal(render("-i a.mp3 -o a.flac"), "")
    equal(flac.FLAC("a.flac")["artist"][4:], ["A; C", "Ones", "Other", "On; Two"])


def test_m4a_gives_every_item():
    tone()
    ffmpeg("-i a.wav -fflags bitexact a.m4a")
    file = mp4.MP4("a.m4a")
    free = "----:com.apple.iTunes:"
    file.update({"\xa9ART": ["One", "Two"], "tmpo": [128], "trkn": [(3, 12)], "\xa9wrk": [TITLE],
                 free + "MusicBrainz Album Id": [b"1234"], free + "iTunSMPB": [b" 0 0"],
                 free + "Blob": [mp4.MP4FreeForm(b"\0\1", 0)],
                 "covr": [mp4.MP4Cover(one.data, 14) for one in PICTURES]})
    file.save()
    remarks = render("-i a.m4a -o a.flac")
    assert "the MP4 item Blob" in remarks and "iTunSMPB" in remarks
    file = flac.FLAC("a.flac")
    equal(file.tags.as_dict(), {"artist": ["One", "Two"], "bpm": ["128"], "tracknumber": ["3/12"],
                                "work": [TITLE], "musicbrainz_albumid": ["1234"]})
    equal([one.data for one in file.pictures], [one.data for one in PICTURES])


def test_positions_in_tags_follow_the_rate_of_any_input():
    tone()
    for kind in "mp3", "ogg", "mka", "m4a":
        ffmpeg(f"-i a.wav -metadata LOOPSTART=2205 -movflags use_metadata_tags a.{kind}")
        render(f"-i a.{kind} -o {kind}.flac -r 48000")
        equal((kind, flac.FLAC(f"{kind}.flac")["LOOPSTART"]), (kind, ["2400"]))


def test_other_containers_give_what_ffmpeg_shows():
    tone()
    Path("c.png").write_bytes(png())
    ffmpeg("-i a.wav -c:a flac -metadata 'title=a=b;\nc' -metadata:s:a MOOD=calm -attach c.png"
           " -metadata:s:t mimetype=image/png a.mka")
    equal(render("-i a.mka -o a.flac"), "")
    file = flac.FLAC("a.flac")
    equal(file.tags.as_dict(), {"title": ["a=b;\nc"], "mood": ["calm"]})
    equal([(one.type, one.data) for one in file.pictures], [(3, png())])


def test_loudness_tags_last_only_while_the_level_does():
    tone()
    shell("flac -s --replay-gain -T R128_TRACK_GAIN=-5 -T TITLE=T a.wav")
    before = list(flac.FLAC("a.flac").tags)
    equal(render("-i a.flac -o same.flac"), "")
    equal(list(flac.FLAC("same.flac").tags), before)
    for words in ["limiter gain=6", "-t 0.05", "-c 1"]:
        assert "REPLAYGAIN_TRACK_GAIN" in render(f"-i a.flac -o b.flac {words}")
        equal(list(flac.FLAC("b.flac").tags), [("TITLE", "T")])

    assert "PEAK" in render("-i a.flac -o a.mp3")
    tags = id3.ID3("a.mp3")
    assert "TXXX:REPLAYGAIN_TRACK_GAIN" in tags
    tags.add(id3.RVA2(desc="track", channel=1, gain=-3, peak=0.5))
    tags.add(id3.COMM(lang="eng", desc="iTunNORM", text="0000"))
    tags.save()
    assert "RVA2" in render("-i a.mp3 -o a.mp3 limiter gain=3")
    equal(list(id3.ID3("a.mp3")), ["TIT2"])


def test_a_pipe_gives_its_tags_and_names_those_that_come_too_late():
    tagged_flac()
    equal(render("-i - -o b.flac", before="cat a.flac |"), "")
    equal(comments_and_pictures("b.flac")[0], COMMENTS)
    shell("lame --quiet --id3v1-only --tt Late a.wav a.mp3")
    assert "ID3v1 tag (after the audio" in render("-i - -o c.flac", before="cat a.mp3 |")


run_tests(globals())
