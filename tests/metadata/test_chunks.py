# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""The chunks of WAV, RF64, AIFF, CAF and W64: unknown, odd, damaged and too large."""

import struct
from pathlib import Path

from chunks import append_chunks, chunk, chunks_of
from harness import equal, ffmpeg, render, run_tests, shell, tone
from mutagen import flac


def test_every_chunk_of_wav_is_kept_in_wav_and_rf64_too():
    tone()
    info = (b"INFO" + chunk(b"IPRT", b"3\0") + chunk(b"INAM", b"Caf\xe9\0")
            + chunk(b"IXYZ", b"x" * 5000 + b"\0"))
    chunks = chunk(b"odd!", b"abc") + chunk(b"LIST", info) + chunk(b"LIST", b"mine1234")
    append_chunks("a.wav", chunks)
    ffmpeg("-i a.wav -map_metadata -1 -fflags bitexact -rf64 always big.wav")
    data = Path("big.wav").read_bytes() + chunks
    Path("big.wav").write_bytes(data[:20] + struct.pack("<Q", len(data) - 8) + data[28:])
    before = chunks_of("a.wav")
    for path in ["a.wav", "big.wav"]:
        equal(render(f"-i {path} -o {path}"), "")
        equal(chunks_of(path), before)

    remarks = render("-i a.wav -o a.flac")
    assert "odd!" in remarks and "LIST" in remarks
    equal(list(flac.FLAC("a.flac").tags),
          [("TRACKNUMBER", "3"), ("TITLE", "Café"), ("IXYZ", "x" * 5000)])


def test_a_chunk_that_lacks_its_padding_hides_no_other():
    tone()
    append_chunks("a.wav", chunk(b"odd!", b"abc")[:-1], chunk(b"next", b"1234"))
    equal(render("-i a.wav -o a.wav"), "")
    equal(chunks_of("a.wav")[b"next"], b"1234")


def test_damage_and_a_chunk_past_the_limit_are_named():
    tone()
    append_chunks("a.wav", b"iXML\xff\0\0\0<BWF")
    assert "damaged chunk" in render("-i a.wav -o b.wav")

    tone()
    size = 65 << 20
    with open("a.wav", "r+b") as file:
        end = file.seek(0, 2)
        file.write(b"huge" + struct.pack("<I", size))
        file.truncate(end + 8 + size)
        file.seek(4)
        file.write(struct.pack("<I", end + size))
    assert "the huge chunk (past the limit of 64 MiB)" in render("-i a.wav -o b.wav")
    refusal = shell("! oscillade render -i a.wav -o a.wav").stderr.decode()
    assert "more metadata than can be copied" in refusal, refusal
    assert Path("a.wav").stat().st_size > size


def test_aiff_keeps_its_chunks_and_gives_its_text():
    tone()
    shell("sox a.wav --comment Remark a.aiff")
    append_chunks("a.aiff", chunk(b"NAME", b"Odd", ">"), chunk(b"APPL", b"stoc\x03abcd", ">"))
    before = chunks_of("a.aiff")
    equal(render("-i a.aiff -o a.aiff"), "")
    equal(chunks_of("a.aiff"), before)
    shell("sox a.aiff -n")
    assert "APPL" in render("-i a.aiff -o a.flac")
    equal(flac.FLAC("a.flac").tags.as_dict(), {"comment": ["Remark"], "title": ["Odd"]})


def test_a_joined_file_is_not_taken_for_a_chunk():
    tone()
    for kind in "wav", "aiff", "caf", "w64":
        render(f"-i a.wav -o one.{kind}")
        shell(f"cat one.{kind} one.{kind} > two.{kind}")
        remarks = render(f"-i two.{kind} -o b.{kind}")
        remarks += render(f"-i - -o c.{kind}", before=f"cat two.{kind} |")
        assert "chunk" not in remarks, remarks
        for path in f"b.{kind}", f"c.{kind}":
            assert Path(path).stat().st_size < Path(f"two.{kind}").stat().st_size


def test_a_tag_that_is_appended_to_wav_is_not_taken_for_a_chunk():
    tone()
    Path("a.wav").write_bytes(Path("a.wav").read_bytes() + b"TAGX".ljust(127, b"\0") + b"\xff")
    equal(render("-i a.wav -o a.flac"), "")
    equal(list(flac.FLAC("a.flac").tags), [("TITLE", "X")])


run_tests(globals())
