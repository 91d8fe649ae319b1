# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Reads the part of Turtle that this project writes, so that a build needs no RDF library."""

from __future__ import annotations

import re
from collections import deque
from dataclasses import dataclass, field

TOKEN = re.compile(r'#[^\n]*|"[^"\n]*"|<[^>]*>|[^\s,;\[\]]*[^\s,;\[\].]|[,;.\[\]]')


@dataclass
class Node:
    """A name or a literal as it is written, or a blank node, with what is said of it."""

    text: str = ""
    properties: dict[str, list[Node]] = field(default_factory=dict)

    def all(self, predicate: str) -> list[Node]:
        return self.properties.get(predicate, [])

    def one(self, predicate: str) -> str:
        """The value without its quotes, or "" if there is none."""
        return next((node.text.strip('"') for node in self.all(predicate)), "")

    def has(self, predicate: str, value: str) -> bool:
        return any(node.text == value for node in self.all(predicate))


def read_object(tokens: deque[str]) -> Node:
    token = tokens.popleft()
    return read_properties(Node(), tokens, "]") if token == "[" else Node(token)


def read_properties(node: Node, tokens: deque[str], end: str) -> Node:
    while (token := tokens.popleft()) != end:
        if token == ";":
            continue
        objects = node.properties.setdefault(token, [])
        objects.append(read_object(tokens))
        while tokens[0] == ",":
            tokens.popleft()
            objects.append(read_object(tokens))
        if tokens[0] not in (";", end):
            raise ValueError(f"expected ; or {end} after {token}, not {tokens[0]}")
    return node


def read(text: str) -> list[Node]:
    """The subjects of a document without @prefix lines, in order."""
    tokens = deque(token for token in TOKEN.findall(text) if not token.startswith("#"))
    subjects = []
    while tokens:
        subjects.append(read_properties(Node(tokens.popleft()), tokens, "."))
    return subjects
