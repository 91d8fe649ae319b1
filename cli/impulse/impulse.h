// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An impulse response from a recording, and from what was played into it.

#pragma once

#include "impulse/signal.h"

/// What a recording or a stimulus may hold at most, so that all fits in about 550 MB.
enum { IMPULSE_MAX_FRAMES = 1 << 24, IMPULSE_MAX_RESPONSE_S = 60 };

typedef struct {
  Signal response;
  double delay_s;   ///< From the recording's start to the first sound
  double missing_s; ///< How much of the stimulus lies outside the recording
  double low_hz;
  double high_hz;
  double noise_db; ///< In dB of the peak
  double decay_s;  ///< The time to fall 60 dB, by Schroeder's integral from -5 to -25 dB
  size_t clipped_samples;
} Impulse;

/// Spoils both signals. With `frames` of 0, the response ends where its sound does. A failure's
/// message is worded to follow the recording's name. The response is to be freed in any case.
bool impulse_recover(Impulse* impulse, Signal* recording, Signal* stimulus, uint32_t rate,
                     size_t frames, Error* error);
