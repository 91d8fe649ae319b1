// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers whole chunks for the detector, with the samples that it reads on each side.

#include "dsp/loudness/true_peak_meter.h"

#include "dsp/simd/denormals.h"

#include <string.h>

void true_peak_meter_init(TruePeakMeter* meter, CpuPath path) {
  *meter = (TruePeakMeter){.path = path};
  peak_detector_init(&meter->detector);
}

static double highest(const Pair* peaks, double so_far) {
  Pair found = pair_of(so_far);
  for (size_t cell = 0; cell < CHUNK_CELLS; ++cell) {
    found = pair_larger(found, peaks[cell]);
  }
  return found[0];
}

static void measure_chunk(TruePeakMeter* meter) {
  const float* const chunk = meter->samples + DETECTOR_BEHIND;
  Pair peaks[CHUNK_CELLS] = {{0}};
  ON_PATH(meter->path, find_sample_peaks)(chunk, 0, peaks, CHUNK_CELLS);
  meter->sample_peak = highest(peaks, meter->sample_peak);

  const uint64_t fpu = denormals_flush();
  ON_PATH(meter->path, find_true_peaks)(&meter->detector, chunk, 0, peaks, CHUNK_CELLS);
  denormals_restore(fpu);
  meter->true_peak =
      highest(peaks, meter->true_peak > meter->sample_peak ? meter->true_peak : meter->sample_peak);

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
