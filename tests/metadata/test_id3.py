# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Every version and form of ID3v2, built here byte by byte, and read back by mutagen."""

import struct
import zlib
from pathlib import Path

import mutagen
from chunks import append_chunks, chunk, png
from harness import equal, render, run_tests, shell, tone
from mutagen import flac, id3

TITLE = "ÿàé " + "long " * 40
COVER = png(12) + b"\xff\xe0\xff\x00\xff"


def synchsafe(number):
    return bytes(number >> shift & 0x7F for shift in (21, 14, 7, 0))


def unsynchronised(data):
    return data.replace(b"\xff", b"\xff\0")


def tag(version, body, flags=0):
    return b"ID3" + bytes([version, 0, flags]) + synchsafe(len(body)) + body


def frame(version, name, data, flags=0):
    size = synchsafe(len(data)) if version == 4 else struct.pack(">I", len(data))
    return name + size[1:] + data if version == 2 else name + size + bytes([0, flags]) + data


def frames(version, wrap=lambda data: (data, 0), text=b"\1" + TITLE.encode("utf-16")):
    return (frame(version, b"TIT2", *wrap(text))
            + frame(version, b"APIC", *wrap(b"\0image/png\0\3\0" + COVER)))


def variants():
    for number, name in enumerate(["latin-1", "utf-16", "utf-16-be", "utf-8"]):
        yield name, tag(4, frames(4, text=bytes([number]) + TITLE.encode(name)) + bytes(20))
    yield "big-endian mark", tag(3, frames(3, text=b"\1\xfe\xff" + TITLE.encode("utf-16-be")))
    old = (frame(2, b"TT2", b"\1" + TITLE.encode("utf-16"))
           + frame(2, b"PIC", b"\0PNG\3\0" + COVER))
    yield "2.2", tag(2, old)
    yield "2.2 unsynchronised", tag(2, unsynchronised(old), 0x80)
    yield "2.3 unsynchronised", tag(3, unsynchronised(frames(3)), 0x80)
    yield "2.3 extended", tag(3, b"\0\0\0\6" + bytes(6) + frames(3), 0x40)
    yield "2.3 compressed", tag(3, frames(3, lambda data: (
        struct.pack(">I", len(data)) + zlib.compress(data), 0x80)))
    yield "2.4 unsynchronised", tag(4, frames(4, lambda data: (unsynchronised(data), 0)), 0x80)
    yield "2.4 grouped, compressed and unsynchronised", tag(4, frames(4, lambda data: (
        b"\x90" + synchsafe(len(data)) + unsynchronised(zlib.compress(data)), 0x4B)))
    yield "2.4 extended", tag(4, b"\0\0\0\6\1\0" + frames(4), 0x40)
    yield "2.4 with plain sizes", tag(4, frames(3))
    footed = tag(4, frames(4), 0x10)
    yield "2.4 with a footer", footed + b"3DI" + footed[3:10]


def bare_mp3():
    tone()
    shell("lame --quiet a.wav bare.mp3")
    return Path("bare.mp3").read_bytes()


def test_every_form_reaches_mp3_and_flac():
    audio = bare_mp3()
    for name, data in variants():
        Path("a.mp3").write_bytes(data + audio)
        equal((name, render("-i a.mp3 -o a.flac") + render("-i a.mp3 -o a.mp3")), (name, ""))
        tags, file = id3.ID3("a.mp3"), flac.FLAC("a.flac")
        equal((name, tags["TIT2"].text, file["TITLE"]), (name, [TITLE], [TITLE]))
        for cover in tags["APIC:"], file.pictures[0]:
            equal((name, cover.mime, cover.type, cover.data), (name, "image/png", 3, COVER))
        equal(tags.version[1], max(data[3], 3))


def test_a_chunk_of_id3_stays_in_wav_and_aiff():
    tone()
    shell("sox a.wav a.aiff")
    append_chunks("a.wav", chunk(b"id3 ", tag(3, frames(3))))
    append_chunks("a.aiff", chunk(b"ID3 ", tag(3, frames(3)), ">"))
    for path in "a.wav", "a.aiff":
        equal(render(f"-i {path} -o {path} limiter"), "")
        equal(mutagen.File(path)["TIT2"].text, [TITLE])
        equal(mutagen.File(path)["APIC:"].data, COVER)


def test_a_tag_before_flac_or_after_mp3_is_found():
    data = dict(variants())["2.4 with a footer"]
    Path("a.mp3").write_bytes(bare_mp3() + data)
    Path("a.flac").write_bytes(data + shell("flac -sc a.wav").stdout)
    for path in "a.mp3", "a.flac":
        equal(render(f"-i {path} -o b.flac"), "")
        equal(flac.FLAC("b.flac")["TITLE"], [TITLE])


def test_frames_with_no_meaning_elsewhere_are_kept_or_named():
    bare_mp3()
    tags = id3.ID3()
    for one in [id3.PRIV(owner="me", data=b"\0\1"), id3.POPM(email="a", rating=9, count=2),
                id3.COMM(lang="deu", desc="Ort", text="Köln"), id3.TCON(text="(17)"),
                id3.TYER(text="1999"), id3.TDAT(text="3112"), id3.TXXX(desc="a=b", text="c"),
                id3.WOAR(url="http://example.org/")]:
        tags.add(one)
    tags.save("bare.mp3", v2_version=3)
    before = id3.ID3("bare.mp3", translate=False)
    for target in "b.mp3", "b.wav":
        equal(render(f"-i bare.mp3 -o {target}"), "")
        equal(dict(mutagen.File(target).tags), dict(id3.ID3("bare.mp3")))
    equal(dict(id3.ID3("b.mp3", translate=False)), dict(before))

    remarks = render("-i bare.mp3 -o b.flac")
    assert "PRIV" in remarks and "POPM" in remarks
    equal(flac.FLAC("b.flac").tags.as_dict(),
          {"ort": ["Köln"], "genre": ["Rock"], "date": ["1999-12-31"],
           "comment": ["a=b: c"], "website": ["http://example.org/"]})


def test_what_cannot_be_read_is_named_and_the_rest_is_kept():
    audio = bare_mp3()
    bomb = struct.pack(">I", 1 << 30) + zlib.compress(bytes(1000))
    body = (frame(3, b"TALB", b"\x80secret", 0x40) + frame(3, b"GEOB", bomb, 0x80) + frames(3)
            + b"TPE1\0\0\1\0\0\0cut")
    Path("a.mp3").write_bytes(tag(3, body) + audio)
    remarks = render("-i a.mp3 -o b.mp3")
    assert all(name in remarks for name in ["TALB", "GEOB (past the limit", "damaged"]), remarks
    equal(sorted(id3.ID3("b.mp3")), ["APIC:", "TIT2"])


run_tests(globals())
