# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Keeps the manual's port tables true: write_manual.py check|update FOLDER PLUGIN...

A table stands between `<!-- ports: PLUGIN -->` and `<!-- end -->`. Symbols after the plugin's name
choose its rows. Without them it has the presets, and every control not yet shown in the manual.
"""

import difflib
import re
import sys
from pathlib import Path

import rdf
import sources

TABLE = re.compile(r"(<!-- ports: ([\w ]+) -->\n).*?(<!-- end -->)", re.DOTALL)
HEADING = "| symbol | values | default | meaning |\n|---|---|---|---|\n"
UNITS = {
    "units:beat": " beats",
    "units:cent": " cents",
    "units:db": " dB",
    "units:degree": "°",
    "units:frame": " frames",
    "units:hz": " Hz",
    "units:ms": " ms",
    "units:oct": " octaves",
    "units:s": " s",
    "units:semitone12TET": " semitones",
}


def number(port: rdf.Node, predicate: str) -> str:
    return f"{float(port.one(predicate)):g}"


def values(port: rdf.Node) -> str:
    if port.has("lv2:portProperty", "lv2:toggled"):
        return "0, 1"
    if port.has("lv2:portProperty", "lv2:enumeration"):
        points = port.all("lv2:scalePoint")
        return ", ".join(f"{number(p, 'rdf:value')} {p.one('rdfs:label').lower()}" for p in points)
    own_symbol = "".join(f" {unit.one('units:symbol')}" for unit in port.all("units:unit"))
    unit = UNITS.get(port.one("units:unit"), own_symbol).rstrip()
    return f"{number(port, 'lv2:minimum')} to {number(port, 'lv2:maximum')}{unit}"


def row(port: rdf.Node) -> str:
    default = number(port, "lv2:default") if sources.is_input(port) else "output"
    cells = [f"`{port.one('lv2:symbol')}`", values(port), default, port.one("rdfs:comment")]
    return f"| {' | '.join(cells)} |\n"


def section(plugin: sources.Plugin, symbols: list[str], shown: set[str]) -> str:
    ports = [port for port in plugin.ports if sources.is_control(port)]
    rows = [row(port) for port in ports if not symbols or port.one("lv2:symbol") in symbols]
    table = "".join(each for each in rows if each not in shown)
    shown.update(rows)
    labels = [] if symbols else [preset.one("rdfs:label") for preset in plugin.presets]
    presets = f"Presets of `{plugin.name}`: {'; '.join(labels)}.\n\n" if labels else ""
    return "\n" + (f"{HEADING}{table}\n" if table else "") + presets


def filled(text: str, shown: set[str]) -> str:
    def fill(table: re.Match[str]) -> str:
        name, *symbols = table[2].split()
        return table[1] + section(sources.load(name), symbols, shown) + table[3]

    return TABLE.sub(fill, text)


def main(action: str, folder: str, *names: str) -> None:
    # What all plugins share stands on their common page, so that one goes first.
    paths = sorted(Path(folder).glob("*.md"), key=lambda path: (path.stem != "plugins", path))
    pages = {path: path.read_text(encoding="utf-8") for path in paths}
    manual = "".join(pages.values())
    if missing := [name for name in names if f"<!-- ports: {name} -->" not in manual]:
        sys.exit(f"{folder} has no table for {', '.join(missing)}")
    shown: set[str] = set()
    for path, text in pages.items():
        wanted = filled(text, shown)
        if wanted == text:
            continue
        if action != "update":
            changes = difflib.unified_diff(text.splitlines(True), wanted.splitlines(True), n=0)
            sys.exit(f"{''.join(changes)}{path} is out of date: build the target `manual`")
        path.write_text(wanted, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
