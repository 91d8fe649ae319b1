// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "render/stream_guard.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "dsp/loudness/true_peak_meter.h"
#include "progress/progress.h"

/// Longer than the delay of any codec, at any rate, and the ramp together
static const double lead_s = 1.0;
static const double ramp_db_per_s = 20.0;

/// At another level, a codec's peaks come out a little differently.
static const double margin_db = 1.0;

struct StreamGuard {
  TruePeakMeter meters[MAX_CHANNELS];
  Renderer* source;
  Writer* trial;
  bool has_source_ended;

  // A queue of whole blocks, as what Vorbis writes depends on where they end.
  float* samples;
  size_t* lengths;
  size_t capacity;
  uint64_t pushed;
  uint64_t popped;

  double gain;
};

static void hear(void* context, const float* const* channels, size_t frames) {
  StreamGuard* const guard = context;
  for (uint32_t c = 0; c < guard->source->plan.shape.channels; ++c) {
    true_peak_meter_add(&guard->meters[c], channels[c], frames);
  }
}

static bool start(StreamGuard* guard, const WriterSetup* real, Error* error) {
  const Plan* const plan = &guard->source->plan;
  guard->capacity = (size_t)(lead_s * plan->shape.rate) / plan->block_frames + 2;
  guard->samples =
      memory_new(guard->capacity * plan->shape.channels * plan->block_frames * sizeof(float));
  guard->lengths = memory_new(guard->capacity * sizeof(size_t));
  if (!guard->samples || !guard->lengths) {
    return error_no_memory(error);
  }
  for (uint32_t c = 0; c < plan->shape.channels; ++c) {
    true_peak_meter_init(&guard->meters[c], cpu_best_path());
  }
  WriterSetup setup = *real;
  setup.shape.frames = FRAMES_UNKNOWN; // Or an MP3 would be kept in a temporary file.
  setup.metadata = NULL;
  setup.listener = (WriterListener){hear, guard};
  setup.is_recording = true; // With a thread, the time at which a peak is heard would vary.
  guard->trial = writer_create("/dev/null", &setup, error);
  return guard->trial != NULL;
}

StreamGuard* stream_guard_new(Renderer* source, const WriterSetup* setup, Error* error) {
  StreamGuard* const guard = memory_new(sizeof(*guard));
  if (!guard) {
    error_no_memory(error);
    return NULL;
  }
  guard->source = source;
  guard->gain = 1.0;
  if (!start(guard, setup, error)) {
    stream_guard_free(guard);
    return NULL;
  }
  return guard;
}

static Block queued_block(const StreamGuard* guard, uint64_t number) {
  const Plan* const plan = &guard->source->plan;
  const size_t slot = (size_t)(number % guard->capacity);
  float* const samples = guard->samples + slot * plan->shape.channels * plan->block_frames;
  return block_part(block_over(samples, plan->shape.channels, plan->block_frames), 0,
                    guard->lengths[slot]);
}

static bool push(StreamGuard* guard, Error* error) {
  Block block;
  if (!renderer_next(guard->source, &block, error)) {
    return false;
  }
  guard->lengths[guard->pushed % guard->capacity] = block.frames;
  block_copy(queued_block(guard, guard->pushed++), block);
  guard->has_source_ended = block.frames == 0;
  return guard->has_source_ended
             ? writer_drain(guard->trial, error)
             : writer_write(guard->trial, block_samples(&block), block.frames, error);
}

static double safe_gain(const StreamGuard* guard) {
  double peak = (double)writer_tally(guard->trial).decoded_peak; // Known at the end alone
  for (uint32_t c = 0; c < guard->source->plan.shape.channels; ++c) {
    peak = fmax(peak, guard->meters[c].true_peak);
  }
  return peak < db_to_gain(LEAST_DECODED_OVER_DB) ? 1.0 : db_to_gain(-margin_db) / peak;
}

static void turn_down(StreamGuard* guard, Block block) {
  const double target = safe_gain(guard);
  const double step = db_to_gain(-ramp_db_per_s / guard->source->plan.shape.rate);
  if (guard->popped == 0) {
    guard->gain = target;
  }
  for (size_t i = 0; target < 1.0 && i < block.frames; ++i) {
    guard->gain = fmax(guard->gain * step, target);
    for (uint32_t c = 0; c < block.count; ++c) {
      block.channels[c][i] *= (float)guard->gain;
    }
  }
}

bool stream_guard_next(StreamGuard* guard, Block* block, Error* error) {
  while (!guard->has_source_ended && guard->pushed - guard->popped < guard->capacity) {
    if (!push(guard, error)) {
      return false;
    }
  }
  *block = queued_block(guard, guard->popped);
  turn_down(guard, *block);
  guard->popped += block->frames > 0;
  return true;
}

double stream_guard_gain_db(const StreamGuard* guard) {
  return gain_to_db(guard->gain);
}

void stream_guard_free(StreamGuard* guard) {
  if (guard) {
    writer_close(guard->trial);
    memory_free(guard->lengths);
    memory_free(guard->samples);
    memory_free(guard);
  }
}
