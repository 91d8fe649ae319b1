// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Loudness as ITU-R BS.1770 and EBU Tech 3341 and 3342 define it, in constant memory. No figure
// depends on how the audio is cut into calls. Real-time safe but for init.
//
// The windows slide in ticks of 10 ms, so that their maxima are within 0.06 LU wherever a sound
// begins. Every tenth tick gives a window to the integrated loudness and to the range.

#pragma once

#include "dsp/loudness/histogram.h"
#include "dsp/loudness/k_weighting.h"

#include <stdbool.h>

enum {
  LOUDNESS_MAX_CHANNELS = 8,
  LOUDNESS_TICKS_PER_SECOND = 100,
  LOUDNESS_STEP_TICKS = 10,
  LOUDNESS_MOMENTARY_TICKS = 40,
  LOUDNESS_SHORT_TERM_TICKS = 300,
};

/// The weight of a channel at the listener's side. The LFE channel's is 0, and any other's 1.
#define LOUDNESS_SURROUND_WEIGHT 1.41

/// The energy of some frames.
typedef struct {
  double energy;
  double frames;
} LoudnessSpan;

typedef struct {
  KWeighting filter;
  double weights[LOUDNESS_MAX_CHANNELS];
  double rate;
  uint32_t channel_count;
  CpuPath path;

  KChannel channels[LOUDNESS_MAX_CHANNELS];
  float loose[LOUDNESS_MAX_CHANNELS][K_BLOCK]; ///< The frames since the last whole block
  uint32_t loose_frames;
  uint32_t blocks_left; ///< In this tick

  uint64_t ticks;        ///< Those that have ended since the reset
  uint64_t restart_tick; ///< Windows that began before it do not count
  bool is_paused;
  LoudnessSpan last_ticks[LOUDNESS_STEP_TICKS];
  LoudnessSpan last_steps[LOUDNESS_SHORT_TERM_TICKS]; ///< The 100 ms up to the end of each tick
  LoudnessSpan whole;

  double momentary_power;
  double short_term_power;
  double max_momentary_power;
  double max_short_term_power;
  LoudnessHistogram momentary_windows;
  LoudnessHistogram short_term_windows;
} LoudnessMeter;

/// `weights` has one for each channel, or is NULL for all 1.
void loudness_meter_init(LoudnessMeter* meter, double rate, uint32_t channels,
                         const double* weights, CpuPath path);

/// Forgets all that it has heard.
void loudness_meter_reset(LoudnessMeter* meter);

/// Begins the maxima, the integrated loudness and the range anew, from the windows that start after
/// this. The momentary and short-term readings run on.
void loudness_meter_restart(LoudnessMeter* meter);

/// While it is paused, the maxima, the integrated loudness and the range stand still. They go on
/// with the windows that start after the pause.
void loudness_meter_pause(LoudnessMeter* meter, bool is_paused);

/// Takes any number of frames. A tick with a sample that is not finite counts as silent.
void loudness_meter_add(LoudnessMeter* meter, const float* const* channels, size_t frames);

// Each of these is in LUFS, and minus infinity for silence. Silence comes before the first frame.

static inline double loudness_momentary(const LoudnessMeter* meter) {
  return power_to_lufs(meter->momentary_power);
}

static inline double loudness_short_term(const LoudnessMeter* meter) {
  return power_to_lufs(meter->short_term_power);
}

static inline double loudness_max_momentary(const LoudnessMeter* meter) {
  return power_to_lufs(meter->max_momentary_power);
}

static inline double loudness_max_short_term(const LoudnessMeter* meter) {
  return power_to_lufs(meter->max_short_term_power);
}

/// Minus infinity too for the first 400 ms.
static inline double loudness_integrated(const LoudnessMeter* meter) {
  return loudness_histogram_integrated(&meter->momentary_windows);
}

/// Of all that it has heard, with no gate: for a clip that is too short for the integrated figure.
double loudness_ungated(const LoudnessMeter* meter);

/// In LU.
static inline double loudness_range(const LoudnessMeter* meter) {
  return loudness_histogram_range(&meter->short_term_windows);
}
