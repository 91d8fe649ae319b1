// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/chaos/chaos.h"

static const float steepest_drive = 6.0f;
static const double high_pass_hz = 10.0;

bool chaos_init(Chaos* chaos, double rate, CpuPath path) {
  chaos->path = path;
  high_pass_init(&chaos->high_pass, high_pass_hz / rate);
  return resampler_init(&chaos->resampler, rate);
}

void chaos_free(Chaos* chaos) {
  resampler_free(&chaos->resampler);
}

static RegulatorSettings regulator_settings(const ChaosSettings* settings) {
  return (RegulatorSettings){
      .hz = settings->hz,
      .interval_semitones = settings->voices > 1 ? settings->interval_semitones : 0.0,
      .asymmetry = settings->asymmetry,
      .wobble = settings->wobble,
      .lock = settings->lock,
      .detuned = settings->voices > 1,
  };
}

static SpreadSettings spread_settings(const ChaosSettings* settings) {
  return (SpreadSettings){settings->voices, settings->spread, settings->asymmetry};
}

void chaos_start(Chaos* chaos, const ChaosSettings* settings, uint64_t seed) {
  const RegulatorSettings regulation = regulator_settings(settings);
  const SpreadSettings placing = spread_settings(settings);
  regulator_start(&chaos->regulator, &chaos->bank, &regulation, seed);
  spread_start(&chaos->spread, &placing, chaos->path);
  chaos->steepness = ramp_at(steepest_drive * settings->drive);
  chaos->drives[0] = chaos->drives[1] = (Drive){0};
  resampler_start(&chaos->resampler);
  high_pass_start(&chaos->high_pass);
}

void chaos_set(Chaos* chaos, const ChaosSettings* settings) {
  const RegulatorSettings regulation = regulator_settings(settings);
  regulator_set(&chaos->regulator, &regulation);
  chaos->spread.wanted = spread_settings(settings);
  ramp_to(&chaos->steepness, steepest_drive * settings->drive, frames_in(RAMP_SECONDS, CHAOS_RATE));
}

static void run_tick(Chaos* chaos) {
  ChaosSamples samples;
  const float* mixed[2];
  float* driven[2];
  regulator_update(&chaos->regulator, &chaos->bank);
  ON_PATH(chaos->path, chaos_bank_run)(&chaos->bank, &chaos->regulator.aim, &samples);
  spread_run(&chaos->spread, &samples, mixed);
  resampler_extend(&chaos->resampler, driven);
  for (int side = 0; side < 2; ++side) {
    ON_PATH(chaos->path, drive_run)
    (&chaos->drives[side], &chaos->steepness, mixed[side], driven[side], CHAOS_TICK);
  }
  ramp_advance(&chaos->steepness, CHAOS_TICK);
}

void chaos_render(Chaos* chaos, float* left, float* right, uint32_t frames) {
  for (uint32_t done = 0; done < frames;) {
    if (resampler_is_dry(&chaos->resampler)) {
      run_tick(chaos);
    }
    done += ON_PATH(chaos->path, resampler_run)(&chaos->resampler, left + done, right + done,
                                                frames - done);
  }
  ON_PATH(chaos->path, high_pass_run)(&chaos->high_pass, left, right, frames);
}
