// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a limiter tells its editor: the input's peak, the output's and the gain, of each channel,
// for each slice of about 2 ms. All three are of the same frames of the sound. Real-time safe.
//
// A message is the number of channels as a uint32_t, and then slices, cut off after those channels.

#pragma once

#include "dsp/limiter/output_stage.h"

#define SLICE_SECONDS 0.002

/// The slices hold a block of 8192 frames at 44.1 kHz.
enum { FEED_MAX_CHANNELS = AUDIO_MAX_CHANNELS, FEED_MAX_SLICES = 96 };

typedef struct {
  float input; ///< After the input gain
  float output;
  float gain; ///< The lowest
} Levels;

typedef struct {
  float seconds;
  Levels channels[FEED_MAX_CHANNELS];
} Slice;

/// Slices that find no room are joined in pairs. So detail may be lost, but no peak and no time.
typedef struct {
  bool is_on;
  uint32_t channels;
  double rate;
  uint32_t frames_left; ///< Of the open slice
  uint32_t count;
  Slice open;
  Slice slices[FEED_MAX_SLICES];
} LevelFeed;

/// Forgets all slices.
void level_feed_switch(LevelFeed* feed, bool is_on, int channels, double rate);

/// Follows the playing of `frames` into `out`, by a stage for each pair of channels. A stage with
/// no input is silent.
void level_feed_add(LevelFeed* feed, const OutputStage* stages, float* const* out, uint32_t frames);

/// Moves the slices into a message, and returns its size. That is 0 until some have gathered, so
/// that short blocks do not flood the host.
uint32_t level_feed_write(LevelFeed* feed, void* message, uint32_t room);

/// Reads one slice of a message, which may hold anything. Returns the number of channels, or 0 if
/// there is no such slice.
uint32_t level_feed_read(const void* message, uint32_t size, uint32_t index, Slice* slice);

DECLARE_KERNEL(Levels, find_levels, const float* input, const float* output, const float* gains,
               uint32_t frames);
