// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An input's metadata as the bytes that an output file needs.

#pragma once

#include "base/buffer.h"
#include "media/metadata/metadata.h"
#include "media/metadata/model/destination.h"

typedef struct {
  /// Goes before the audio: whole chunks, the blocks of FLAC after its STREAMINFO and SEEKTABLE,
  /// the comments of Ogg from the vendor's name on, or an ID3v2 tag.
  Span head;
  Span tail; ///< Goes after the audio of MP3, AIFF or CAF.
  const Metadata* input;
  Metadata* output;
} PackedMetadata;

/// `input` may be NULL, and must outlive the result.
bool metadata_pack(PackedMetadata* packed, const Metadata* input, const Destination* to,
                   Error* error);

/// Names what the output lacks, if anything, in messages that begin with `file_name`.
void metadata_print_losses(const PackedMetadata* packed, const char* file_name);

/// Call it also if metadata_pack() failed.
void metadata_free_packed(PackedMetadata* packed);
