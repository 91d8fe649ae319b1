# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""What `oscillade complete` offers is what the help and `info` name, and the command takes it."""

import fcntl
import os
import re
import subprocess
from contextlib import contextmanager

from harness import equal, run_tests
from home import COMMAND, make_home


def oscillade(*words):
    done = subprocess.run([COMMAND, *words], capture_output=True, encoding="utf-8", timeout=60)
    assert done.returncode == 0, done.stderr
    return done.stdout


def offered(kind, *words):
    rows = [line.split("\t") for line in oscillade("complete", "zsh", "--", *words).split("\n")]
    assert all(len(row) == 3 for row in rows[1:-1]), rows
    return [row[1] for row in rows[1:] if row[0] == kind]


def listed(line):
    lines = oscillade("complete", "bash", "--", f"oscillade {line}").splitlines()
    return sorted(line.split("\t")[1] for line in lines[1:])


def section(text, heading):
    return text.partition(f"\n{heading}:\n")[2].partition("\n\n")[0]


def test_the_commands_and_their_options_are_those_of_the_help():
    commands = re.findall(r"^  (\w+)", section(oscillade("--help"), "Commands"), re.M)
    equal(offered("command", "") + ["complete"], commands)
    for command in commands:
        options = re.findall(r"^ +(?:-\w, )?(--[\w-]+)", oscillade(command, "--help"), re.M)
        equal(offered("option", command, "-") + ["--version"], options)


def test_an_option_is_offered_once_and_not_after_two_dashes():
    equal(listed("measure --json -j2 --"), ["--dual-mono", "--help"])
    equal(listed("measure -- --"), [])


def test_the_values_of_options_are_taken():
    for option in "--bits", "--channels", "--format", "--rate":
        values = offered("value", "render", option, "")
        assert len(values) >= 2
        for value in values:
            oscillade("render", "-o", "out.wav", "-t", "0.01", option, value, "sine")
    os.remove("out.wav")


def test_speakers_are_offered_within_a_list():
    equal(listed("play noise channels=C,R"), ["R", "Rb", "Rs"])


@contextmanager
def turn_at_jack():
    """A JACK client opens the database that all servers share: see tests/live/server.c."""
    folder = os.open("/dev/shm", os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        yield
    finally:
        os.close(folder)


def test_play_gets_the_outputs_and_record_the_inputs():
    has_alsa = "portaudio" in os.environ["BACKENDS"]
    outputs = ["default", "speakers"] if has_alsa else []
    inputs = ["default", "usb mic"] if has_alsa else []
    with turn_at_jack():
        equal(listed("play --device "), outputs)
        equal(listed("record --device="), inputs)
        equal(listed("impulse --device "), outputs)
        equal(listed("impulse --input-device "), inputs)
        equal(listed("render --device sp"), [])


def test_the_plugins_settings_and_presets_are_those_of_info():
    plugins = [line.split()[0] for line in oscillade("list").splitlines()]
    equal(offered("plugin", "info", ""), plugins)
    for plugin in plugins:
        info = oscillade("info", plugin)
        settings = re.findall(r"^  (\w+)", section(info, "Settings"), re.M) + ["preset"]
        equal(listed(f"play {plugin} "),
              sorted([f"{name}=" for name in settings] + listed("play ")))
        presets = [f"preset={name}" for name in offered("preset", "play", plugin, "preset=")]
        equal(len(presets), len(section(info, "Presets").splitlines()))
        assert not any("urn:" in preset for preset in presets), presets
        oscillade("render", "-o", "/dev/null", "-t", "0.01", plugin, *presets)


def test_named_values_are_offered_within_ramps_and_breakpoints():
    equal(listed("play noise color="), ["blue", "brown", "pink", "violet", "white"])
    equal(listed("play noise COLOR=pink@0,b"), ["blue", "brown"])
    equal(listed("play noise color=pink@"), [])
    equal(listed("play saw pan=left..r"), ["right"])
    equal(listed("play limiter true_peak="), ["off", "on"])


def test_settings_are_those_of_the_last_plugin():
    equal(listed("render saw -o noise freq=1 col"), [])
    equal(listed("render noise -o saw level=1 2>saw col"), ["color="])
    equal(listed("render drone.chain col"), ["color="])
    equal(listed("render noise night.sbg col"), [])


def test_a_label_that_would_be_misread_gives_way_to_a_number_or_a_uri():
    equal(offered("value", "play", "urn:other:odd", "ratio="), ["0", "4:1-hard-knee", "2"])
    equal(offered("preset", "play", "urn:other:odd", "preset=")[1:], ["urn:other:twin1", "twin"])
    equal(offered("setting", "play", "urn:other:odd", ""), ["ratio=", "preset=", "channels="])


def test_files_are_those_that_belong():
    equal(listed("play n"), ["night.sbg", "noise"])
    equal(listed("play h"), [])
    equal(listed("play synth notes="), ["Song.MID", "takes/"])
    equal(listed("measure takes/"), ["take 1.wav", "take(2).wav"])
    equal(listed("render -t h"), [])


def test_a_pipe_named_as_a_chain_is_not_read():
    os.mkfifo("pipe.chain")
    equal(listed("play pipe.chain sa"), ["saw"])
    os.remove("pipe.chain")


def test_a_line_may_be_cut_anywhere():
    line = "render -i\"a b\" --bits=16 -- >x saw pan='l'..\\r \"\\"
    for length in range(len(line) + 1):
        listed(line[:length])
    equal(listed("play noise color=" + "x" * 100000), [])


run_tests(globals(), make_home)
