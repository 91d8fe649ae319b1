// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bare recurrence, with no lock, leash or resampler; and the drive that follows it.

#include "check.h"
#include "cycles.h"
#include "dsp/chaos/bank.h"
#include "dsp/chaos/drive.h"
#include "levels.h"
#include "pool.h"
#include "signals.h"
#include "spectrum.h"

enum { SECOND = 96000, STEPS = 4 * SECOND };

typedef struct {
  double force;
  double asymmetry;
  double disturbers_force;
  double hz;
  double top;
  double spread_percent;
  double spread_rounding;
} Row;

static const Row table[] = {
    {25e-6, 2, 20e-6, 99, 0.51, 0.7, 0.05},
    {15e-6, 1.5, 5e-6, 62, 0.67, 0.3, 0.05},
    {7e-6, 1.5, 10e-6, 33, 0.67, 2, 0.5},
};

/// Every lane runs the row, and all must agree.
static const float* run_bank(const Row* row) {
  ChaosBank bank = {.steps = 1};
  ChaosAim aim = {.coupling = 1e-5 / sqrt(row->force), .asymmetry = row->asymmetry, .steps = 1};
  for (int i = 0; i < CHAOS_VOICES; ++i) {
    bank.voices.v[i] = bank.disturbers.v[i] = 0.1;
    bank.voices.g[i] = bank.disturbers.g[i] = 1;
    bank.voices.pace[i] = aim.voice_pace[i] = sqrt(row->force);
    bank.disturbers.pace[i] = aim.disturber_pace[i] = sqrt(row->disturbers_force);
    bank.asymmetry[i] = row->asymmetry;
  }
  float* const out = pool_array(STEPS, sizeof(float));
  for (size_t first = 0; first < STEPS; first += CHAOS_TICK) {
    ChaosSamples samples;
    ON_PATH(cpu_best_path(), chaos_bank_run)(&bank, &aim, &samples);
    for (size_t i = 0; i < CHAOS_TICK; ++i) {
      out[first + i] = samples.rows[i][0];
      assert_at_most(largest_difference(samples.rows[i] + 1, samples.rows[i], CHAOS_VOICES - 1), 0);
    }
  }
  return out;
}

TEST(the_recurrence_gives_the_known_pitches_ranges_and_spreads) {
  for (const Row* row = table; row < table + COUNT_OF(table); ++row) {
    const float* const late = run_bank(row) + STEPS / 2;
    float lowest = 0;
    float highest = 0;
    for (size_t i = 0; i < STEPS / 2; ++i) {
      lowest = fminf(lowest, late[i]);
      highest = fmaxf(highest, late[i]);
    }
    const Cycles cycles = cycles_of(late, STEPS / 2, SECOND);
    check_case("a force of %g", row->force);
    assert_near(cycles.hz, row->hz, 0.5);
    assert_near(lowest, -1, 0.005);
    assert_near(highest, row->top, 0.005);
    assert_near(100 * cycles.spread, row->spread_percent, row->spread_rounding);
  }
}

typedef struct {
  double x, v, g, p;
} Swing;

static double step(Swing* s, double force, double asymmetry, double disturbance) {
  s->v += s->x > 0 ? -force * asymmetry : force;
  s->x = s->x + disturbance + s->v;
  const double output = s->x * s->g;
  if (fabs(output) > 1) {
    s->x = s->p;
    s->g *= 0.9999;
  } else if (s->p > 0 && s->x <= 0) {
    s->g /= 0.9999;
  }
  s->p = s->x;
  return output;
}

TEST(the_bank_follows_the_plain_recurrence_step_for_step) {
  for (const Row* row = table; row < table + COUNT_OF(table); ++row) {
    const float* const out = run_bank(row);
    Swing voice = {.v = 0.1, .g = 1};
    Swing disturber = voice;
    double disturbance = 0;
    for (size_t i = 0; i < SECOND; ++i) {
      assert_near(out[i], step(&voice, row->force, row->asymmetry, disturbance), 1e-6);
      disturbance = 1e-5 * step(&disturber, row->disturbers_force, 1, 0);
    }
  }
}

static double aliasing_db(const float* samples, size_t frames, double hz) {
  Spectrum spectrum = spectrum_of(samples, frames, SECOND);
  const double aliasing = spectrum_aliasing(&spectrum, hz);
  spectrum_free(&spectrum);
  return aliasing;
}

TEST(the_drive_follows_its_curve_with_less_aliasing_than_the_curve_alone) {
  enum { FRAMES = 1 << 14 };
  const Ramp steepness = ramp_at(6);
  FOR_EACH(hz, 5, 1999, 4567) {
    const Sound plain = signal_sine(FRAMES, 1, hz / SECOND, 0);
    float* const driven = pool_array(FRAMES, sizeof(float));
    Drive drive = {0};
    for (size_t i = 0; i < FRAMES; i += CHUNK) {
      ON_PATH(cpu_best_path(), drive_run)(&drive, &steepness, plain.left + i, driven + i, CHUNK);
    }
    for (size_t i = 0; i < FRAMES; ++i) {
      plain.left[i] *= sqrtf(37 / (1 + 36 * plain.left[i] * plain.left[i]));
    }
    if (hz < 20) {
      assert_at_most(largest_difference(driven, plain.left, FRAMES), 0.002);
    } else {
      assert_at_most(aliasing_db(driven, FRAMES, hz), aliasing_db(plain.left, FRAMES, hz) - 10);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_recurrence_gives_the_known_pitches_ranges_and_spreads),
      POOLED(the_bank_follows_the_plain_recurrence_step_for_step),
      POOLED(the_drive_follows_its_curve_with_less_aliasing_than_the_curve_alone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
