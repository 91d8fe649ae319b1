// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers slices, and packs and unpacks them.

#include "dsp/limiter/level_feed.h"

#include "dsp/base/maths.h"

#include <stddef.h>

enum { MIN_SLICES = 5, HEADER_BYTES = sizeof(uint32_t) };

static uint32_t slice_bytes(uint32_t channels) {
  return (uint32_t)(offsetof(Slice, channels) + channels * sizeof(Levels));
}

static Levels joined(Levels a, Levels b) {
  return (Levels){a.input > b.input ? a.input : b.input, a.output > b.output ? a.output : b.output,
                  a.gain < b.gain ? a.gain : b.gain};
}

static void open_slice(LevelFeed* feed) {
  feed->frames_left = frames_in(SLICE_SECONDS, feed->rate);
  feed->open.seconds = (float)(feed->frames_left / feed->rate);
  for (uint32_t channel = 0; channel < feed->channels; ++channel) {
    feed->open.channels[channel] = (Levels){.gain = 1.0f};
  }
}

void level_feed_switch(LevelFeed* feed, bool is_on, int channels, double rate) {
  feed->is_on = is_on;
  feed->channels = (uint32_t)channels;
  feed->rate = rate;
  feed->count = 0;
  open_slice(feed);
}

static void join_pairs(LevelFeed* feed) {
  for (uint32_t i = 0; i < feed->count; ++i) {
    const Slice slice = feed->slices[i];
    Slice* const pair = &feed->slices[i / 2];
    if (i % 2 == 0) {
      *pair = slice;
      continue;
    }
    pair->seconds += slice.seconds;
    for (uint32_t channel = 0; channel < feed->channels; ++channel) {
      pair->channels[channel] = joined(pair->channels[channel], slice.channels[channel]);
    }
  }
  feed->count = (feed->count + 1) / 2;
}

/// Of the `frames` that begin `back` frames before the end of what the stage has played.
static Levels levels_of(const OutputStage* stage, int side, const float* out, uint32_t back,
                        uint32_t frames) {
  const InputStage* const input = stage->input;
  const float* const driven = delay_line_end(&input->driven[side]) - stage->latency - back;
  const float* const gains = gain_curve_due(stage->curve, side, input->loose_frames) - back;
  const Levels levels = ON_PATH(input->path, find_levels)(driven, out, gains, frames);
  const bool is_bypassed = stage->bypass_share->target > 0.0f;
  return is_bypassed ? (Levels){levels.output, levels.output, 1.0f} : levels;
}

void level_feed_add(LevelFeed* feed, const OutputStage* stages, float* const* out,
                    uint32_t frames) {
  for (uint32_t done = 0; done < frames;) {
    const uint32_t some = min_u32(frames - done, feed->frames_left);
    for (uint32_t channel = 0; channel < feed->channels; ++channel) {
      const OutputStage* const stage = &stages[channel / 2];
      Levels* const open = &feed->open.channels[channel];
      if (stage->input) {
        *open = joined(
            *open, levels_of(stage, (int)channel % 2, out[channel] + done, frames - done, some));
      }
    }
    done += some;
    feed->frames_left -= some;
    if (feed->frames_left == 0) {
      if (feed->count == FEED_MAX_SLICES) {
        join_pairs(feed);
      }
      feed->slices[feed->count++] = feed->open;
      open_slice(feed);
    }
  }
}

uint32_t level_feed_write(LevelFeed* feed, void* message, uint32_t room) {
  const uint32_t bytes = slice_bytes(feed->channels);
  if (feed->count < MIN_SLICES || room < HEADER_BYTES + bytes) {
    return 0;
  }
  while (HEADER_BYTES + feed->count * bytes > room) {
    join_pairs(feed);
  }
  memcpy(message, &feed->channels, HEADER_BYTES);
  uint32_t size = HEADER_BYTES;
  for (uint32_t i = 0; i < feed->count; ++i, size += bytes) {
    memcpy((char*)message + size, &feed->slices[i], bytes);
  }
  feed->count = 0;
  return size;
}

uint32_t level_feed_read(const void* message, uint32_t size, uint32_t index, Slice* slice) {
  uint32_t channels = 0;
  if (size >= HEADER_BYTES) {
    memcpy(&channels, message, HEADER_BYTES);
  }
  if (channels == 0 || channels > FEED_MAX_CHANNELS ||
      index >= (size - HEADER_BYTES) / slice_bytes(channels)) {
    return 0;
  }
  const size_t bytes = slice_bytes(channels);
  memcpy(slice, (const char*)message + HEADER_BYTES + index * bytes, bytes);
  return channels;
}
