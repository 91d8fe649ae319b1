// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws a modulated wave: its sharp form, and a residual at each edge.
//
// At an edge the wave leaves one smooth curve for another. The residual is that of a step, times
// the gap between the two curves, which for a saw or a pulse is constant.

#include "dsp/tone/modulated_edges.h"
#include "dsp/tone/sine_lanes.h"
#include "dsp/tone/waveform_lanes.h"

enum { TAPS = SHORT_EDGE_TAPS, OLDEST = TRACK_PAST - DRAWING_LAG };

/// No wave gets here but a triangle whose skew is thrown about from one sample to the next.
static const float highest_peak = 2.0f;

/// The two sides of a restart: [0] is the phase before it, and [1] the phase after.
typedef struct {
  uint32_t leading[2];
  uint32_t trailing[2];
} Sides;

static inline Sides sides_at(const ModulatedWave* self, uint32_t sample) {
  const Jump leading = jump_at(&self->signals, 0, sample);
  const Jump trailing = jump_at(&self->signals, 1, sample);
  return (Sides){{leading.before, leading.after}, {trailing.before, trailing.after}};
}

static inline float jump_between(Wave wave, const Sides* sides) {
  const Floats levels = sharp_plus(splat(0.0f), wave, (Words){sides->leading[0], sides->leading[1]},
                                   (Words){sides->trailing[0], sides->trailing[1]});
  return levels[1] - levels[0];
}

/// Of a pulse, or of a triangle's slope times width * (1 - width).
static inline float size_of(Wave wave, const ModulatedEdge* edge) {
  return edge->direction * (edge->kind == 0 && wave != WAVE_SAW ? 2.0f : -2.0f);
}

static inline double position_of(float time) {
  return (0.5 - (double)time) * EDGE_SEGMENTS;
}

ALWAYS_INLINE void add_steps(ModulatedWave* self, const ModulatedEdge* edges, uint32_t taps) {
  for (uint32_t i = 0; i < self->crossings.count; ++i) {
    float size = size_of(self->wave, &edges[i]);
    if (edges[i].direction == 0.0f) {
      const Sides sides = sides_at(self, edges[i].sample);
      size = jump_between(self->wave, &sides);
    }
    add_residual(self->signals.residuals, &self->table->step, taps,
                 edge_at(edges[i].sample, position_of(self->crossings.times[i]), size));
  }
}

/// The cycles from the edge to each sample that its residual covers.
static inline void measure_from_edge(const PhaseTrack* track, const ModulatedEdge* edge,
                                     float* cycles) {
  const float* const steps = track->steps + edge->sample - TAPS / 2;
  float later = edge->beyond;
  float earlier = edge->beyond;
  for (size_t i = 0; i < TAPS / 2; ++i) {
    later += i > 0 ? steps[TAPS / 2 + i] : 0.0f;
    earlier -= steps[TAPS / 2 - i];
    cycles[TAPS / 2 + i] = later;
    cycles[TAPS / 2 - 1 - i] = earlier;
  }
}

static void find_sine_gaps(const ModulatedWave* self, const ModulatedEdge* edge, float* gaps) {
  const Jump jump = jump_at(&self->signals, 0, edge->sample);
  for (size_t i = 0; i < TAPS; i += LANES) {
    const Words phases = phase_lanes(load(gaps + i));
    store(gaps + i, sine_lanes(phases + jump.after) - sine_lanes(phases + jump.before));
  }
}

static inline float width_at(const PhaseTrack tracks[2], uint32_t sample) {
  return 0x1p-32f * (float)(tracks[0].phases[sample] - tracks[1].phases[sample]);
}

static void find_triangle_gaps(const ModulatedWave* self, const ModulatedEdge* edge, float time,
                               float* gaps) {
  const float last = width_at(self->signals.tracks, edge->sample);
  const float width =
      last + (0.5f - time) * (width_at(self->signals.tracks, edge->sample - 1) - last);
  float jump = 0.0f;
  float turn = size_of(WAVE_TRIANGLE, edge);
  if (edge->direction == 0.0f) {
    const Sides sides = sides_at(self, edge->sample);
    const int rose = sides.leading[0] < sides.trailing[0];
    const int rises = sides.leading[1] < sides.trailing[1];
    jump = jump_between(WAVE_TRIANGLE, &sides);
    turn = 2.0f * (float)(rises - rose);
  }
  const Floats slope = splat(turn / (width * (1.0f - width)));
  for (size_t i = 0; i < TAPS; i += LANES) {
    store(gaps + i, mul_add(load(gaps + i), slope, splat(jump)));
  }
}

static void add_break(ModulatedWave* self, const ModulatedEdge* edge, float time) {
  float gaps[TAPS];
  measure_from_edge(&self->signals.tracks[edge->kind], edge, gaps);
  if (self->wave == WAVE_SINE) {
    find_sine_gaps(self, edge, gaps);
  } else {
    find_triangle_gaps(self, edge, time, gaps);
  }
  float step[TAPS + EDGE_PADDING] = {0};
  add_residual(step, &self->table->step, TAPS, edge_at(TAPS / 2, position_of(time), 1.0f));
  float* const sums = self->signals.residuals + edge->sample - TAPS / 2;
  for (size_t i = 0; i < TAPS; i += LANES) {
    store(sums + i, mul_add(load(step + i), load(gaps + i), load(sums + i)));
  }
}

void KERNEL(modulated_residuals)(ModulatedWave* self, const ModulatedEdge* edges) {
  if (oversampling_of(self->wave) > 1) {
    for (uint32_t i = 0; i < self->crossings.count; ++i) {
      add_break(self, &edges[i], self->crossings.times[i]);
    }
  } else if (self->table->taps == SHORT_EDGE_TAPS) {
    add_steps(self, edges, SHORT_EDGE_TAPS);
  } else {
    add_steps(self, edges, LONG_EDGE_TAPS);
  }
}

ALWAYS_INLINE void draw(ModulatedSignals* signals, Wave wave, float* out, size_t samples) {
  float* const residuals = signals->residuals + OLDEST;
#pragma GCC unroll 2
  for (size_t i = 0; i < samples; i += LANES) {
    const Words leading = load_words(signals->tracks[0].phases + OLDEST + i);
    const Words trailing = load_words(signals->tracks[1].phases + OLDEST + i);
    const Floats value = wave == WAVE_SINE
                             ? sine_lanes(leading) + load(residuals + i)
                             : sharp_plus(load(residuals + i), wave, leading, trailing);
    store(out + i, wave == WAVE_TRIANGLE ? clamped(value, -highest_peak, highest_peak) : value);
    store(residuals + i, splat(0.0f));
  }
#pragma GCC unroll 18
  for (size_t i = 0; i < RESIDUALS_AHEAD; i += LANES) {
    store(residuals + i, load(residuals + samples + i));
    store(residuals + samples + i, splat(0.0f));
  }
}

ALWAYS_INLINE void keep_past(float* signal, size_t past, size_t samples) {
#pragma GCC unroll 12
  for (size_t i = 0; i < past; i += LANES) {
    store(signal + i, load(signal + samples + i));
  }
}

void KERNEL(modulated_draw)(ModulatedWave* self, float* out, uint32_t samples) {
  ModulatedSignals* const signals = &self->signals;
  if (self->wave == WAVE_SAW) {
    draw(signals, WAVE_SAW, out, samples);
  } else if (self->wave == WAVE_SQUARE) {
    draw(signals, WAVE_SQUARE, out, samples);
  } else if (self->wave == WAVE_SINE) {
    draw(signals, WAVE_SINE, out, samples);
  } else {
    draw(signals, WAVE_TRIANGLE, out, samples);
  }
  for (PhaseTrack* track = signals->tracks; track < signals->tracks + kinds_of_edge(self->wave);
       ++track) {
#pragma GCC unroll 12
    for (size_t i = 0; i < TRACK_PAST; i += LANES) {
      store_words(track->phases + i, load_words(track->phases + samples + i));
    }
    keep_past(track->steps, TRACK_PAST, samples);
  }
  keep_past(signals->restarts, TRACK_PAST, samples);
  keep_past(signals->amounts, (size_t)2 * AMOUNTS_LAG, samples);
}
