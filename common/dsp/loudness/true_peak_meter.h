// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The highest sample and the highest true peak of one channel, by the limiter's detector. Neither
// depends on how the audio is cut into calls. Real-time safe but for init.

#pragma once

#include "dsp/limiter/peak_detector.h"

#include <stddef.h>

enum { TRUE_PEAK_CONTEXT = DETECTOR_BEHIND + DETECTOR_AHEAD };

typedef struct {
  ALIGNED float samples[TRUE_PEAK_CONTEXT + CHUNK];
  uint32_t waiting_frames; ///< Those after the context, which the peaks do not take in yet
  PeakDetector detector;
  CpuPath path;
  double sample_peak; ///< Linear
  double true_peak;   ///< Linear, and never under `sample_peak`
} TruePeakMeter;

void true_peak_meter_init(TruePeakMeter* meter, CpuPath path);

/// Takes any number of frames; a sample that is not finite counts as 0. The peaks lag by up to 300.
void true_peak_meter_add(TruePeakMeter* meter, const float* samples, size_t frames);

/// Ends the audio with silence, so that the peaks take in all of it.
void true_peak_meter_finish(TruePeakMeter* meter);

/// Copies samples, made finite and no larger than the detector takes.
DECLARE_KERNEL(void, true_peak_take_in, const float* from, float* to, uint32_t frames);
