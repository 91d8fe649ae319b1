// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An impulse response from a recording, and from what was played into it.

#pragma once

#include "impulse/acoustics.h"

/// What a recording or a stimulus may hold at most, so that all fits in about 550 MB.
enum { IMPULSE_MAX_FRAMES = 1 << 24, IMPULSE_MAX_RESPONSE_S = 60 };

/// Starts as `{0}`.
typedef struct {
  Signal recording;
  Signal played; ///< One pass
  uint32_t rate;
  double cycle_frames; ///< From one pass to the next, if it was played over and over
  bool has_one_clock;
} Measurement;

/// What cannot be told is NaN.
typedef struct {
  Signal response;
  uint32_t rate;
  Band band;
  bool has_start;     ///< Whether the time of the first sound is known
  double lead_frames; ///< From the response's start to its first sound
  double delay_s;     ///< From the recording's start to the first sound
  double drift_ppm;   ///< How much faster the recorder's clock ran
  double polarity;    ///< 1 or -1. Without it, the phase is unknown too
  size_t passes;
  double missing_s; ///< How much of the stimulus lies outside the recording
  double noise_db;  ///< In dB of the peak
  Acoustics acoustics;
  size_t clipped_samples;
  size_t clicks; ///< That were repaired
} Impulse;

/// Fails if `frames` is known, and is too many. The message begins with `what`.
bool impulse_check_length(const char* what, uint64_t frames, uint32_t rate, Error* error);

/// Fails as impulse_recover() would, with any recording of that length, if `played` cannot give a
/// response.
bool impulse_check_stimulus(const Signal* played, size_t recorded_frames, Error* error);

/// Spoils the measurement's signals. With `frames` of 0, the response ends where its sound does. A
/// failure's message is worded to follow the recording's name. The response is to be freed in any
/// case.
bool impulse_recover(Impulse* impulse, Measurement* measurement, size_t frames, Error* error);
