// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Decodes FLAC one frame at a time with libFLAC, from a place in an input or from a packet.

#pragma once

#include "media/container/flac_block_types.h"
#include "media/read/codecs/stream.h"

#include <FLAC/stream_decoder.h>

/// The signature, and the STREAMINFO block that follows it.
enum { FLAC_HEAD_BYTES = 42 };

/// Starts zeroed, and must not move.
typedef struct {
  FLAC__StreamDecoder* decoder;
  Stream* stream;
  Span packet;      ///< What is left of it, if there is one.
  int64_t position; ///< Of the next byte for libFLAC, or -1 if it reads a packet.
  int64_t end;      ///< Of the last good frame, or -1 if libFLAC has to start afresh.
  size_t read_size;
  bool is_faulty;
  unsigned writes; ///< By libFLAC, for the present frame.
  uint64_t number; ///< Of the block's first frame of audio, counted from the start of the stream.
  DecodedBlock block;
  size_t capacity; ///< Of the block, in samples.
} FlacFrames;

/// Sets the stream's shape and speakers from `head`.
OpenResult flac_frames_open(FlacFrames* frames, Stream* stream, Span head);

/// Takes the speakers from one NAME=VALUE comment, if it names them.
void flac_frames_read_comment(FlacFrames* frames, Span comment);

/// Whether a good frame begins just at `offset`. It is then in the block, and sets the shape.
bool flac_frames_decode_at(FlacFrames* frames, int64_t offset);

bool flac_frames_decode_packet(FlacFrames* frames, Span packet);

void flac_frames_close(FlacFrames* frames);

static inline bool flac_is_sync_code(Span view) {
  return span_big(view, 0, 2) >> 1 == 0x7ffc;
}
