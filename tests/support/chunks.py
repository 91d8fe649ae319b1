# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Makes and takes apart the chunks of WAV, AIFF and PNG files."""

import struct
import zlib
from pathlib import Path


def png(side=4):
    """Of noise, so that it has every byte, and takes 3 * side * side of them."""
    def part(kind, data):
        check = struct.pack(">I", zlib.crc32(kind + data))
        return struct.pack(">I", len(data)) + kind + data + check
    rows = b"".join(b"\0" + bytes((i * i + 251 * row + i // 7) % 256 for i in range(3 * side))
                    for row in range(side))
    return (b"\x89PNG\r\n\x1a\n" + part(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 2, 0, 0, 0))
            + part(b"IDAT", zlib.compress(rows, 0)) + part(b"IEND", b""))


def chunk(name, data, order="<"):
    return name + struct.pack(order + "I", len(data)) + data + b"\0" * (len(data) % 2)


def split_chunks(data, order="<"):
    chunks = []
    while data:
        size = struct.unpack(order + "I", data[4:8])[0]
        assert 8 + size <= len(data)
        chunks.append((data[:4], data[8:8 + size]))
        data = data[8 + size + size % 2:]
    return chunks


def order_of(data):
    return ">" if data.startswith(b"FORM") else "<"


def chunks_of(path):
    """Those of a WAV or AIFF file. A list goes by its type."""
    data = Path(path).read_bytes()
    [(_, form)] = split_chunks(data, order_of(data))
    return {(body[:4] if name == b"LIST" else name): body
            for name, body in split_chunks(form[4:], order_of(data))}


def append_chunks(path, *chunks):
    data = Path(path).read_bytes()
    Path(path).write_bytes(chunk(data[:4], data[8:] + b"".join(chunks), order_of(data)))
