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
  binaural->is_steady = false;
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

void binaural_locate(Binaural* binaural, double frame) {
  binaural->carrier.phase = phase_of(frame * binaural->carrier_frequency.value);
  binaural->half_beat.phase = phase_of(frame * binaural->half_beat_frequency.value);
}

void binaural_set(Binaural* binaural, const BinauralSettings* settings) {
  aim(binaural, settings, grains_in(settings->glide_seconds, binaural->rate),
      frames_in(RAMP_SECONDS, binaural->rate));
}

static void render_any(Binaural* binaural, float* left, float* right, uint32_t frames) {
  ALIGNED uint32_t carrier[CHUNK];
  ALIGNED uint32_t half_beat[CHUNK];
  const CpuPath path = binaural->path;
  ON_PATH(path, phasor_run)(&binaural->carrier, &binaural->carrier_frequency, carrier, frames);
  ON_PATH(path, phasor_run)
  (&binaural->half_beat, &binaural->half_beat_frequency, half_beat, frames);
  ON_PATH(path, binaural_draw)(carrier, half_beat, &binaural->gains, left, right, frames);
  ramp_advance(&binaural->gains.own, frames);
  ramp_advance(&binaural->gains.other, frames);
  ramp_advance(&binaural->gains.pulsed, frames);
}

/// For a binaural beat at rest, where each ear has one steady tone.
static void render_steady(Binaural* binaural, float* left, float* right, uint32_t frames) {
  Phasor* const carrier = &binaural->carrier;
  Phasor* const half_beat = &binaural->half_beat;
  if (!binaural->is_steady) {
    phasor_follow(carrier, &binaural->carrier_frequency);
    phasor_follow(half_beat, &binaural->half_beat_frequency);
    binaural->is_steady = true;
  }
  const Phasor tones[2] = {{carrier->phase + half_beat->phase, carrier->step + half_beat->step, 0},
                           {carrier->phase - half_beat->phase, carrier->step - half_beat->step, 0}};
  phasor_advance(carrier, frames);
  phasor_advance(half_beat, frames);
  const float gain = binaural->gains.own.target;
  ON_PATH(binaural->path, steady_sine_fill)(&binaural->ears[0], &tones[0], gain, left, frames);
  ON_PATH(binaural->path, steady_sine_fill)(&binaural->ears[1], &tones[1], gain, right, frames);
}

/// The whole grains that must pass before render_steady() applies.
static uint32_t frames_until_steady(const Binaural* binaural, uint32_t most) {
  const BeatGains* const gains = &binaural->gains;
  if (gains->other.target != 0.0f || gains->pulsed.target != 0.0f) {
    return most;
  }
  const uint32_t ramping =
      max_u32(gains->own.frames_left, max_u32(gains->other.frames_left, gains->pulsed.frames_left));
  const uint32_t gliding =
      max_u32(binaural->carrier_frequency.grains_left, binaural->half_beat_frequency.grains_left);
  return GRAIN * min_u32(max_u32(round_up(ramping, GRAIN) / GRAIN, gliding), most / GRAIN);
}

void binaural_render(Binaural* binaural, float* left, float* right, uint32_t frames) {
  const uint32_t first = binaural->is_steady ? 0 : frames_until_steady(binaural, frames);
  if (first > 0) {
    render_any(binaural, left, right, first);
  }
  if (first < frames) {
    render_steady(binaural, left + first, right + first, frames - first);
  }
}
