// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Makes up for the ringing that a resampler puts ahead of a response's first frame.
//
// A loudspeaker's response starts at once, so much of that ringing falls before frame 0. To drop it
// would cost up to 3 dB, and to keep it would be latency. So the first taps are corrected to stand
// in for it, by least squares in the pass band.

#pragma once

#include <stdbool.h>
#include <stdint.h>

/// How far a resampler rings on each side, in frames of the lower rate.
enum { RINGING_FRAMES = 128 };

/// `start` is frame 0 of interleaved samples at `rate`, which reach as far as the ringing on both
/// sides of it. Returns false if memory runs out. Not real-time safe.
bool pre_ringing_compensate(float* start, uint32_t channels, uint32_t from_rate, uint32_t rate);
