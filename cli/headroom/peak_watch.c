// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "headroom/peak_watch.h"

#include <math.h>

void peak_watch_init(PeakWatch* watch, uint32_t channels) {
  watch->channels = channels;
  for (uint32_t c = 0; c < channels; ++c) {
    true_peak_meter_init(&watch->meters[c], cpu_best_path());
  }
}

void peak_watch_add(PeakWatch* watch, const float* const* channels, size_t frames) {
  for (uint32_t c = 0; c < watch->channels; ++c) {
    true_peak_meter_add(&watch->meters[c], channels[c], frames);
  }
}

double peak_watch_so_far(const PeakWatch* watch) {
  double peak = 0.0;
  for (uint32_t c = 0; c < watch->channels; ++c) {
    peak = fmax(peak, watch->meters[c].true_peak);
  }
  return peak;
}

double peak_watch_finish(PeakWatch* watch) {
  for (uint32_t c = 0; c < watch->channels; ++c) {
    true_peak_meter_finish(&watch->meters[c]);
  }
  return peak_watch_so_far(watch);
}
