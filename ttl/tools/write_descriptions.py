# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Writes the plugins' names and texts for C: write_descriptions.py SOURCE PLUGIN..."""

import json
import sys
from pathlib import Path

import rdf
import sources

OPENING = """// Generated from ttl/. Do not edit.

#include "controls/description.h"
"""

UNIT_SYMBOLS = {
    "units:beat": "beats",
    "units:cent": "cents",
    "units:db": "dB",
    "units:degree": "degrees",
    "units:frame": "frames",
    "units:hz": "Hz",
    "units:ms": "ms",
    "units:oct": "oct",
    "units:s": "s",
    "units:semitone12TET": "st",
}

QUANTITIES = {
    "beats": "BEATS",
    "cents": "CENTS",
    "dB": "LEVEL",
    "LU": "LEVEL",
    "LUFS": "LEVEL",
    "degrees": "ANGLE",
    "Hz": "FREQUENCY",
    "ms": "MILLISECONDS",
    "s": "SECONDS",
    "st": "INTERVAL",
}

KINDS = {
    "pprops:trigger": "TRIGGER",
    "lv2:toggled": "TOGGLE",
    "lv2:enumeration": "CHOICE",
    "lv2:integer": "INTEGER",
}

CATEGORIES = {
    "lv2:AnalyserPlugin": "ANALYZER",
    "lv2:GeneratorPlugin": "GENERATOR",
    "lv2:InstrumentPlugin": "INSTRUMENT",
    "lv2:LimiterPlugin": "LIMITER",
    "lv2:OscillatorPlugin": "GENERATOR",
    "lv2:ReverbPlugin": "REVERB",
}


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def braced(**fields: object) -> str:
    return "{" + ", ".join(f".{name} = {value}" for name, value in fields.items()) + "}"


def unit_of(port: rdf.Node) -> str:
    own_symbol = "".join(unit.one("units:symbol") for unit in port.all("units:unit"))
    return UNIT_SYMBOLS.get(port.one("units:unit"), own_symbol)


def kind_of(port: rdf.Node) -> str:
    kinds = (kind for name, kind in KINDS.items() if port.has("lv2:portProperty", name))
    return next(kinds, "NUMBER")


def quantity_of(port: rdf.Node) -> str:
    if unit_of(port) or kind_of(port) != "NUMBER":
        return QUANTITIES.get(unit_of(port), "PLAIN")
    if port.has("lv2:portProperty", "role:pan"):
        return "PAN"
    is_share = float(port.one("lv2:minimum")) >= 0 and float(port.one("lv2:maximum")) <= 1
    return "SHARE" if is_share else "PLAIN"


def control_row(index: int, port: rdf.Node) -> str:
    points = sorted(
        (float(point.one("rdf:value")), point.one("rdfs:label"))
        for point in port.all("lv2:scalePoint")
    )
    labels = ", ".join(f"{{{quoted(label)}, {value}f}}" for value, label in points)
    return braced(
        symbol=quoted(port.one("lv2:symbol")),
        name=quoted(port.one("lv2:name")),
        help=quoted(port.one("rdfs:comment")),
        unit=quoted(unit_of(port)),
        labels=f"(const ValueLabel[]){{{labels}}}" if points else "NULL",
        label_count=len(points),
        minimum=float(port.one("lv2:minimum")),
        maximum=float(port.one("lv2:maximum")),
        initial=float(port.one("lv2:default") or port.one("lv2:minimum")),
        port=index,
        kind=f"CONTROL_{kind_of(port)}",
        quantity=f"QUANTITY_{quantity_of(port)}",
        is_output=int(not sources.is_input(port)),
        is_logarithmic=int(port.has("lv2:portProperty", "pprops:logarithmic")),
        is_bypass=int(port.has("lv2:designation", "lv2:enabled")),
        is_setting=int(port.has("lv2:portProperty", "pprops:notAutomatic")),
    )


def atom_port(plugin: sources.Plugin, is_input: bool) -> int:
    indices = (
        index
        for index, port in enumerate(plugin.ports)
        if port.has("a", "atom:AtomPort") and sources.is_input(port) == is_input
    )
    return next(indices, 0)


def file_parameter(plugin: sources.Plugin) -> str:
    uri = plugin.node.one("patch:writable")
    if not uri:
        return "NULL"
    parameter = next(node for node in rdf.read(plugin.turtle) if node.text == uri)
    return "&(const FileParameter)" + braced(
        uri=quoted(uri[1:-1]),
        name=quoted(parameter.one("rdfs:label")),
        help=quoted(parameter.one("rdfs:comment")),
        control_port=atom_port(plugin, is_input=True),
    )


def controls_table(plugin: sources.Plugin) -> str:
    rows = "".join(
        f"    {control_row(index, port)},\n"
        for index, port in enumerate(plugin.ports)
        if sources.is_control(port)
    )
    return f"static const Control {plugin.name}_controls[] = {{\n{rows}}};\n"


def description_row(plugin: sources.Plugin) -> str:
    category = next(name for lv2, name in CATEGORIES.items() if plugin.node.has("a", lv2))
    return braced(
        uri=quoted(plugin.node.text[1:-1]),
        name=quoted(plugin.name),
        title=quoted(plugin.node.one("doap:name").removeprefix("Oscillade ")),
        summary=quoted(plugin.node.one("doap:shortdesc")),
        controls=f"{plugin.name}_controls",
        control_count=sum(map(sources.is_control, plugin.ports)),
        channel_count=sum(
            port.has("a", "lv2:AudioPort") and not sources.is_input(port) for port in plugin.ports
        ),
        category=f"CATEGORY_{category}",
        takes_midi=int(any(port.has("atom:supports", "midi:MidiEvent") for port in plugin.ports)),
        file=file_parameter(plugin),
        control_port=atom_port(plugin, is_input=True),
        notify_port=atom_port(plugin, is_input=False),
    )


def main(source: str, *names: str) -> None:
    plugins = [sources.load(name) for name in names]
    rows = "".join(f"    {description_row(plugin)},\n" for plugin in plugins)
    closing = (
        f"const Description descriptions[] = {{\n{rows}}};\n"
        f"const size_t description_count = {len(plugins)};\n"
    )
    text = "\n".join([OPENING, *map(controls_table, plugins), closing])
    Path(source).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
