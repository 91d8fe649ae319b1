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

RATE = 44100


def run_tests(namespace, prepare=lambda: None):
    """Runs each function named test_..., after `prepare`, in a folder of its own."""
    tests = {name: test for name, test in namespace.items() if name.startswith("test_")}
    os.environ["PATH"] = os.environ["COMMAND_DIR"] + os.pathsep + os.environ["PATH"]
    print(f"1..{len(tests)}")
    failed = False
    for number, (name, test) in enumerate(tests.items(), 1):
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                prepare()
                test()
                print(f"ok {number} - {name}")
            except Exception:
                failed = True
                print(f"not ok {number} - {name}")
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
