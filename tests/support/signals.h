// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Test signals, in pooled memory. The same seed gives the same signal.

#pragma once

#include "sound.h"

#include <stdint.h>

Sound signal_constant(size_t frames, float value);

/// The same in both channels. `phase` is in cycles.
Sound signal_sine(size_t frames, double amplitude, double cycles_per_frame, double phase);

/// Gaussian and white, and independent in each channel.
Sound signal_noise(size_t frames, double rms, uint64_t seed);

/// Drums, bass and chords in stereo, with a peak of 1 and nothing above 20 kHz.
Sound signal_music(double seconds, double rate, uint64_t seed);

// These work in place, and return the sound.

/// Takes away all above 20 kHz, and leaves all below 19.6 kHz.
Sound signal_band_limit(Sound sound, double rate);

/// Fades in, and fades out in time to leave `silent_frames` at the end.
Sound signal_fade(Sound sound, size_t silent_frames);
