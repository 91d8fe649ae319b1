# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""A plugin as ttl/ and presets/ describe it."""

import itertools
import re
from dataclasses import dataclass
from pathlib import Path

import rdf

ROOT = Path(__file__).resolve().parents[2]


def assemble(path: Path, folder: Path) -> str:
    """The file without its licence header, and with each `#include FILE` line filled in."""
    text = path.read_text(encoding="utf-8").split("\n\n", 1)[1]
    return re.sub(r"(?m)^ *#include (\S+)\n", lambda line: assemble(folder / line[1], folder), text)


def number_ports(text: str) -> str:
    """A port's index is its place in the plugin's file."""
    index = itertools.count()
    return re.sub(r"lv2:port \[", lambda port: f"{port[0]}\n    lv2:index {next(index)} ;", text)


@dataclass
class Plugin:
    name: str
    turtle: str
    node: rdf.Node
    presets: list[rdf.Node]

    @property
    def ports(self) -> list[rdf.Node]:
        return self.node.all("lv2:port")

    @property
    def control_inputs(self) -> list[rdf.Node]:
        return [port for port in self.ports if is_control(port) and is_input(port)]


def is_control(port: rdf.Node) -> bool:
    return port.has("a", "lv2:ControlPort")


def is_input(port: rdf.Node) -> bool:
    return port.has("a", "lv2:InputPort")


def shared(name: str) -> str:
    return assemble(ROOT / "ttl" / "shared" / f"{name}.ttl", ROOT / "ttl")


def load(name: str) -> Plugin:
    turtle = number_ports(assemble(ROOT / "ttl" / f"{name}.ttl", ROOT / "ttl"))
    presets = ROOT / "presets" / f"{name}.ttl"
    preset_text = assemble(presets, presets.parent) if presets.exists() else ""
    return Plugin(name, turtle, rdf.read(turtle)[0], rdf.read(preset_text))
