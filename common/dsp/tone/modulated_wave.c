// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/modulated_wave.h"

#include <string.h>

// The frames by which the phases and the modulator run ahead of the sound.
enum {
  PLAIN_LEAD = DRAWING_LAG,
  PLAIN_INPUT_LEAD = PLAIN_LEAD + AMOUNTS_LAG,
  DOUBLED_LEAD = DRAWING_LAG / 2 + HALVING_REACH - 1,
  DOUBLED_INPUT_LEAD = DOUBLED_LEAD + AMOUNTS_LAG / 2,
};

/// At twice any rate there is room for the short residuals.
enum { DOUBLED_TABLE_RATE = 96000 };

_Static_assert(DOUBLED_INPUT_LEAD + DOUBLING_REACH + GRAIN - 1 <= MODULATION_DELAY,
               "the input would be needed before it is heard");
_Static_assert(MODULATION_DELAY - DOUBLED_INPUT_LEAD + DOUBLING_REACH <= MODULATOR_PAST,
               "the input would be needed after it is forgotten");

static bool is_doubled(const ModulatedWave* self) {
  return oversampling_of(self->wave) == 2;
}

void modulated_wave_init(ModulatedWave* self, Wave wave, double rate, CpuPath path) {
  self->wave = wave;
  self->path = path;
  self->table = edge_table(is_doubled(self) ? DOUBLED_TABLE_RATE : rate);
  crossings_init(&self->crossings);
  oversampler_init(&self->oversampler);
}

uint32_t modulated_wave_lead(const ModulatedWave* self) {
  return is_doubled(self) ? DOUBLED_LEAD + 1 : PLAIN_LEAD;
}

void modulated_wave_start(ModulatedWave* self, Modulation modulation, uint64_t deviation) {
  memset(&self->signals, 0, sizeof(self->signals));
  memset(self->oversampler.past, 0, sizeof(self->oversampler.past));
  self->modulation = modulation;
  self->deviation = deviation;
}

/// A frame late, for the phase halfway to the next is needed.
static void double_phases(const uint32_t* restrict from, uint32_t* restrict to, size_t frames) {
  from += CARRIER_PAST - 2;
  to += CARRIER_PAST - 2;
  for (size_t i = 0; i <= frames; ++i) {
    to[2 * i] = from[i];
    to[2 * i + 1] = from[i] + (uint32_t)((int32_t)(from[i + 1] - from[i]) / 2);
  }
}

static void render_samples(ModulatedWave* self, const Carrier* carrier, const float* input,
                           float* out, uint32_t samples) {
  ON_PATH(self->path, modulated_phases)(self, carrier, input, samples);
  ON_PATH(self->path, modulated_edges)(self, samples);
  ON_PATH(self->path, modulated_draw)(self, out, samples);
}

static void render_doubled(ModulatedWave* self, const float* input, float* out, uint32_t frames) {
  const Carrier* const carrier = &self->signals.carrier;
  Carrier doubled;
  double_phases(carrier->bare, doubled.bare, frames);
  for (uint32_t kind = 0; kind < kinds_of_edge(self->wave); ++kind) {
    double_phases(carrier->edges[kind], doubled.edges[kind], frames);
  }
  ALIGNED float samples[CHUNK];
  ON_PATH(self->path, oversampler_double)(&self->oversampler, input, samples, frames);
  render_samples(self, &doubled, samples, samples, 2 * frames);
  ON_PATH(self->path, oversampler_halve)(&self->oversampler, samples, out, frames);
}

static void keep_past(uint32_t* phases, uint32_t frames) {
  memcpy(phases, phases + frames, CARRIER_PAST * sizeof(uint32_t));
}

void modulated_wave_render(ModulatedWave* self, const float* input, float* out, uint32_t frames) {
  Carrier* const carrier = &self->signals.carrier;
  if (is_doubled(self)) {
    render_doubled(self, input - (MODULATION_DELAY - DOUBLED_INPUT_LEAD), out, frames);
  } else {
    render_samples(self, carrier, input - (MODULATION_DELAY - PLAIN_INPUT_LEAD), out, frames);
  }
  keep_past(carrier->bare, frames);
  keep_past(carrier->edges[0], frames);
  keep_past(carrier->edges[1], frames);
}
