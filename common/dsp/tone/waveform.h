// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns phases into a band-limited saw, pulse or triangle. Real-time safe but for waveform_init.
//
// Low notes are the sharp waveform plus a residual at each edge. High notes have many edges but few
// partials, so those are added up as sines. Both give what the edge table's filter would.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/mix/audio.h"
#include "dsp/tone/edge_table.h"

typedef enum { WAVE_SINE, WAVE_SQUARE, WAVE_SAW, WAVE_TRIANGLE } Wave;

/// A pulse and a triangle have a trailing edge as well as a leading one.
static inline uint32_t kinds_of_edge(Wave wave) {
  return wave == WAVE_SQUARE || wave == WAVE_TRIANGLE ? 2 : 1;
}

enum {
  WAVEFORM_PARTIALS = 6,

  /// A residual starts a grain before its edge, so phases arrive a grain before they are heard.
  WAVEFORM_NOW = 2 * GRAIN,
  WAVEFORM_NEW = WAVEFORM_NOW + GRAIN,

  /// From this step up, the roundings of a chunk's phases move an edge by under half a frame.
  WAVEFORM_MIN_STEP = 4 * CHUNK,
};

/// An edge is where its phase wraps. The leading one is a saw's fall, a pulse's rise or a
/// triangle's trough; the trailing one is a pulse's fall or a triangle's peak.
typedef struct {
  ALIGNED uint32_t leading[WAVEFORM_NEW + CHUNK];
  uint32_t trailing[WAVEFORM_NEW + CHUNK];
  float residuals[WAVEFORM_NOW + CHUNK + LONG_EDGE_TAPS + EDGE_PADDING];
  float partials[WAVEFORM_PARTIALS];
  const EdgeTable* table;
  Wave wave;
  bool additive;
  CpuPath path;
} Waveform;

void waveform_init(Waveform* waveform, double rate, CpuPath path);

/// From this frequency up, in cycles a frame, the wave is a sum of sines.
static inline double waveform_lowest_additive(const Waveform* waveform) {
  return waveform->table->stop_band * (1.0 / (WAVEFORM_PARTIALS + 1));
}

/// How far the trailing phase lies behind the leading one.
static inline uint32_t waveform_width(const Waveform* waveform, uint32_t frame) {
  return waveform->leading[frame] - waveform->trailing[frame];
}

/// What the first new phases move by in a frame.
static inline uint32_t waveform_new_step(const Waveform* waveform) {
  return waveform->leading[WAVEFORM_NEW + 1] - waveform->leading[WAVEFORM_NEW];
}

/// Call once the phases before WAVEFORM_NEW are written.
void waveform_start(Waveform* waveform, Wave wave);

/// Call once `frames` more phases are written from WAVEFORM_NEW on. While the pitch or width is
/// `moving` anywhere in the phases, that must be a single grain unless the pitch is low. Otherwise
/// the old phases must all have exactly one width, and only the leading ones need be written.
void waveform_render(Waveform* waveform, float* out, uint32_t frames, bool moving);

/// In place of waveform_render() for a wave at rest that is not additive, and has a step of at
/// least WAVEFORM_MIN_STEP: adds it to the audio, at a gain for each side.
DECLARE_KERNEL(void, waveform_add, Waveform* waveform, const float gains[2], const Audio* audio,
               uint32_t frames);

/// Adds the residuals of the edges in `frames` frames from `first`.
DECLARE_KERNEL(void, waveform_moving_edges, Waveform* waveform, uint32_t first, uint32_t frames);

/// The same for the new phases at rest, with a step of at least WAVEFORM_MIN_STEP.
DECLARE_KERNEL(void, waveform_steady_edges, Waveform* waveform, uint32_t frames);

/// The sharp waveform plus the residuals, which it uses up.
DECLARE_KERNEL(void, waveform_draw, Waveform* waveform, float* out, uint32_t frames, bool moving);

/// Writes the new trailing phases of a wave whose width stands still.
DECLARE_KERNEL(void, waveform_trail, Waveform* waveform, uint32_t width, uint32_t frames);

/// The phase that is 0 halfway from the leading edge to the trailing one.
DECLARE_KERNEL(void, waveform_centre, const Waveform* waveform, uint32_t* phases, uint32_t frames);

/// Drops the oldest phases.
DECLARE_KERNEL(void, waveform_move_on, Waveform* waveform, uint32_t frames, bool moving);
