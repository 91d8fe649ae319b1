// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs a codec beside the rest of a render. Only the compression is on the second core: its packets
// come back to the caller's thread, which writes them, decodes them, and meets any failure.

#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/pipeline.h"
#include "media/write/encoder.h"

typedef struct {
  uint8_t* bytes;
  size_t size;
  int64_t end_frame; ///< Where in the stream its audio ends, if the format needs that
  bool is_last;
} Packet;

/// The two halves of an encoder. They may run at once, so neither changes what the other uses.
typedef struct {
  /// Takes the samples of a chunk, and calls codec_stage_put(). No frames mean the end.
  /// For mono, `right` is `left`.
  bool (*compress)(void* state, const void* left, const void* right, uint32_t frames, Error* error);
  bool (*emit)(void* state, Packet packet, Error* error);
} CodecSteps;

/// Enough that waking a thread costs little beside the quickest codec's work.
enum { CODEC_SLOT_FRAMES = 8 * CHUNK_FRAMES };

/// Chunks keep their lengths, as the first packets of Vorbis depend on those.
typedef struct {
  uint32_t words[2][CODEC_SLOT_FRAMES];
  uint16_t chunk_frames[CODEC_SLOT_FRAMES];
  size_t chunks;
  size_t frames;
  Buffer packets; ///< Each Packet, and then its bytes
  bool has_failed;
} CodecSlot;

/// Zeroed, it may be closed.
typedef struct {
  CodecSteps steps;
  void* state;
  uint32_t channels;
  bool may_start_thread;
  Pipeline pipeline;
  CodecSlot* slot_in_hand; ///< The worker's, like the next
  Error failure;
  CodecSlot slots[PIPELINE_SLOTS];
} CodecStage;

/// Takes zeroed memory.
void codec_stage_open(CodecStage* stage, CodecSteps steps, void* state, const EncoderSetup* setup);

/// As an Encoder's calls. A chunk is never empty. After the second, every packet has been emitted.
bool codec_stage_write(CodecStage* stage, const Chunk* channels, uint32_t frames, Error* error);
bool codec_stage_finish(CodecStage* stage, Error* error);

/// For `compress`: keeps a copy of a packet for `emit`.
void codec_stage_put(CodecStage* stage, Span bytes, int64_t end_frame, bool is_last);

/// To be called before the codec is freed.
void codec_stage_close(CodecStage* stage);
