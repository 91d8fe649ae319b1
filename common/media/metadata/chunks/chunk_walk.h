// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers the chunks of a WAV (RIFF, RIFX, RF64, BW64), W64, AIFF or CAF file.

#pragma once

#include "media/metadata/model.h"

enum { CHUNK_WALK_SIGNATURE_BYTES = 40 };

/// Reads the file at `offset`, of the metadata's container. Returns where its last whole chunk
/// ends.
uint64_t chunk_walk(Metadata* metadata, const InputBytes* input, uint64_t offset, Span signature);
