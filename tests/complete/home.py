# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""A home folder with awkward files and an awkward plugin."""

import os
from pathlib import Path

COMMAND = os.path.join(os.environ["COMMAND_DIR"], "oscillade")

# Each would make the file `ran` if a shell took it for code.
CODE = "$(touch ran) `touch ran`;touch ran"
AWKWARD_FILE = f"odd {CODE} 'a' \"b\" \\c !d *=:é"

FILES = {
    AWKWARD_FILE: "",
    "hall one.wav": "",
    'single 7"': "",
    "sample.wav": "",
    "night.sbg": "",
    "Song.MID": "",
    "drone.chain": "saw freq=A2 noise level=-30",
    "takes/take 1.wav": "",
    "takes/take(2).wav": "",
    "takes/line\nbreak.wav": "",
}

PLUGIN = f"""
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix pset: <http://lv2plug.in/ns/ext/presets#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

<urn:other:odd> a lv2:Plugin ; lv2:binary <none.so> ; lv2:port [
  a lv2:ControlPort , lv2:InputPort ; lv2:index 0 ; lv2:symbol "ratio" ;
  lv2:name "Ratio\\t\\u001B" ;
  lv2:portProperty lv2:enumeration ; lv2:scalePoint [ rdfs:label "2" ; rdf:value 0 ] ,
    [ rdfs:label "4:1 (Hard Knee)" ; rdf:value 1 ] , [ rdfs:label "a..b" ; rdf:value 2 ] ] .

<urn:other:code> a pset:Preset ; lv2:appliesTo <urn:other:odd> ; rdfs:label "Code {CODE}" .
<urn:other:twin1> a pset:Preset ; lv2:appliesTo <urn:other:odd> ; rdfs:label "Twin" .
<urn:other:twin2> a pset:Preset ; lv2:appliesTo <urn:other:odd> ; rdfs:label "twin" .
"""

# With no sound server in reach, these are the only devices.
ALSA = """
pcm.default { type null }
pcm.speakers { type asym playback.pcm { type null } }
pcm."usb mic" { type asym capture.pcm { type null } }
"""


def make_home():
    """Of the present folder, and cut off from every sound server."""
    folder = os.getcwd()
    os.environ.update(HOME=folder, LV2_PATH=f"{folder}/.lv2", LC_ALL="C.UTF-8",
                      ALSA_CONFIG_PATH=f"{folder}/.alsa", PULSE_SERVER=f"unix:{folder}/none",
                      JACK_DEFAULT_SERVER=f"oscillade-none-{os.getpid()}",
                      XDG_RUNTIME_DIR=folder, PIPEWIRE_RUNTIME_DIR=folder)
    for name, text in {**FILES, ".lv2/odd.lv2/manifest.ttl": PLUGIN, ".alsa": ALSA}.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")
