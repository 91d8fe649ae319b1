// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/chaos/regulator.h"

#include "dsp/base/seed.h"
#include "dsp/chaos/orbit.h"

/// The voice that all others are scaled from: its pitch, its force, its disturbers' range of
/// forces, and its disturbance at half wobble.
static const double model_hz = 100.0;
static const double model_force = 25e-6;
static const double weakest_disturber = 5e-6;
static const double strongest_disturber = 20e-6;
static const double model_disturbance = 1e-5;

/// With fewer steps in a cycle the flutter turns into hiss, so high notes take several a sample.
static const double min_steps_a_cycle = 400.0;
enum { MAX_STEPS = 12 };

static const double widest_detuning = 0.00087; // 1.5 cents
static const double glide_seconds = 0.02;

/// A lock answers within this many cycles or this time, whichever is longer.
static const double lock_cycles = 12.0;
static const double lock_seconds = 0.08;

/// The dither's time constant, and its spread.
static const double dither_cycles = 600.0;
static const double dither_size = 0.03;

/// From none to 16 times the model's. Low notes flutter less by themselves, so mild wobble gives
/// them a little more.
static double coupling_of(const RegulatorSettings* settings) {
  const double wobble = settings->wobble;
  const double strength = wobble < 0.5 ? 2.0 * wobble : 30.0 * wobble - 14.0;
  const double low_boost = pow(fmax(model_hz / settings->hz, 1.0), 0.5 * (1.0 - wobble));
  return strength * low_boost * model_disturbance / sqrt(model_force);
}

static void aim_glides(Regulator* regulator, const RegulatorSettings* settings, uint32_t ticks) {
  const double frequency = settings->hz / CHAOS_RATE;
  const double interval = exp2(settings->interval_semitones / 12.0);
  regulator->settings = *settings;
  regulator->aim.coupling = coupling_of(settings);
  glide_geometrically(&regulator->frequencies[0], frequency, ticks);
  glide_geometrically(&regulator->frequencies[1], frequency * interval, ticks);
  glide_linearly(&regulator->asymmetry, settings->asymmetry, ticks);
}

void regulator_set(Regulator* regulator, const RegulatorSettings* settings) {
  aim_glides(regulator, settings, frames_in(glide_seconds, CHAOS_RATE / CHAOS_TICK));
}

void regulator_seed(Regulator* regulator, uint64_t seed) {
  for (int i = 0; i < CHAOS_VOICES; ++i) {
    const double force =
        weakest_disturber + (strongest_disturber - weakest_disturber) * seed_next_fraction(&seed);
    regulator->voices[i].disturber_ratio = sqrt(force / model_force);
    // Each voice has a slice of the range to itself, and the first ones lie far apart.
    const double slice = (i * 5 % CHAOS_VOICES + seed_next_fraction(&seed)) / CHAOS_VOICES;
    regulator->voices[i].detuning = widest_detuning * (2.0 * slice - 1.0);
  }
  regulator->seed = seed;
}

static void place(Swings* swings, int i, Orbit orbit, double pace) {
  swings->x[i] = orbit.x;
  swings->v[i] = orbit.v * pace;
  swings->g[i] = 1.0;
  swings->pace[i] = pace;
}

static Orbit orbit_of(const Swings* swings, int i, uint32_t steps, double asymmetry) {
  return (Orbit){swings->x[i], swings->v[i] * steps / swings->pace[i], asymmetry};
}

void regulator_start(Regulator* regulator, ChaosBank* bank, const RegulatorSettings* settings,
                     uint64_t seed) {
  *regulator = (Regulator){0};
  *bank = (ChaosBank){.steps = 1};
  aim_glides(regulator, settings, 0);
  regulator_seed(regulator, seed);
  for (int i = 0; i < CHAOS_VOICES; ++i) {
    VoiceRegulator* const voice = &regulator->voices[i];
    const double pace = orbit_pace(regulator->frequencies[i % 2].value, settings->asymmetry);
    voice->lock.phase = seed_next_fraction(&regulator->seed);
    bank->asymmetry[i] = settings->asymmetry;
    place(&bank->voices, i, orbit_at(voice->lock.phase, settings->asymmetry), pace);
    place(&bank->disturbers, i, orbit_at(seed_next_fraction(&regulator->seed), 1.0),
          pace * voice->disturber_ratio);
  }
}

/// Left alone, a swing's energy walks at random and g follows it without bound: in minutes the
/// pitch is anywhere, or the sound is gone. So this hands a share of g back to x and v, and
/// nudges v towards a full swing. The output makes no jump.
static void correct_energy(Swings* swings, int i, Orbit orbit, double wanted_reach, double share) {
  const double handed = 1.0 + share * (swings->g[i] - 1.0);
  const double missing = clamp(wanted_reach - orbit_reach(orbit) * swings->g[i], -0.5, 0.5);
  swings->v[i] *= handed * (1.0 + share * missing);
  swings->x[i] *= handed;
  swings->g[i] /= handed;
}

static RegulatorRates rates_for(double frequency, uint32_t steps) {
  const double cycles = frequency * CHAOS_TICK;
  // The fewer the steps in a cycle, the quicker the energy walks, and the quicker its correction.
  const double steps_a_cycle = steps / frequency;
  const double correction_cycles = clamp(2e-5 * steps_a_cycle * steps_a_cycle, 4.0, 200.0);
  return (RegulatorRates){
      .frequency = frequency,
      .response = 1.0 / clamp(frequency * CHAOS_RATE * lock_seconds, lock_cycles, HUGE_VAL),
      .correction_ticks = correction_cycles / cycles,
      .correction_share = 1.0 / (1.0 + correction_cycles / cycles),
      .dither_kept = 1.0 - cycles / dither_cycles,
      .dither_step = dither_size * sqrt(24.0 * cycles / dither_cycles),
  };
}

static void set_paces(Regulator* regulator, int i, double phase, const RegulatorRates* rates) {
  VoiceRegulator* const voice = &regulator->voices[i];
  const double frequency =
      rates->frequency * (regulator->settings.detuned ? 1.0 + voice->detuning : 1.0);
  const double pace = orbit_pace(frequency, regulator->aim.asymmetry) *
                      pitch_lock_follow(&voice->lock, phase, frequency * CHAOS_TICK,
                                        rates->response, regulator->settings.lock);
  regulator->aim.voice_pace[i] = pace;
  regulator->aim.disturber_pace[i] = pace * voice->disturber_ratio;
}

/// Held to one exact energy, a swing could settle into a cycle of a whole number of steps, and
/// repeat.
static double dithered_reach(Regulator* regulator, int i, const RegulatorRates* rates) {
  double* const dither = &regulator->voices[i].dither;
  *dither = rates->dither_kept * *dither +
            rates->dither_step * (seed_next_fraction(&regulator->seed) - 0.5);
  return 1.0 - fabs(*dither);
}

void regulator_update(Regulator* restrict regulator, ChaosBank* restrict bank) {
  const double even = glide_advance(&regulator->frequencies[0]);
  const double odd = glide_advance(&regulator->frequencies[1]);
  const uint32_t steps =
      min_u32((uint32_t)((even > odd ? even : odd) * min_steps_a_cycle) + 1, MAX_STEPS);
  RegulatorRates* const rates = regulator->rates;
  if (even != rates[0].frequency || odd != rates[1].frequency) {
    rates[0] = rates_for(even, steps);
    rates[1] = rates_for(odd, steps);
  }
  regulator->aim.steps = steps;
  regulator->aim.asymmetry = glide_advance(&regulator->asymmetry);

  // Short loops, so that the CPU can work on several voices' divisions at once.
  double reaches[CHAOS_VOICES];
  double shares[CHAOS_VOICES];
  Orbit orbits[CHAOS_VOICES];
  double phases[CHAOS_VOICES];
  for (int i = 0; i < CHAOS_VOICES; ++i) {
    reaches[i] = dithered_reach(regulator, i, &rates[i % 2]);
    shares[i] = rates[i % 2].correction_share;
  }
  for (int i = 0; i < CHAOS_VOICES; ++i) {
    orbits[i] = orbit_of(&bank->voices, i, bank->steps, bank->asymmetry[i]);
    phases[i] = orbit_phase(orbits[i]);
  }
  for (int i = 0; i < CHAOS_VOICES; ++i) {
    set_paces(regulator, i, phases[i], &rates[i % 2]);
  }
  for (int i = 0; i < CHAOS_VOICES; ++i) {
    correct_energy(&bank->voices, i, orbits[i], reaches[i], shares[i]);
  }
  // A disturber need not be held so closely, so they take turns.
  const int turn = regulator->turn = (regulator->turn + 1) % CHAOS_VOICES;
  correct_energy(&bank->disturbers, turn, orbit_of(&bank->disturbers, turn, bank->steps, 1.0), 1.0,
                 CHAOS_VOICES / (CHAOS_VOICES + rates[turn % 2].correction_ticks));
}
