# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Writes the editors' table of factory presets: write_presets.py SOURCE PLUGIN..."""

import sys
from pathlib import Path

import rdf
import sources
from write_descriptions import braced, quoted
from write_metadata import preset_text, preset_uri, preset_values

OPENING = """// Generated from presets/. Do not edit.

#include "presets/factory.h"

#include <math.h>
"""

# Hosts have their own way back to the defaults, so only the editors list this one.
DEFAULT = rdf.Node("preset:default", {"rdfs:label": [rdf.Node("Default")]})


def preset_row(plugin: sources.Plugin, preset: rdf.Node) -> str:
    given = {symbol: f"{float(value)}f" for symbol, value in preset_values(plugin, preset).items()}
    symbols = (port.one("lv2:symbol") for port in plugin.ports if sources.is_control(port))
    values = ", ".join(given.get(symbol, "NAN") for symbol in symbols)
    return braced(
        plugin_uri=quoted(plugin.node.text[1:-1]),
        uri=quoted(preset_uri(plugin, preset)[1:-1]),
        name=quoted(preset.one("rdfs:label")),
        values=f"(const float[]){{{values}}}",
        file_name=quoted(preset.one("state:state")),
        text=quoted(preset_text(preset)),
    )


def main(source: str, *names: str) -> None:
    rows = [
        f"    {preset_row(plugin, preset)},\n"
        for plugin in map(sources.load, names)
        for preset in [DEFAULT, *plugin.presets]
    ]
    table = (
        f"const FactoryPreset factory_presets[] = {{\n{''.join(rows)}}};\n"
        f"const size_t factory_preset_count = {len(rows)};\n"
    )
    Path(source).write_text(f"{OPENING}\n{table}", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
