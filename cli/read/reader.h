// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Audio in: whatever libsndfile reads, from a file or a pipe, at the rate that the caller needs.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"
#include "metadata/tags.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Reader Reader;

/// Opens `path`, or standard input for "-". The audio is resampled to `rate`; 0 keeps its own.
Reader* reader_open(const char* path, uint32_t rate, Error* error);

/// The audio as reader_read() gives it, with the depth that loses nothing of the source.
AudioShape reader_shape(const Reader* reader);

/// They last as long as the reader.
const Tags* reader_tags(const Reader* reader);

/// Fills both channels, alike if the source is mono. `*got` is under `frames` only at the end of
/// the audio, and silence fills the rest. Fails on a truncated or damaged source.
bool reader_read(Reader* reader, float* left, float* right, size_t frames, size_t* got,
                 Error* error);

/// Accepts NULL.
void reader_close(Reader* reader);
