# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Writes the bundle's Turtle files.

write_metadata.py FOLDER DEPFILE VERSION editors|no-editors PLUGIN=BINARY...
"""

import json
import sys
from pathlib import Path

import rdf
import sources

EDITOR_PREFIXES = """@prefix opts: <http://lv2plug.in/ns/ext/options#> .
@prefix ui: <http://lv2plug.in/ns/extensions/ui#> .
"""

# How a host passes each kind of output to an editor.
EDITOR_PROTOCOLS = {"atom:AtomPort": "atom:eventTransfer", "lv2:ControlPort": "ui:floatProtocol"}


def preset_uri(plugin: sources.Plugin, preset: rdf.Node) -> str:
    return f"{plugin.node.text[:-1]}#{preset.text.removeprefix('preset:')}>"


def preset_heading(plugin: sources.Plugin, preset: rdf.Node) -> str:
    return (
        f"{preset_uri(plugin, preset)}\n"
        f"  a pset:Preset ;\n"
        f"  lv2:appliesTo {plugin.node.text} ;\n"
        f'  rdfs:label "{preset.one("rdfs:label")}" ;\n'
    )


def shapes_sound(port: rdf.Node) -> bool:
    """Bypass, routing and gain staging are the user's, and a trigger holds no value."""
    return not (
        port.has("lv2:designation", "lv2:enabled")
        or port.has("lv2:portProperty", "role:routing")
        or port.has("lv2:portProperty", "pprops:trigger")
    )


def preset_values(plugin: sources.Plugin, preset: rdf.Node) -> dict[str, str]:
    """Hosts leave alone what a preset omits, so defaults fill in the rest of its sound."""
    defaults = {
        port.one("lv2:symbol"): port.one("lv2:default")
        for port in plugin.control_inputs
        if shapes_sound(port)
    }
    given = {port.one("lv2:symbol"): port.one("pset:value") for port in preset.all("lv2:port")}
    return defaults | given


def preset_text(preset: rdf.Node) -> str:
    """A preset with a file carries its text, and so needs no path."""
    name = preset.one("state:state")
    return (sources.ROOT / "presets" / name).read_text(encoding="utf-8") if name else ""


def preset_state(preset: rdf.Node) -> str:
    if not (text := preset_text(preset)):
        return ""
    literal = json.dumps(text, ensure_ascii=False)  # Turtle has JSON's escapes
    return f"  state:state [ <urn:oscillade:files#content> {literal} ] ;\n"


def presets_text(plugin: sources.Plugin) -> str:
    statements = []
    for preset in plugin.presets:
        ports = ",\n".join(
            f'    [ lv2:symbol "{symbol}" ; pset:value {float(value)} ]'
            for symbol, value in preset_values(plugin, preset).items()
        )
        heading = preset_heading(plugin, preset) + preset_state(preset)
        statements.append(f"{heading}  lv2:port\n{ports} .\n")
    return "\n".join(statements)


def manifest_text(plugin: sources.Plugin, binary: str, version: str) -> str:
    _, minor, micro = version.split(".")
    entry = (
        f"{plugin.node.text}\n"
        f"  a lv2:Plugin ;\n"
        f"  lv2:binary <{binary}> ;\n"
        f"  lv2:minorVersion {minor} ;\n"
        f"  lv2:microVersion {micro} ;\n"
        f"  rdfs:seeAlso <{plugin.name}.ttl> .\n"
    )
    see_also = f"  rdfs:seeAlso <{plugin.name}-presets.ttl> .\n"
    return "\n".join([entry, *(preset_heading(plugin, each) + see_also for each in plugin.presets)])


def editor_text(plugin: sources.Plugin) -> str:
    editor = f"{plugin.node.text[:-1]}#editor>"
    notifications = "".join(
        f" ;\n  ui:portNotification [ ui:plugin {plugin.node.text} ; ui:portIndex {index} ;"
        f" ui:protocol {protocol} ]"
        for index, port in enumerate(plugin.ports)
        for port_class, protocol in EDITOR_PROTOCOLS.items()
        if port.has("a", port_class) and not sources.is_input(port)
    )
    return (
        f"{plugin.node.text} ui:ui {editor} .\n\n"
        f"{editor}\n{sources.shared('editor').rstrip()}{notifications} .\n"
    )


def main(folder: str, depfile: str, version: str, editors: str, *places: str) -> None:
    binaries = dict(place.split("=") for place in places)
    plugins = [sources.load(name) for name in binaries]
    entries = [manifest_text(plugin, binaries[plugin.name], version) for plugin in plugins]
    entries += [editor_text(plugin) for plugin in plugins if editors == "editors"]
    files = {"manifest.ttl": "\n".join([sources.shared("project"), *entries])}
    for plugin in plugins:
        files[f"{plugin.name}.ttl"] = plugin.turtle
        files[f"{plugin.name}-presets.ttl"] = presets_text(plugin)
    prefixes = sources.shared("prefixes") + EDITOR_PREFIXES
    for name, text in files.items():
        Path(folder, name).write_text(f"{prefixes}\n{text}", encoding="utf-8")

    inputs = [*sources.ROOT.glob("ttl/**/*.ttl"), *sources.ROOT.glob("presets/*")]
    escaped = " ".join(str(path).replace(" ", "\\ ") for path in inputs)
    Path(depfile).write_text(f"{Path(folder, 'manifest.ttl')}: {escaped}\n", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
