// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers whole chunks for the detector, with the samples that it reads on each side.

#include "dsp/loudness/true_peak_meter.h"

#include "dsp/simd/denormals.h"

#include <math.h>
#include <string.h>

void true_peak_meter_init(TruePeakMeter* meter, CpuPath path) {
  *meter = (TruePeakMeter){.path = path};
  peak_detector_init(&meter->detector);
}

/// Most chunks cannot beat the highest peak so far, and the detector spares them its filters.
static void measure_chunk(TruePeakMeter* meter) {
  const float* const samples = meter->samples + DETECTOR_BEHIND;
  const uint64_t fpu = denormals_flush();
  const float sample_peak = ON_PATH(meter->path, find_largest_magnitude)(samples, CHUNK);
  meter->sample_peak = fmax(meter->sample_peak, (double)sample_peak);
  const float true_peak = ON_PATH(meter->path, find_highest_true_peak)(
      &meter->detector, (float)meter->true_peak, samples, CHUNK);
  meter->true_peak = fmax(meter->sample_peak, (double)true_peak);
  denormals_restore(fpu);

  memcpy(meter->samples, meter->samples + CHUNK, TRUE_PEAK_CONTEXT * sizeof(float));
  meter->waiting_frames = 0;
}

void true_peak_meter_add(TruePeakMeter* meter, const float* samples, size_t frames) {
  while (frames > 0) {
    const uint32_t room = CHUNK - meter->waiting_frames;
    const uint32_t some = frames < room ? (uint32_t)frames : room;
    float* const end = meter->samples + TRUE_PEAK_CONTEXT + meter->waiting_frames;
    ON_PATH(meter->path, true_peak_take_in)(samples, end, some);
    meter->waiting_frames += some;
    samples += some;
    frames -= some;
    if (meter->waiting_frames == CHUNK) {
      measure_chunk(meter);
    }
  }
}

void true_peak_meter_finish(TruePeakMeter* meter) {
  static const float silence[TRUE_PEAK_CONTEXT + CHUNK];
  true_peak_meter_add(meter, silence, TRUE_PEAK_CONTEXT + CHUNK);
}
