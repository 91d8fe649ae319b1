// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The metadata blocks of FLAC (RFC 9639).

#pragma once

#include "metadata/model.h"

enum {
  FLAC_STREAMINFO,
  FLAC_PADDING,
  FLAC_APPLICATION,
  FLAC_SEEKTABLE,
  FLAC_COMMENTS,
  FLAC_CUESHEET,
  FLAC_PICTURE,
};
enum { FLAC_LAST_BLOCK = 0x80, FLAC_BLOCK_HEADER_BYTES = 4 };

/// Reads the blocks that start at `offset`, just after "fLaC".
void flac_blocks_read(Metadata* metadata, const InputBytes* input, uint64_t offset);

/// `block` has its header, and lasts as long as the metadata.
void flac_block_parse(Metadata* metadata, Span block);

/// Puts all the blocks that follow the stream's own, with padding as the last.
void flac_blocks_pack(Metadata* metadata, Buffer* out);
