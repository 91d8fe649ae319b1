// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "headroom/stream_guard.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "headroom/peak_watch.h"
#include "progress/progress.h"

static const double ramp_s = 0.1;
static const double ramp_db_per_s = 80.0;

/// At another level, a codec's peaks come out a little differently.
static const double margin_db = 1.0;

struct StreamGuard {
  PeakWatch decoded;
  Writer* trial;
  AudioShape shape;
  bool has_ended;

  // A queue of whole blocks, as what Vorbis writes depends on where they end.
  float* samples;
  size_t* lengths;
  size_t block_frames;
  size_t capacity;
  uint64_t pushed;
  uint64_t popped;

  double gain;
};

static void hear(void* decoded, const float* const* channels, size_t frames) {
  peak_watch_add(decoded, channels, frames);
}

/// From the encoder's input to the meter. MP3's is longest where silence follows a burst, as tiny
/// frames are slow to fill the bit reservoir. A crash costs a recording this much more, so each
/// format gets only what it needs.
static double longest_delay_s(const WriterSetup* setup) {
  const bool is_low_rate = format_stored_rate(setup->format, setup->shape.rate) < 32000;
  if (setup->format == FORMAT_MP3) {
    return is_low_rate ? 2.75 : 0.5;
  }
  return is_low_rate ? 1.1 : 0.3;
}

static bool start(StreamGuard* guard, const WriterSetup* real, Error* error) {
  const AudioShape shape = guard->shape;
  const double lead_s = longest_delay_s(real) + ramp_s;
  guard->capacity = (size_t)(lead_s * shape.rate) / guard->block_frames + 3;
  guard->samples =
      memory_new(guard->capacity * shape.channels * guard->block_frames * sizeof(float));
  guard->lengths = memory_new(guard->capacity * sizeof(size_t));
  if (!guard->samples || !guard->lengths) {
    return error_no_memory(error);
  }
  peak_watch_init(&guard->decoded, shape.channels);
  WriterSetup setup = *real;
  setup.shape.frames = FRAMES_UNKNOWN; // Or an MP3 would be kept in a temporary file.
  setup.metadata = NULL;
  setup.listener = (WriterListener){hear, &guard->decoded};
  setup.is_recording = true; // With a thread, the time at which a peak is heard would vary.
  guard->trial = writer_create("/dev/null", &setup, error);
  return guard->trial != NULL;
}

StreamGuard* stream_guard_new(const WriterSetup* setup, size_t block_frames, Error* error) {
  StreamGuard* const guard = memory_new(sizeof(*guard));
  if (!guard) {
    error_no_memory(error);
    return NULL;
  }
  guard->shape = setup->shape;
  guard->block_frames = block_frames;
  guard->gain = 1.0;
  if (!start(guard, setup, error)) {
    stream_guard_free(guard);
    return NULL;
  }
  return guard;
}

static Block queued_block(const StreamGuard* guard, uint64_t number) {
  const size_t slot = (size_t)(number % guard->capacity);
  float* const samples = guard->samples + slot * guard->shape.channels * guard->block_frames;
  return block_part(block_over(samples, guard->shape.channels, guard->block_frames), 0,
                    guard->lengths[slot]);
}

bool stream_guard_needs_input(const StreamGuard* guard) {
  return !guard->has_ended && guard->pushed - guard->popped < guard->capacity;
}

bool stream_guard_push(StreamGuard* guard, Block block, Error* error) {
  guard->lengths[guard->pushed % guard->capacity] = block.frames;
  block_copy(queued_block(guard, guard->pushed++), block);
  guard->has_ended = block.frames == 0;
  return guard->has_ended ? writer_drain(guard->trial, error)
                          : writer_write(guard->trial, block_samples(&block), block.frames, error);
}

static double safe_gain(const StreamGuard* guard) {
  const double final_peak = (double)writer_tally(guard->trial).decoded_peak; // 0 until the end
  const double peak = fmax(peak_watch_so_far(&guard->decoded), final_peak);
  return peak < db_to_gain(MIN_DECODED_OVER_DB) ? 1.0 : db_to_gain(-margin_db) / peak;
}

static void turn_down(StreamGuard* guard, Block block) {
  const double target = safe_gain(guard);
  const double step = db_to_gain(-ramp_db_per_s / guard->shape.rate);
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

Block stream_guard_pop(StreamGuard* guard) {
  const Block block = queued_block(guard, guard->popped);
  turn_down(guard, block);
  guard->popped += block.frames > 0;
  return block;
}

void stream_guard_print_remarks(const StreamGuard* guard) {
  if (guard && guard->gain < 1.0) {
    message_print("the level was lowered by up to %.1f dB, as the audio would have decoded past "
                  "full scale",
                  -gain_to_db(guard->gain));
  }
}

void stream_guard_free(StreamGuard* guard) {
  if (guard) {
    writer_close(guard->trial);
    memory_free(guard->lengths);
    memory_free(guard->samples);
    memory_free(guard);
  }
}
