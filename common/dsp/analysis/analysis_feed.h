// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the analyzer tells its editor: all of its figures, and the spectrum. Real-time safe.

#pragma once

#include "dsp/analysis/live_analysis.h"
#include "dsp/analysis/spectrum_curve.h"

enum { FEED_POINTS = 768 };

typedef struct {
  SignalFigures figures;
  double correlation;
  double high_hz;              ///< Of the last point. They are those of spectrum_curve()
  int16_t levels[FEED_POINTS]; ///< In hundredths of a dB, so that any host has room
} AnalysisMessage;

/// That of silence.
void analysis_message_clear(AnalysisMessage* message, double high_hz);

void analysis_message_fill(AnalysisMessage* message, const LiveAnalysis* analysis);

/// The bytes may hold anything. Returns false, and changes nothing, if they are no such message.
bool analysis_message_read(AnalysisMessage* message, const void* bytes, uint32_t size);

static inline double analysis_message_db(const AnalysisMessage* message, int point) {
  return 0.01 * message->levels[point];
}
