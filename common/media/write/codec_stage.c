// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers chunks into slots for the codec, and takes its packets out of them again.

#include "media/write/codec_stage.h"

#include <string.h>

static void compress_slot(void* context, size_t index) {
  CodecStage* const stage = context;
  CodecSlot* const slot = &stage->slots[index];
  stage->slot_in_hand = slot;
  size_t first = 0;
  for (size_t i = 0; i < slot->chunks && !stage->failure.status; ++i) {
    const void* channels[MAX_CHANNELS] = {0};
    for (uint32_t c = 0; c < stage->channels; ++c) {
      channels[c] = slot->words[c] + first;
    }
    stage->encode(stage->state, channels, slot->chunk_frames[i], &stage->failure);
    first += slot->chunk_frames[i];
  }
  if (slot->packets.exhausted && !stage->failure.status) {
    error_no_memory(&stage->failure);
  }
  slot->has_failed = stage->failure.status != 0;
}

void codec_stage_put(CodecStage* stage, Span bytes, int64_t end_frame, bool is_last) {
  const Packet packet = {.size = bytes.size, .end_frame = end_frame, .is_last = is_last};
  buffer_put(&stage->slot_in_hand->packets, (Span){(const uint8_t*)&packet, sizeof(packet)});
  buffer_put(&stage->slot_in_hand->packets, bytes);
}

static bool emit_oldest_slot(CodecStage* stage, Error* error) {
  CodecSlot* const slot = &stage->slots[pipeline_collect(&stage->pipeline)];
  bool is_good = !slot->has_failed;
  if (!is_good) {
    *error = stage->failure;
  }
  for (size_t position = 0; is_good && position < slot->packets.size;) {
    Packet packet;
    memcpy(&packet, slot->packets.bytes + position, sizeof(packet));
    packet.bytes = slot->packets.bytes + position + sizeof(packet);
    position += sizeof(packet) + packet.size;
    is_good = stage->emit(stage->state, packet, error);
  }
  slot->chunks = slot->frames = slot->packets.size = 0;
  return is_good;
}

/// A slot is sent on while it has room for another chunk, and so for the end.
bool codec_stage_write(CodecStage* stage, const void* const* channels, uint32_t frames,
                       Error* error) {
  Pipeline* const pipeline = &stage->pipeline;
  CodecSlot* const slot = &stage->slots[pipeline_vacant_slot(pipeline)];
  for (uint32_t c = 0; c < stage->channels; ++c) {
    memcpy(slot->words[c] + slot->frames, channels[c], frames * sizeof(uint32_t));
  }
  slot->chunk_frames[slot->chunks++] = (uint16_t)frames;
  slot->frames += frames;
  if (frames == 0 || slot->frames + CHUNK_FRAMES > CODEC_SLOT_FRAMES) {
    if (pipeline->submitted == 0) {
      *pipeline = (Pipeline){.work = compress_slot, .context = stage};
    }
    pipeline_submit(pipeline, frames > 0 && stage->may_start_thread);
  }
  while (pipeline_pending(pipeline) >= (frames > 0 ? PIPELINE_SLOTS : 1) ||
         pipeline_has_result(pipeline)) {
    if (!emit_oldest_slot(stage, error)) {
      return false;
    }
  }
  return true;
}

void codec_stage_close(CodecStage* stage) {
  pipeline_close(&stage->pipeline);
  for (size_t i = 0; i < PIPELINE_SLOTS; ++i) {
    buffer_free(&stage->slots[i].packets);
  }
}
