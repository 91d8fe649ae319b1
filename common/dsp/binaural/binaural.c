// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/binaural/binaural.h"

void binaural_init(Binaural* binaural, double rate, CpuPath path) {
  *binaural = (Binaural){.rate = rate, .path = path};
}

static void aim(Binaural* binaural, const BinauralSettings* settings, uint32_t glide_grains,
                uint32_t ramp_frames) {
  static const struct {
    float own, other, pulsed;
  } shares[] = {
      [BEAT_BINAURAL] = {1.0f, 0.0f, 0.0f},
      [BEAT_MONAURAL] = {0.5f, 0.5f, 0.0f},
      [BEAT_ISOCHRONIC] = {0.0f, 0.0f, 1.0f},
  };
  const double rate = binaural->rate;
  glide_linearly(&binaural->carrier_frequency, settings->carrier_hz / rate, glide_grains);
  glide_linearly(&binaural->half_beat_frequency, 0.5 * settings->beat_hz / rate, glide_grains);
  ramp_to(&binaural->gains.own, settings->gain * shares[settings->mode].own, ramp_frames);
  ramp_to(&binaural->gains.other, settings->gain * shares[settings->mode].other, ramp_frames);
  ramp_to(&binaural->gains.pulsed, settings->gain * shares[settings->mode].pulsed, ramp_frames);
}

void binaural_start(Binaural* binaural, const BinauralSettings* settings) {
  binaural->carrier.phase = binaural->half_beat.phase = 0;
  aim(binaural, settings, 0, 0);
}

void binaural_set(Binaural* binaural, const BinauralSettings* settings) {
  aim(binaural, settings, grains_in(settings->glide_seconds, binaural->rate),
      frames_in(RAMP_SECONDS, binaural->rate));
}

void binaural_render(Binaural* binaural, float* left, float* right, uint32_t frames) {
  ALIGNED uint32_t carrier[CHUNK];
  ALIGNED uint32_t half_beat[CHUNK];
  const CpuPath path = binaural->path;
  phasor_run(&binaural->carrier, &binaural->carrier_frequency, path, carrier, frames);
  phasor_run(&binaural->half_beat, &binaural->half_beat_frequency, path, half_beat, frames);
  ON_PATH(path, binaural_draw)(carrier, half_beat, &binaural->gains, left, right, frames);
  ramp_advance(&binaural->gains.own, frames);
  ramp_advance(&binaural->gains.other, frames);
  ramp_advance(&binaural->gains.pulsed, frames);
}
