// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs a codec beside the rest of a render. Only the compression is on the second core: its packets
// come back to the caller's thread, which writes them, decodes them, and meets any failure.

#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/pipeline.h"
#include "media/write/quantise.h"

typedef struct {
  uint8_t* bytes;
  size_t size;
  int64_t end_frame; ///< Where in the stream its audio ends, if the format needs that
  bool is_last;
} Packet;

// The two halves of a codec. They may run at once, so neither changes what the other uses.
typedef bool CodecEncode(void* state, const void* const* channels, uint32_t frames, Error* error);
typedef bool CodecEmit(void* state, Packet packet, Error* error);

/// Enough that waking a thread costs little beside the quickest codec's work.
enum { CODEC_SLOT_FRAMES = 8 * CHUNK_FRAMES };

/// Chunks keep their lengths, as the first packets of Vorbis depend on those.
typedef struct {
  uint32_t words[MAX_CHANNELS][CODEC_SLOT_FRAMES];
  uint16_t chunk_frames[CODEC_SLOT_FRAMES];
  size_t chunks;
  size_t frames;
  Buffer packets; ///< Each Packet, and then its bytes
  bool has_failed;
} CodecSlot;

/// Starts zeroed but for its first five fields.
typedef struct {
  CodecEncode* encode;
  CodecEmit* emit;
  void* state;
  uint32_t channels;
  bool may_start_thread;

  Pipeline pipeline;
  CodecSlot* slot_in_hand; ///< The worker's, like the next
  Error failure;
  CodecSlot slots[PIPELINE_SLOTS];
} CodecStage;

/// Takes up to a chunk. No frames mean the end, after which every packet has been emitted.
bool codec_stage_write(CodecStage* stage, const void* const* channels, uint32_t frames,
                       Error* error);

/// For `encode`: keeps a copy of a packet for `emit`.
void codec_stage_put(CodecStage* stage, Span bytes, int64_t end_frame, bool is_last);

/// To be called before the codec is freed.
void codec_stage_close(CodecStage* stage);
