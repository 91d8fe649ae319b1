# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Markers, loops, chapters and time references follow the rate and the start."""

import struct
from pathlib import Path
from xml.etree import ElementTree

from chunks import append_chunks, chunk, chunks_of, split_chunks
from harness import RATE, equal, probe, probed_tags, render, run_tests, shell, tone
from mutagen import flac, id3

TEN_HOURS = 36000
IXML = f"""<?xml version="1.0"?><BWFXML><NOTE>44100 &amp; more</NOTE><SPEED>
<FILE_SAMPLE_RATE>{RATE}</FILE_SAMPLE_RATE><TIMESTAMP_SAMPLE_RATE>{RATE}</TIMESTAMP_SAMPLE_RATE>
<DIGITIZER_SAMPLE_RATE>{RATE}</DIGITIZER_SAMPLE_RATE><AUDIO_BIT_DEPTH>16</AUDIO_BIT_DEPTH>
<TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>0</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>
<TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>{TEN_HOURS * RATE}</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>
</SPEED><SYNC_POINT_LIST><SYNC_POINT><SYNC_POINT_TYPE>RELATIVE</SYNC_POINT_TYPE>
<SYNC_POINT_LOW>{RATE // 2}</SYNC_POINT_LOW><SYNC_POINT_HIGH>0</SYNC_POINT_HIGH></SYNC_POINT>
</SYNC_POINT_LIST><LOUDNESS><LOUDNESS_VALUE>-23.0</LOUDNESS_VALUE></LOUDNESS></BWFXML>"""


def numbers(*values):
    return struct.pack(f"<{len(values)}I", *values)


def studio_wav():
    """Cues at 0.1 and 0.5 s, a region from 0.2 to 0.4 s, and a loop from 0.6 to 0.9 s."""
    tone(seconds=1)
    tenth = RATE // 10
    bext = (b"Take 3".ljust(338, b"\0") + struct.pack("<QH", TEN_HOURS * RATE, 2) + b"U" * 64
            + struct.pack("<5h", -2300, 500, -100, -1800, -2000) + bytes(180) + b"A=PCM\r\n\0")
    cues = b"".join(numbers(number, at * tenth) + b"data" + numbers(0, 0, at * tenth)
                    for number, at in [(7, 5), (8, 1), (9, 2)])
    labels = (chunk(b"labl", numbers(7) + b"Verse\0") + chunk(b"note", numbers(7) + b"Again\0")
              + chunk(b"labl", numbers(8) + b"Intro\0")
              + chunk(b"ltxt", numbers(9, 2 * tenth) + b"rgn " + bytes(8)))
    sampler = numbers(1, 2, 22675, 61, 1 << 30, 0, 0, 1, 0, 7, 1, 6 * tenth, 9 * tenth - 1, 0, 4)
    append_chunks("a.wav", chunk(b"bext", bext), chunk(b"iXML", IXML.encode()),
                  chunk(b"LIST", b"adtl" + labels), chunk(b"cue ", numbers(3) + cues),
                  chunk(b"smpl", sampler))
    return chunks_of("a.wav")


def cues_of(chunks):
    return {cue[0]: cue[5] for cue in struct.iter_unpack("<6I", chunks[b"cue "][4:])}


def chapters_of(path):
    return [(round(float(one["start_time"]), 3), one.get("tags", {}).get("title"))
            for one in probe(path)["chapters"]]


def test_with_nothing_moved_every_byte_is_kept():
    before = studio_wav()
    equal(render("-i a.wav -o a.wav"), "")
    equal(chunks_of("a.wav"), before)


def test_a_new_level_takes_out_only_the_loudness():
    before = studio_wav()
    assert "the loudness in bext" in render("-i a.wav -o a.wav limiter gain=3")
    after = chunks_of("a.wav")
    equal(after[b"bext"], before[b"bext"][:412] + b"\xff\x7f" * 5 + before[b"bext"][422:])
    equal(after[b"iXML"].decode(), IXML.replace("<LOUDNESS_VALUE>-23.0</LOUDNESS_VALUE>", ""))
    for name in b"cue ", b"adtl", b"smpl":
        equal(after[name], before[name])


def test_wav_follows_the_rate_and_the_start():
    studio_wav()
    rate, tenth = 192000, 19200
    assert "markers outside" in render(f"-i a.wav -o b.wav -r {rate} --start 0.3 -b 24")
    after = chunks_of("b.wav")
    equal(cues_of(after), {7: 2 * tenth, 9: 0})
    equal(sorted(split_chunks(after[b"adtl"][4:])),
          [(b"labl", numbers(7) + b"Verse\0"), (b"ltxt", numbers(9, tenth) + b"rgn " + bytes(8)),
           (b"note", numbers(7) + b"Again\0")])
    equal(after[b"smpl"],
          numbers(1, 2, 5208, 61, 1 << 30, 0, 0, 1, 0, 7, 1, 3 * tenth, 6 * tenth - 1, 0, 4))

    reference = TEN_HOURS * rate + 3 * tenth
    equal(int(probed_tags("b.wav")["time_reference"]), reference)
    xml = {one.tag: one.text for one in ElementTree.fromstring(after[b"iXML"]).iter()}
    equal([int(xml[name]) for name in [
        "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI", "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO",
        "FILE_SAMPLE_RATE", "DIGITIZER_SAMPLE_RATE", "AUDIO_BIT_DEPTH", "SYNC_POINT_LOW"]],
        [*divmod(reference, 1 << 32), rate, RATE, 24, 2 * tenth])


def test_what_lies_past_a_new_end_is_dropped_and_named():
    studio_wav()
    remarks = render("-i a.wav -o b.wav -t 0.45")
    assert "markers outside" in remarks and "loops outside" in remarks
    equal(set(cues_of(chunks_of("b.wav"))), {8, 9})
    equal(chunks_of("b.wav")[b"smpl"][28:], numbers(0, 0))


def test_a_marker_past_the_end_stays_while_nothing_is_cut():
    tone()
    append_chunks("a.wav", chunk(b"cue ", numbers(1, 5, RATE) + b"data" + numbers(0, 0, RATE)))
    equal(render("-i a.wav -o a.wav -r 48000 limiter"), "")
    equal(cues_of(chunks_of("a.wav")), {5: 48000})


def test_markers_and_a_loop_pass_through_aiff():
    studio_wav()
    remarks = render("-i a.wav -o b.aiff")
    assert all(name in remarks for name in ["iXML", "bext", "notes", "lengths of regions"])
    frames, marks = {}, chunks_of("b.aiff")[b"MARK"][2:]
    while marks:
        number, frame, label_size = struct.unpack(">HIB", marks[:7])
        frames[number], marks = frame, marks[7 + (label_size | 1):]
    key, cents, mode, start, end = struct.unpack(">bb6xhhh6x", chunks_of("b.aiff")[b"INST"])
    equal((key, cents, mode, frames[start], frames[end]), (61, -25, 2, 26460, 39690))

    render("-i b.aiff -o b.aiff -r 22050")
    render("-i b.aiff -o c.wav")
    equal(chapters_of("c.wav")[:3], [(0.1, "Intro"), (0.2, None), (0.5, "Verse")])
    fields = struct.unpack("<15I", chunks_of("c.wav")[b"smpl"])
    equal((fields[3:5], fields[10:13]), ((61, 1 << 30), (1, 13230, 19844)))


def test_markers_become_chapters_which_follow_the_start():
    studio_wav()
    for path in "b.flac", "b.opus", "b.mp3", "b.caf":
        assert "the loops" in render(f"-i a.wav -o {path}")
        render(f"-i {path} -o {path} limiter")
        if path != "b.caf":
            equal(chapters_of(path)[::2], [(0.1, "Intro"), (0.5, "Verse")])
        render(f"-i {path} -o {path} --start 0.3")
        render(f"-i {path} -o {path}.wav")
        equal(chapters_of(f"{path}.wav")[-1], (0.2, "Verse"))
    equal(chapters_of("b.flac"), [(0.0, None), (0.2, "Verse")])
    equal(flac.FLAC("b.flac")["TIME_REFERENCE"], [str(TEN_HOURS * RATE + RATE * 3 // 10)])


def test_thousands_of_labels_find_their_cues_in_any_order():
    tone(seconds=1)
    ids = [at * 7919 % 10007 for at in range(3000)]
    cues = b"".join(numbers(number, at) + b"data" + numbers(0, 0, at)
                    for at, number in enumerate(ids))
    labels = b"".join(chunk(b"labl", numbers(number) + b"%d\0" % number) for number in sorted(ids))
    append_chunks("a.wav", chunk(b"cue ", numbers(len(ids)) + cues),
                  chunk(b"LIST", b"adtl" + labels))
    equal(render("-i a.wav -o b.caf") + render("-i b.caf -o b.flac"), "")
    comments = flac.FLAC("b.flac")
    equal([int(value) for name, value in comments.tags if name.endswith("NAME")], ids)


def test_a_chapter_of_id3_moves_with_all_its_frames():
    tone(seconds=1)
    shell("lame --quiet a.wav a.mp3")
    tags = id3.ID3()
    inner = [id3.TIT2(text="Two"), id3.WXXX(url="http://example.org/")]
    tags.add(id3.CHAP(element_id="x", start_time=500, end_time=1000, sub_frames=inner))
    tags.add(id3.SYLT(lang="eng", format=2, type=1, text=[("la", 100)]))
    tags.save("a.mp3")
    assert render("-i a.mp3 -o a.mp3 --start 0.2").endswith(": the ID3 frame SYLT\n")
    [chapter] = id3.ID3("a.mp3").getall("CHAP")
    equal((chapter.start_time, chapter.end_time, sorted(chapter.sub_frames)),
          (300, 800, ["TIT2", "WXXX:"]))


def test_a_cue_sheet_and_loop_tags_follow_in_flac():
    tone(seconds=1)
    tracks = [f"TRACK 0{i + 1} AUDIO\nINDEX 01 00:00:{30 * i:02}\n" for i in range(3)]
    Path("a.cue").write_text('FILE "a.wav" WAVE\n' + "".join(tracks))
    shell("flac -s --cuesheet a.cue -T LOOPSTART=26460 -T LOOPLENGTH=4410 a.wav")
    equal(render("-i a.flac -o b.flac limiter"), "")
    equal(flac.FLAC("b.flac").cuesheet.write(), flac.FLAC("a.flac").cuesheet.write())

    assert "tracks outside" in render("-i a.flac -o b.flac -r 48000 --start 0.5")
    file = flac.FLAC("b.flac")
    equal([(one.track_number, one.start_offset) for one in file.cuesheet.tracks],
          [(2, 0), (3, 14400), (255, 24000)])
    equal(list(file.tags), [("LOOPSTART", "4800"), ("LOOPLENGTH", "4800")])
    shell("flac -sd --cue=3.1 b.flac")


run_tests(globals())
