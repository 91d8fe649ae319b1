// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/analysis/analysis_feed.h"

#include <string.h>

void analysis_message_clear(AnalysisMessage* message, double high_hz) {
  memset(message, 0, sizeof(*message));
  figures_clear(&message->figures);
  message->correlation = (double)NAN;
  message->high_hz = high_hz;
  for (int i = 0; i < FEED_POINTS; ++i) {
    message->levels[i] = (int16_t)(100.0 * CURVE_FLOOR_DB);
  }
}

void analysis_message_fill(AnalysisMessage* message, const LiveAnalysis* analysis) {
  analysis_message_clear(message, 0.5 * analysis->rate);
  if (analysis->has_spectrum) {
    float levels[FEED_POINTS];
    spectrum_curve(&analysis->average, message->high_hz, levels, FEED_POINTS);
    for (int i = 0; i < FEED_POINTS; ++i) {
      message->levels[i] = (int16_t)lrintf(100.0f * levels[i]);
    }
    message->figures = analysis->figures;
    message->correlation = analysis->correlation;
  }
}

bool analysis_message_read(AnalysisMessage* message, const void* bytes, uint32_t size) {
  AnalysisMessage read;
  if (size != sizeof(read)) {
    return false;
  }
  memcpy(&read, bytes, sizeof(read));
  const bool is_sound =
      read.high_hz >= 1e3 && read.high_hz <= 1e6 && read.figures.harmonic_count <= LISTED_HARMONICS;
  if (is_sound) {
    *message = read;
  }
  return is_sound;
}
