// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Audio out, to a file that appears whole or not at all, or straight to a pipe or a device.
// Each writer is for one thread at a time, and any number may run at once.

#pragma once

#include "base/audio_shape.h"
#include "base/buffered_sink.h"
#include "base/error.h"
#include "base/tally.h"
#include "media/metadata/metadata.h"
#include "media/write/format.h"
#include "media/write/listener.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Writer Writer;

/// All but `format` and `shape` may be left at zero.
typedef struct {
  Format format;
  AudioShape shape; ///< A known length goes in the header, which a file has fixed if need be.
  bool has_quality;
  double quality;        ///< From 0 to FORMAT_MAX_QUALITY, for a lossy format.
  uint32_t min_bit_rate; ///< For a lossy format, in bit/s
  bool keeps_format;     ///< Whether it is that of the older file, whatever its name says
  uint64_t first_frame;  ///< Where in a full render this one starts, for dither and markers.

  const Metadata* metadata; ///< The input's, which must outlive the writer.
  bool ends_with_input;     ///< If not, markers past the end are dropped.
  bool keeps_level; ///< Whether this is all of the input at its own level, as ReplayGain needs.

  WriterListener listener;
  bool holds_back;   ///< Whether even a pipe gets nothing before writer_finish().
  bool is_recording; ///< The codec then has no thread, whose queue a failure would lose.
} WriterSetup;

/// Opens `path`, which must outlive the writer, or standard output for "-".
Writer* writer_create(const char* path, const WriterSetup* setup, Error* error);

/// Takes blocks of any length. There is an array for each channel of the shape.
bool writer_write(Writer* writer, const float* const* channels, size_t frames, Error* error);

/// Whether the reader of a pipe has left. That is no failure: stop, and say nothing.
bool writer_is_unheard(const Writer* writer);

/// Ends the audio, so that the listener has heard it all. The file can still be discarded.
bool writer_drain(Writer* writer, Error* error);

/// Drains, unless that is done, and waits for the disk. Only the rename is then left.
bool writer_seal(Writer* writer, Error* error);

/// Hands over a sealed file, to be committed with others. The writer can then only be closed.
Sink* writer_take_sink(Writer* writer);

/// Seals, unless that is done, and puts the file in place.
bool writer_finish(Writer* writer, Error* error);

/// For a recording: writes out what it can, and has the header tell of it. From here on the file
/// outlasts any failure, even a crash, as atomic_file_keep() has it.
bool writer_checkpoint(Writer* writer, Error* error);

/// In place of writer_finish(), after a failure: cuts the file back to its last checkpoint, at
/// which it had been given `*frames`. Returns where it is, or NULL: it is lost, unless that is 0.
const char* writer_salvage(Writer* writer, uint64_t* frames);

/// What was written; complete after writer_drain().
Tally writer_tally(const Writer* writer);

/// Prints what the user may not expect of the finished file, such as metadata that it lacks.
void writer_print_remarks(const Writer* writer);

/// Without writer_finish() before it, this leaves the path as it was. Accepts NULL.
void writer_close(Writer* writer);
