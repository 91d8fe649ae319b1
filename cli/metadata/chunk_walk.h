// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers the chunks of a WAV (RIFF, RIFX, RF64, BW64), W64, AIFF or CAF file.

#pragma once

#include "metadata/model.h"

enum { CHUNK_WALK_SIGNATURE_BYTES = 40 };

/// The kind of file that starts with `signature`, or CONTAINER_NONE if it is none of these.
Container chunk_walk_recognise(Span signature);

/// Reads the file that starts at `offset`. Returns where its last whole chunk ends.
uint64_t chunk_walk(Metadata* metadata, const InputBytes* input, uint64_t offset, Span signature);
