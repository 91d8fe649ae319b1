// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Audio in, from a file or a pipe, at the rate that the caller needs. Readers share no state, so
// each thread may have its own.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"
#include "media/metadata/metadata.h"
#include "media/read/codecs/source.h"
#include "media/speakers.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Reader Reader;

typedef struct {
  uint32_t rate;       ///< To resample to; 0 keeps the input's.
  bool skips_length;   ///< Leaves a file's length unknown if finding it means decoding twice.
  bool skips_metadata; ///< Saves the time that it takes, which with ffmpeg is not small.
} ReaderOptions;

/// Opens `path`, or standard input for "-". `path` must outlive the reader.
Reader* reader_open(const char* path, ReaderOptions options, Error* error);

/// The audio as it is given, with the depth that loses nothing of the source. The length of a pipe
/// is only what its header states: the audio ends where a read falls short, sooner or later.
AudioShape reader_shape(const Reader* reader);

ReaderSource reader_source(const Reader* reader);

/// NULL if it was skipped. It lasts as long as the reader. What is left out of it is fully known
/// only at the end.
const Metadata* reader_metadata(const Reader* reader);

/// Fills `count` arrays: as many as the shape has channels, or two from mono. `*got` is under
/// `frames` only at the end of the audio, and silence fills the rest. A cut or damage is no
/// failure, but a warning.
bool reader_read(Reader* reader, float* const* channels, uint32_t count, size_t frames, size_t* got,
                 Error* error);

/// The next read begins at that frame, of the rate that is given, or at the end if there are fewer.
/// A pipe cannot go back.
bool reader_seek(Reader* reader, uint64_t frame, Error* error);

/// NULL, or a message on why the audio may not be all that the input was meant to hold: it is cut
/// short, damaged, or changes its format. Some warnings are known at once, others only at the end.
const char* reader_warning(const Reader* reader);

/// NULL, or what the reading so far has passed among the audio and no output can have, such as the
/// tags of a later stream.
const char* reader_left_out(const Reader* reader);

/// Whether a sample so far may have had more bits than a float holds.
bool reader_has_rounded(const Reader* reader);

/// Accepts NULL.
void reader_close(Reader* reader);
