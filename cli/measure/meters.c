// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Weighs the channels, feeds the meters, and gathers their readings.

#include "measure/meters.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"

Meters* meters_new(AudioShape shape, Error* error) {
  Meters* const meters = memory_new(sizeof(Meters));
  if (!meters) {
    error_no_memory(error);
    return NULL;
  }
  const CpuPath path = cpu_best_path();
  double weights[LOUDNESS_MAX_CHANNELS];
  for (uint32_t channel = 0; channel < shape.channels; ++channel) {
    weights[channel] = shape_loudness_weight(shape, channel);
    true_peak_meter_init(&meters->peaks[channel], path);
  }
  loudness_meter_init(&meters->loudness, shape.rate, shape.channels, weights, path);
  return meters;
}

void meters_use_dual_mono(Meters* meters) {
  if (meters->loudness.channel_count == 1) {
    meters->loudness.weights[0] = 2.0;
  }
}

/// In several sums, so that the additions do not wait for one another.
static double sum_of(const float* samples, size_t frames) {
  enum { SUMS = 8 };
  double sums[SUMS] = {0};
  size_t i = 0;
  for (; i + SUMS <= frames; i += SUMS) {
    for (size_t k = 0; k < SUMS; ++k) {
      sums[k] += (double)samples[i + k];
    }
  }
  double sum = 0.0;
  for (size_t k = 0; k < SUMS; ++k) {
    sum += sums[k] + (i + k < frames ? (double)samples[i + k] : 0.0);
  }
  return isfinite(sum) ? sum : 0.0;
}

void meters_add(Meters* meters, const float* const* channels, size_t frames) {
  meters->frames += frames;
  loudness_meter_add(&meters->loudness, channels, frames);
  if (!meters->is_loudness_only) {
    for (uint32_t channel = 0; channel < meters->loudness.channel_count; ++channel) {
      true_peak_meter_add(&meters->peaks[channel], channels[channel], frames);
      meters->sums[channel] += sum_of(channels[channel], frames);
    }
  }
}

static double peak_in_db(double peak) {
  return peak > 0.0 ? gain_to_db(peak) : -HUGE_VAL;
}

Figures meters_finish(Meters* meters) {
  const LoudnessMeter* const meter = &meters->loudness;
  double true_peak = 0.0;
  double sample_peak = 0.0;
  double sum = 0.0;
  for (uint32_t channel = 0; channel < meter->channel_count; ++channel) {
    true_peak_meter_finish(&meters->peaks[channel]);
    true_peak = fmax(true_peak, meters->peaks[channel].true_peak);
    sample_peak = fmax(sample_peak, meters->peaks[channel].sample_peak);
    sum = fabs(meters->sums[channel]) > fabs(sum) ? meters->sums[channel] : sum;
  }
  return (Figures){
      .seconds = (double)meters->frames / meter->rate,
      .integrated = loudness_integrated(meter),
      .range = loudness_range(meter),
      .max_momentary = loudness_max_momentary(meter),
      .max_short_term = loudness_max_short_term(meter),
      .true_peak = peak_in_db(true_peak),
      .sample_peak = peak_in_db(sample_peak),
      .dc = meters->frames > 0 ? sum / (double)meters->frames : 0.0,
  };
}
