// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// FLAC, Ogg Vorbis, AIFF, CAF and W64, written by libsndfile to a sink.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"
#include "metadata/tags.h"
#include "write/format.h"
#include "write/sink.h"

#include <sndfile.h>

/// `sink` must outlive the result, which encoder_close() ends.
SNDFILE* encoder_open(Sink* sink, Format format, AudioShape shape, const Tags* tags, Error* error);

/// Takes interleaved words, as pcm.h has them.
bool encoder_write(SNDFILE* encoder, Depth depth, const void* words, size_t frames, Error* error);

/// Writes what is left, and the final header. Accepts NULL.
void encoder_close(SNDFILE* encoder);
