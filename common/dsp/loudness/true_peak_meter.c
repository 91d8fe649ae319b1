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

/// A point between two samples is the line through them plus a weighted sum of the second
/// differences around it. The magnitudes of the weights add up to less than this.
static const double most_rise_per_bend = 0.75;

static double detect(const TruePeakMeter* meter) {
  Pair peaks[CHUNK_CELLS] = {{0}};
  ON_PATH(meter->path, find_true_peaks)
  (&meter->detector, meter->samples + DETECTOR_BEHIND, 0, peaks, CHUNK_CELLS);
  Pair highest = {0};
  for (size_t cell = 0; cell < CHUNK_CELLS; ++cell) {
    highest = pair_larger(highest, peaks[cell]);
  }
  return highest[0];
}

/// Most chunks cannot beat the highest peak so far, and are spared the detector.
static void measure_chunk(TruePeakMeter* meter) {
  const uint64_t fpu = denormals_flush();
  const Largest largest = ON_PATH(meter->path, true_peak_analysis)(meter->samples);
  meter->sample_peak = fmax(meter->sample_peak, (double)largest.sample);
  if ((double)largest.sample + most_rise_per_bend * (double)largest.bend > meter->true_peak) {
    meter->true_peak = fmax(fmax(meter->true_peak, meter->sample_peak), detect(meter));
  }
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
