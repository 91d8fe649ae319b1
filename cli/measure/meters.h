// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All of the meters over one piece of audio, in constant memory.

#pragma once

#include "base/error.h"
#include "dsp/loudness/loudness_meter.h"
#include "dsp/loudness/true_peak_meter.h"
#include "media/speakers.h"

/// Loudness is in LUFS and peaks are in dB; minus infinity stands for none.
typedef struct {
  double seconds;
  double integrated;
  double range;
  double max_momentary;
  double max_short_term;
  double true_peak;
  double sample_peak;
  double dc; ///< The mean of the channel where it is furthest from 0, with 1 for full scale.
} Figures;

typedef struct {
  LoudnessMeter loudness;
  TruePeakMeter peaks[LOUDNESS_MAX_CHANNELS];
  double sums[LOUDNESS_MAX_CHANNELS];
  uint64_t frames;
  bool is_loudness_only;
} Meters;

/// Give the result to memory_free().
Meters* meters_new(AudioShape shape, Error* error);

/// Before any audio: mono then counts as played on two loudspeakers. Others stay as they are.
void meters_use_dual_mono(Meters* meters);

void meters_add(Meters* meters, const float* const* channels, size_t frames);

/// Whether the audio is long enough for an integrated loudness.
static inline bool meters_have_window(const Meters* meters) {
  return meters->loudness.ticks >= LOUDNESS_MOMENTARY_TICKS;
}

/// Ends the audio.
Figures meters_finish(Meters* meters);
