# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""The names that taggers look for in each format, and text that is not as it should be."""

from pathlib import Path

from harness import equal, render, run_tests, shell, tone
from mutagen import apev2, flac, id3, oggopus

IN_TXXX = {"ACOUSTID_ID": "Acoustid Id", "ACOUSTID_FINGERPRINT": "Acoustid Fingerprint",
           "MUSICBRAINZ_ALBUMID": "MusicBrainz Album Id", "MUSICIP_PUID": "MusicIP PUID",
           "MUSICBRAINZ_WORKID": "MusicBrainz Work Id", "RELEASETYPE": "MusicBrainz Album Type",
           "RELEASECOUNTRY": "MusicBrainz Album Release Country", "BARCODE": "BARCODE",
           "MUSICBRAINZ_ORIGINALARTISTID": "MusicBrainz Original Artist Id", "WRITER": "Writer"}


def flac_with(comments):
    tone()
    shell("flac -sf a.wav")
    file = flac.FLAC("a.flac")
    file.update(comments)
    file.save()


def mp3_with(*frames):
    """Each frame is an id and fewer than 128 bytes, in a tag of 2.4."""
    tone()
    body = b"".join(name + bytes([0, 0, 0, len(data), 0, 0]) + data for name, data in frames)
    header = b"ID3\4\0\0\0\0" + bytes(divmod(len(body), 128))
    Path("a.mp3").write_bytes(header + body + shell("lame --quiet a.wav -").stdout)


def test_picards_names_reach_mp3_and_come_back():
    comments = {**{name: [name.lower()] for name in IN_TXXX}, "MUSICBRAINZ_TRACKID": ["12-ab"],
                "PRODUCER": ["Pé"], "MIXER": ["M"], "PERFORMER": ["A (bass)", "B"],
                "WEBSITE": ["http://a.example/", "http://b.example/"], "ENCODEDBY": ["E"],
                "LICENSE": ["http://c.example/"], "ENCODERSETTINGS": ["-V2"],
                "COMMENT": ["one", "two"], "LYRICS": ["la", "li"]}
    flac_with(comments)
    equal(render("-i a.flac -o a.mp3"), "")
    tags = id3.ID3("a.mp3")
    equal({frame.desc: frame.text for frame in tags.getall("TXXX")},
          {words: [name.lower()] for name, words in IN_TXXX.items()})
    equal(tags["UFID:http://musicbrainz.org"].data, b"12-ab")
    equal(sorted(tags["TIPL"].people), [["mix", "M"], ["producer", "Pé"]])
    equal(tags["TMCL"].people, [["bass", "A"], ["performer", "B"]])
    equal([frame.url for frame in tags.getall("WOAR")], comments["WEBSITE"])
    equal([tags["WCOP"].url, tags["TENC"], tags["TSSE"]], ["http://c.example/", "E", "-V2"])
    equal(render("-i a.mp3 -o b.flac"), "")
    equal({name.upper(): values for name, values in flac.FLAC("b.flac").items()}, comments)


def test_picards_frames_come_before_those_of_other_taggers():
    comments = {"grouping": ["G"], "work": ["W"], "key": ["Am"], "initialkey": ["8A"],
                "owner": ["O"], "podcast": ["yes"], "podcasturl": ["http://a.example/"]}
    flac_with(comments)
    equal(render("-i a.flac -o a.mp3") + render("-i a.mp3 -o b.flac"), "")
    equal(sorted(id3.ID3("a.mp3")), ["TIT1", "TKEY", "TOWN", "TXXX:initialkey", "TXXX:podcast",
                                     "TXXX:podcasturl", "TXXX:work"])
    equal(flac.FLAC("b.flac").tags.as_dict(), comments)


def test_values_that_do_not_fit_their_frame_stay_whole():
    comments = {"license": ["CC BY"], "website": ["http://音.example/"],
                "musicbrainz_trackid": ["one", "two"], "genre": ["(live) set", "80s"]}
    flac_with(comments)
    equal(render("-i a.flac -o a.mp3") + render("-i a.mp3 -o b.flac"), "")
    equal(flac.FLAC("b.flac").tags.as_dict(), comments)


def test_a_date_that_joins_id3v23_goes_into_its_own_frames():
    tone()
    shell("lame --quiet --id3v2-only --tt T a.wav a.mp3")
    ape = apev2.APEv2()
    ape.update({"Year": "1999-12-31", "ORIGINALDATE": "1970"})
    ape.save("a.mp3")
    render("-i a.mp3 -o b.aiff")
    data = Path("b.aiff").read_bytes()
    Path("tag").write_bytes(data[data.index(b"ID3\3"):])
    tags = id3.ID3("tag", translate=False)
    equal([str(tags.get(key)) for key in ["TYER", "TDAT", "TORY", "TDRC"]],
          ["1999", "3112", "1970", "None"])


def test_replaygain_becomes_r128_in_opus_and_comes_back():
    gains = {"replaygain_track_gain": ["-7.25 dB"], "replaygain_album_gain": ["+6.03 dB"]}
    flac_with({**gains, "replaygain_reference_loudness": ["89.0 dB"]})
    assert "reference_loudness" in render("-i a.flac -o a.opus")
    equal(render("-i a.opus -o b.opus"), "")
    for path in "a.opus", "b.opus":
        equal(oggopus.OggOpus(path).tags.as_dict(),
              {"r128_track_gain": ["-3136"], "r128_album_gain": ["264"]})
    equal(render("-i a.opus -o b.flac") + render("-i a.opus -o b.mp3"), "")
    equal(flac.FLAC("b.flac").tags.as_dict(), gains)
    equal(id3.ID3("b.mp3")["TXXX:REPLAYGAIN_TRACK_GAIN"].text, ["-7.25 dB"])


def test_bad_text_in_id3_is_taken_for_latin_1_or_named():
    mp3_with((b"TIT2", b"\3Caf\xe9"), (b"COMM", b"\3eng\0d\xe9j\xe0"), (b"TALB", b"\3\0"),
             (b"APIC", b"\3image/png\0\3\xe9t\xe9\0data"), (b"TPE1", b"\1\xff\xfea\0\x01\xd8"))
    remarks = render("-i a.mp3 -o a.flac")
    assert "TPE1" in remarks and "TALB" not in remarks and "TagLib" not in remarks, remarks
    file = flac.FLAC("a.flac")
    equal(file.tags.as_dict(), {"title": ["Café"], "comment": ["déjà"]})
    equal([(one.desc, one.data) for one in file.pictures], [("été", b"data")])


run_tests(globals())
