// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers the chunks of a WAV (RIFF, RIFX, RF64, BW64), W64, AIFF or CAF file.

#pragma once

#include "media/metadata/model.h"

/// Loads those that the input lists. Returns where the last ends.
uint64_t chunks_read(Metadata* metadata, const InputBytes* input);
