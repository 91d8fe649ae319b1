# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Writes the C view of the ports: write_ports.py CONTROLS_H PORT_TABLES_H PLUGIN..."""

import sys
from pathlib import Path

import rdf
import sources

NOTICE = "// Generated from ttl/. Do not edit.\n\n#pragma once\n\n"


def controls_header(plugins: list[sources.Plugin]) -> str:
    ports = [port for plugin in plugins for port in plugin.ports if sources.is_control(port)]
    symbols = sorted({port.one("lv2:symbol") for port in ports})
    fields = "".join(f"  float {symbol};\n" for symbol in symbols)
    return (
        f"{NOTICE}enum {{ MOST_PORTS = {max(len(plugin.ports) for plugin in plugins)} }};\n\n"
        "/// Control ports by symbol. Those that a plugin lacks stay at 0.\n"
        f"typedef struct {{\n{fields}}} Controls;\n"
    )


def control_kind(port: rdf.Node) -> str:
    if not sources.is_input(port):
        return "PORT_METER"
    if port.has("lv2:portProperty", "lv2:toggled"):
        return "PORT_TOGGLE"
    return "PORT_INTEGER" if port.has("lv2:portProperty", "lv2:integer") else "PORT_NUMBER"


def table_row(port: rdf.Node) -> str:
    if port.has("a", "atom:AtomPort"):
        return "{.kind = PORT_EVENTS}"
    if port.has("a", "lv2:AudioPort"):
        kind = "PORT_AUDIO_IN" if sources.is_input(port) else "PORT_AUDIO_OUT"
        return f"{{.kind = {kind}, .channel = {int(port.has('lv2:designation', 'pg:right'))}}}"
    limits = ", ".join(
        f"{float(port.one(name) or port.one('lv2:minimum'))}f"
        for name in ("lv2:minimum", "lv2:maximum", "lv2:default")
    )
    return f"{{{control_kind(port)}, 0, offsetof(Controls, {port.one('lv2:symbol')}), {limits}}}"


def tables_header(plugins: list[sources.Plugin]) -> str:
    text = f'{NOTICE}#include "lv2/ports.h"\n\n'
    for plugin in plugins:
        rows = "".join(f"    {table_row(port)},\n" for port in plugin.ports)
        text += f"static const PortInfo {plugin.name}_ports[] = {{\n{rows}}};\n\n"
    entries = "".join(f' \\\n  X({p.name}, "{p.node.text[1:-1]}")' for p in plugins)
    return f"{text}#define FOR_EACH_PLUGIN(X){entries}\n"


def main(controls: str, tables: str, *names: str) -> None:
    plugins = [sources.load(name) for name in names]
    Path(controls).write_text(controls_header(plugins), encoding="utf-8")
    Path(tables).write_text(tables_header(plugins), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
