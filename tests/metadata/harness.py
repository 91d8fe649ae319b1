# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Runs tests in scratch folders, with TAP as their output, and runs the programs that they need."""

import json
import math
import os
import struct
import subprocess
import sys
import tempfile
import traceback
import wave
import zlib
from pathlib import Path

RATE = 44100


def run_tests(namespace):
    tests = [test for name, test in namespace.items() if name.startswith("test_")]
    os.environ["PATH"] = os.environ["COMMAND_DIR"] + os.pathsep + os.environ["PATH"]
    print(f"1..{len(tests)}")
    failed = False
    for number, test in enumerate(tests, 1):
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                test()
                print(f"ok {number} - {test.__name__}")
            except Exception:
                failed = True
                print(f"not ok {number} - {test.__name__}")
                print("\n".join("# " + line for line in traceback.format_exc().splitlines()))
            os.chdir("/")
    sys.exit(failed)


def equal(found, expected):
    assert found == expected, f"{found!r:.1000} is not {expected!r:.1000}"


def shell(line):
    done = subprocess.run(line, shell=True, stdin=subprocess.DEVNULL, capture_output=True)
    assert done.returncode == 0, f"{line}: {done.stderr!r}"
    return done


def render(words, before=""):
    """Returns the remarks that follow the closing line."""
    return shell(f"{before} oscillade render {words}").stderr.decode().partition("\n")[2]


def ffmpeg(words):
    return shell(f"ffmpeg -v error -y {words}").stdout


def probe(path):
    line = f"ffprobe -v error -of json -show_format -show_streams -show_chapters {path}"
    return json.loads(shell(line).stdout)


def probed_tags(path):
    found = probe(path)
    tags = {**found["streams"][0].get("tags", {}), **found["format"].get("tags", {})}
    return {name.lower(): value for name, value in tags.items()}


def tone(path="a.wav", seconds=0.1):
    frames = round(seconds * RATE)
    cycle = b"".join(struct.pack("<h", round(16000 * math.sin(math.tau * i / 100))) * 2
                     for i in range(100))
    with wave.open(path, "wb") as file:
        file.setparams((2, 2, RATE, frames, "NONE", ""))
        file.writeframes((cycle * (frames // 100 + 1))[:4 * frames])


def png(side=4):
    """Of noise, so that it has every byte, and takes 3 * side * side of them."""
    def part(kind, data):
        check = struct.pack(">I", zlib.crc32(kind + data))
        return struct.pack(">I", len(data)) + kind + data + check
    rows = b"".join(b"\0" + bytes((i * i + 251 * row + i // 7) % 256 for i in range(3 * side))
                    for row in range(side))
    return (b"\x89PNG\r\n\x1a\n" + part(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 2, 0, 0, 0))
            + part(b"IDAT", zlib.compress(rows, 0)) + part(b"IEND", b""))


def chunk(name, data, order="<"):
    return name + struct.pack(order + "I", len(data)) + data + b"\0" * (len(data) % 2)


def split_chunks(data, order="<"):
    chunks = []
    while data:
        size = struct.unpack(order + "I", data[4:8])[0]
        assert 8 + size <= len(data)
        chunks.append((data[:4], data[8:8 + size]))
        data = data[8 + size + size % 2:]
    return chunks


def order_of(data):
    return ">" if data.startswith(b"FORM") else "<"


def chunks_of(path):
    """Those of a WAV or AIFF file. A list goes by its type."""
    data = Path(path).read_bytes()
    [(_, form)] = split_chunks(data, order_of(data))
    return {(body[:4] if name == b"LIST" else name): body
            for name, body in split_chunks(form[4:], order_of(data))}


def append_chunks(path, *chunks):
    data = Path(path).read_bytes()
    Path(path).write_bytes(chunk(data[:4], data[8:] + b"".join(chunks), order_of(data)))
