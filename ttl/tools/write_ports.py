# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Writes the C view of the ports: write_ports.py HEADER PLUGIN..."""

import sys
from pathlib import Path

import rdf
import sources

OPENING = """// Generated from ttl/. Do not edit.

#pragma once

#include "plugin/ports.h"

#include <stddef.h>
"""

BUFFER_KINDS = {"atom:AtomPort": "PORT_EVENTS", "lv2:AudioPort": "PORT_AUDIO"}

ROLES = {
    "lv2:enabled": "ROLE_ENABLED",
    "lv2:latency": "ROLE_LATENCY",
    "role:combine": "ROLE_COMBINE",
    "role:fade": "ROLE_FADE",
    "role:glide": "ROLE_GLIDE",
    "role:keys": "ROLE_KEYS",
    "role:level": "ROLE_LEVEL",
    "role:modulation": "ROLE_MODULATION",
    "role:pan": "ROLE_PAN",
    "role:pitch": "ROLE_PITCH",
    "role:seed": "ROLE_SEED",
    "role:sync": "ROLE_SYNC",
}


def struct_name(plugin: sources.Plugin) -> str:
    return plugin.name.title().replace("_", "") + "Controls"


def fields(plugin: sources.Plugin) -> tuple[str, ...]:
    """The controls' symbols, with the inputs first."""
    controls = filter(sources.is_control, plugin.ports)
    ordered = sorted(controls, key=lambda port: not sources.is_input(port))
    return tuple(port.one("lv2:symbol") for port in ordered)


def control_kind(port: rdf.Node) -> str:
    if not sources.is_input(port):
        return "PORT_METER"
    if port.has("lv2:portProperty", "lv2:toggled"):
        return "PORT_TOGGLE"
    if port.has("lv2:portProperty", "lv2:integer"):
        return "PORT_INTEGER"
    if port.has("lv2:portProperty", "pprops:notAutomatic"):
        return "PORT_SETTING"
    return "PORT_ANGLE" if port.has("units:unit", "units:degree") else "PORT_NUMBER"


def control_role(port: rdf.Node) -> str:
    marks = port.all("lv2:designation") + port.all("lv2:portProperty")
    return next((ROLES[mark.text] for mark in marks if mark.text in ROLES), "ROLE_NONE")


def table_row(plugin: sources.Plugin, port: rdf.Node) -> str:
    symbol = port.one("lv2:symbol")
    direction = "IN" if sources.is_input(port) else "OUT"
    for port_class, kind in BUFFER_KINDS.items():
        if port.has("a", port_class):
            slot = sum(
                each.has("a", port_class) and sources.is_input(each) == sources.is_input(port)
                for each in plugin.ports[: plugin.ports.index(port)]
            )
            return f'{{"{symbol}", {kind}_{direction}, .slot = {slot}}}'
    limits = ", ".join(
        f"{float(port.one(name) or port.one('lv2:minimum'))}f"
        for name in ("lv2:minimum", "lv2:maximum", "lv2:default")
    )
    slot = fields(plugin).index(symbol)
    return f'{{"{symbol}", {control_kind(port)}, {slot}, {limits}, {control_role(port)}}}'


def declarations(plugin: sources.Plugin, first: sources.Plugin) -> str:
    """`first` is the earliest plugin with the same controls, and they share a struct."""
    members = "".join(f"  float {symbol};\n" for symbol in fields(plugin))
    struct = f"struct {{\n{members}}}" if first is plugin else struct_name(first)
    rows = "".join(f"    {table_row(plugin, port)},\n" for port in plugin.ports)
    name = plugin.name
    file = plugin.node.one("patch:writable")
    file_uri = f'"{file[1:-1]}"' if file else "NULL"
    return (
        f"typedef {struct} {struct_name(plugin)};\n"
        f'_Static_assert({len(fields(plugin))} <= MAX_CONTROLS, "too many controls");\n\n'
        f"enum {{ {name}_has_file = {int(bool(file))} }};\n"
        f'static const char {name}_uri[] = "{plugin.node.text[1:-1]}";\n'
        f"static const PortInfo {name}_ports[] = {{\n{rows}}};\n"
        f"static const PluginInfo {name}_info = "
        f"{{{name}_uri, {file_uri}, {name}_ports, {len(plugin.ports)}}};\n"
    )


def main(header: str, *names: str) -> None:
    firsts: dict[tuple[str, ...], sources.Plugin] = {}
    parts = [declarations(p, firsts.setdefault(fields(p), p)) for p in map(sources.load, names)]
    Path(header).write_text("\n".join([OPENING, *parts]), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
