// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The headers of WAV, RF64, Wave64, AIFF, CAF and AU: how the samples are stored, and where.

#pragma once

#include "media/container/channel_order.h"
#include "media/container/signature.h"
#include "media/read/framing/chunk_reader.h"
#include "media/read/framing/sample_format.h"

typedef enum {
  OPENED,
  OPEN_DECLINED, ///< Another codec may know it.
  OPEN_DAMAGED,  ///< Its header makes no sense.
  OPEN_CUT,      ///< The input ends within its header.
  OPEN_FAILED,   ///< With the stream's error.
} OpenResult;

typedef struct {
  Container container;
  ChunkList form; ///< With the rate and the channels
  SampleFormat format;
  ChannelOrder order;
  int64_t data_start;
  int64_t data_size;   ///< SOURCE_BOUNDLESS if its writer did not know.
  uint32_t loose_bits; ///< Of a sample in 4 bytes, if the header does not say at which end.
} Header;

/// Reads the header at `start`, and sees through the sizes that stand in for an unknown one.
/// However it goes, the list of chunks is to be freed.
OpenResult header_read(ByteSource* source, int64_t start, Header* header);

// Each of these takes the sizes as they are stated.

OpenResult header_read_wav(ByteSource* source, int64_t start, Header* header);
OpenResult header_read_aiff(ByteSource* source, int64_t start, Header* header);
OpenResult header_read_caf(ByteSource* source, int64_t start, Header* header);
OpenResult header_read_au(ByteSource* source, int64_t start, Header* header);

/// Returns whether the chunk holds the samples.
typedef bool (*ChunkVisitor)(ByteSource* source, const ChunkLocation* chunk, Header* header);

/// Visits the chunks from `offset` on, until both the samples and their format are found.
OpenResult header_visit_chunks(ByteSource* source, int64_t offset, Header* header,
                               ChunkVisitor visit);
