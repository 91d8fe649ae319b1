// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Predicts the mastering limiter's integrated loudness at every gain, from one pass over its
// input, in constant memory. Real-time safe but for init.
//
// The limiter's gain in each 10 ms is modelled from three levels: the peak there, the peak of the
// 30 ms around it, and the level that the peaks have kept up. Each takes off a share of its excess
// over the ceiling. What is left of the input's K-weighted power goes into a coarse histogram for
// each drive, which is the gain over the ceiling. In the masked style, the first two levels count
// for less, the more treble there is beside the peak.

#pragma once

#include "dsp/loudness/histogram.h"
#include "dsp/mastering/mastering.h"
#include "dsp/mastering/quick_weighting.h"

enum {
  FORECAST_DRIVES = 64,
  FORECAST_BINS = 46, ///< The last lies above any relative gate, and takes all that is louder.
  FORECAST_LEVELS = 3,
  FORECAST_GAP_TICKS = 4,
  FORECAST_GAPS = 30,
  FORECAST_WINDOW_STEPS = 4,
};

/// Some windows of about one power. Unlike a sum, a mean can stay a float however many there are.
typedef struct {
  float mean_power;
  uint32_t count;
} ForecastBin;

/// What has been counted since the last restart.
typedef struct {
  /// Sums of the ticks' powers, for 100 ms each
  float steps[FORECAST_WINDOW_STEPS][FORECAST_DRIVES];
  ForecastBin bins[FORECAST_DRIVES][FORECAST_BINS];
  PowerSum totals[FORECAST_DRIVES];
  uint64_t ticks;
  bool has_sound;
  MasteringSettings heard; ///< At the first sound
  bool was_changed;        ///< Whether any later sound had other settings
} ForecastTally;

typedef struct {
  QuickWeighting weighting;
  uint32_t frames; ///< In this tick so far
  uint32_t tick_frames;
  CpuPath path;

  MasteringSettings settings; ///< For the caller to keep up to date
  float tabulated_character;
  float exponents[FORECAST_LEVELS];
  float treble_exponents[FORECAST_LEVELS];
  float drive_cuts[FORECAST_LEVELS][FORECAST_DRIVES];
  float drive_powers[FORECAST_DRIVES];

  float peaks[FORECAST_GAP_TICKS]; ///< The newest first
  float reached[FORECAST_GAPS]; ///< The highest of those before each of the last ticks, in a ring
  Headroom headroom;
  float last_power;
  float last_treble; ///< Its power over that of a faint one, and 1 or more
  ForecastTally tally;
} Forecast;

void forecast_init(Forecast* forecast, double rate, CpuPath path);

/// Forgets all that it has heard.
void forecast_restart(Forecast* forecast);

/// Counts the frames that the limiter's `input` has just taken. That keeps more than a tick.
void forecast_add(Forecast* forecast, const InputStage* input, uint32_t frames);

/// The least gain in dB that brings the piece to `target_lufs` under the present ceiling, with
/// `unity` off. It is infinity if none does, and NaN if there has been no sound. `heard_lufs` is
/// what the output measured meanwhile, and corrects the model.
double forecast_gain(const Forecast* forecast, double target_lufs, double heard_lufs);

/// Adds to each drive's sum what is left of a tick's `power` after the levels' `cuts`.
DECLARE_KERNEL(void, forecast_add_tick, const Forecast* forecast, float power,
               const float cuts[FORECAST_LEVELS], float* sums);

DECLARE_KERNEL(float, sum_of_squares, const float* samples, uint32_t cells);
