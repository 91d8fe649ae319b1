// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/engine.h"

#include <math.h>

enum { SEEK_STEP = 65536 };

bool engine_insert(Engine* engine, size_t index, Stage* stage, Error* error) {
  if (engine->count == ENGINE_MAX_STAGES) {
    stage->destroy(stage);
    return error_usage(error, "a chain holds at most %d plugins and sequences", ENGINE_MAX_STAGES);
  }
  for (size_t i = engine->count++; i > index; --i) {
    engine->stages[i] = engine->stages[i - 1];
  }
  engine->stages[index] = stage;
  return true;
}

bool engine_add(Engine* engine, Stage* stage, Error* error) {
  return engine_insert(engine, engine->count, stage, error);
}

void engine_free(Engine* engine) {
  while (engine->count > 0) {
    Stage* const stage = engine->stages[--engine->count];
    stage->destroy(stage);
  }
}

const Stage* engine_longest(const Engine* engine) {
  const Stage* longest = NULL;
  for (size_t i = 0; i < engine->count; ++i) {
    if (engine->stages[i]->length_s > (longest ? longest->length_s : 0.0)) {
      longest = engine->stages[i];
    }
  }
  return longest;
}

uint32_t engine_preferred_rate(const Engine* engine) {
  uint32_t rate = 0;
  for (size_t i = 0; i < engine->count && !rate; ++i) {
    rate = engine->stages[i]->preferred_rate;
  }
  return rate;
}

bool engine_prefers_16_bits(const Engine* engine) {
  for (size_t i = 0; i < engine->count; ++i) {
    if (engine->stages[i]->prefers_16_bits) {
      return true;
    }
  }
  return false;
}

bool engine_takes_midi(const Engine* engine) {
  for (size_t i = 0; i < engine->count; ++i) {
    if (engine->stages[i]->take_midi) {
      return true;
    }
  }
  return false;
}

bool engine_makes_stereo(const Engine* engine) {
  for (size_t i = 0; i < engine->count; ++i) {
    if (engine->stages[i]->makes_stereo) {
      return true;
    }
  }
  return false;
}

bool engine_names_channels(const Engine* engine) {
  for (size_t i = 0; i < engine->count; ++i) {
    if (engine->stages[i]->channels.count > 0) {
      return true;
    }
  }
  return false;
}

bool engine_fits(const Engine* engine, AudioShape shape) {
  uint32_t indices[MAX_CHANNELS];
  for (size_t i = 0; i < engine->count; ++i) {
    if (!channel_list_find(&engine->stages[i]->channels, shape, indices, &(Error){0})) {
      return false;
    }
  }
  return true;
}

bool engine_start(Engine* engine, StageSetup setup, Error* error) {
  for (size_t i = 0; i < engine->count; ++i) {
    if (!engine->stages[i]->start(engine->stages[i], &setup, error)) {
      return false;
    }
    setup.has_input = true;
    setup.earlier_latency += engine->stages[i]->latency_frames;
  }
  return true;
}

void engine_seek(Engine* engine, uint64_t frame, const StageSetup* setup) {
  // A coarse step keeps the stages' own inner blocks where a run from 0 has them.
  const uint64_t step = (uint64_t)setup->max_block * ((SEEK_STEP - 1) / setup->max_block + 1);
  const uint64_t settle = (uint64_t)ENGINE_SETTLE_S * setup->rate;
  bool can_seek = frame >= settle + step + engine_latency(engine);
  for (size_t i = 0; i < engine->count; ++i) {
    can_seek = can_seek && engine->stages[i]->seek;
  }
  if (can_seek) {
    engine->position = (frame - settle) / step * step;
    uint64_t stage_frame = engine->position;
    for (size_t i = 0; i < engine->count; ++i) {
      engine->stages[i]->seek(engine->stages[i], stage_frame);
      stage_frame -= engine->stages[i]->latency_frames;
    }
  }
}

uint32_t engine_latency(const Engine* engine) {
  uint32_t frames = 0;
  for (size_t i = 0; i < engine->count; ++i) {
    frames += engine->stages[i]->latency_frames;
  }
  return frames;
}

double engine_tail_s(const Engine* engine) {
  double tail_s = 0.0;
  for (size_t i = 0; i < engine->count; ++i) {
    tail_s += engine->stages[i]->tail_s;
  }
  return tail_s;
}

double engine_release_end_s(const Engine* engine) {
  double end_s = 0.0;
  for (size_t i = 0; i < engine->count; ++i) {
    end_s = fmax(end_s, engine->stages[i]->release_end_s);
  }
  return end_s;
}

void engine_ring_out(Engine* engine, uint64_t frame, uint32_t fade_frames) {
  bool is_fed = false;
  for (size_t i = 0; i < engine->count && !engine->gated_stage; ++i) {
    const Stage* const stage = engine->stages[i];
    if (is_fed && stage->tail_s > 0.0) {
      engine->gated_stage = i;
      engine->gate_frame = frame;
      engine->gate_fade_frames = fade_frames;
    }
    is_fed = is_fed || stage->never_ends;
    frame += stage->latency_frames;
  }
}

static void close_gate(const Engine* engine, Block block) {
  for (size_t i = block.frames; i-- > 0 && engine->position + i >= engine->gate_frame;) {
    const double share =
        (double)(engine->position + i - engine->gate_frame) / engine->gate_fade_frames;
    const float gain = share < 1.0 ? (float)(0.5 + 0.5 * cos(M_PI * share)) : 0.0f;
    for (uint32_t c = 0; c < block.count; ++c) {
      block.channels[c][i] *= gain;
    }
  }
}

void engine_take_midi(Engine* engine, uint32_t offset, const uint8_t* bytes, size_t size) {
  for (size_t i = 0; i < engine->count; ++i) {
    Stage* const stage = engine->stages[i];
    if (stage->take_midi) {
      stage->take_midi(stage, offset, bytes, size);
    }
  }
}

// A stage sleeps until time 0 reaches it through the latency before it. That way its notes, ramps
// and phase line up with the sound that it is given.
void engine_process(Engine* engine, Block block) {
  const uint64_t end = engine->position + block.frames;
  uint64_t wakes_at = 0;
  for (size_t i = 0; i < engine->count && wakes_at < end; ++i) {
    Stage* const stage = engine->stages[i];
    const uint32_t asleep =
        wakes_at > engine->position ? (uint32_t)(wakes_at - engine->position) : 0;
    if (i > 0 && i == engine->gated_stage) {
      close_gate(engine, block);
    }
    stage->process(stage, block_part(block, asleep, block.frames - asleep));
    wakes_at += stage->latency_frames;
  }
  engine->position = end;
}

uint64_t engine_bad_samples(const Engine* engine) {
  uint64_t count = 0;
  for (size_t i = 0; i < engine->count; ++i) {
    count += engine->stages[i]->bad_samples;
  }
  return count;
}

void engine_remark(const Engine* engine) {
  for (size_t i = 0; i < engine->count; ++i) {
    if (engine->stages[i]->remark) {
      engine->stages[i]->remark(engine->stages[i]);
    }
  }
}
