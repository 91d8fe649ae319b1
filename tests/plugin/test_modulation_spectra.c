// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Modulated waves against mathematics: their aliasing, and their partials.

#include "rig.h"
#include "signals.h"

#include <complex.h>
#include <string.h>

enum { PITCH = 1, FM, WIDTH, SYNC };
enum { DELAY = 88, SETTLING = 1024 };

typedef struct {
  const char* wave;
  int modulation;
  double ratio; ///< Of the wave's frequency to the modulator's
  double depth;
  double bound_db;
} Case;

static const Case cases[] = {
    {"saw", FM, 2, 1.5, -120},       {"square", FM, 2, 1.5, -120},
    {"sine", FM, 2, 1.5, -120},      {"triangle", FM, 2, 1.5, -110},
    {"square", WIDTH, 2, 0.6, -120}, {"saw", SYNC, 2.37, 1, -120},
    {"square", SYNC, 2.37, 1, -120}, {"triangle", SYNC, 2.37, 1, -120},
    {"sine", SYNC, 2.37, 1, -120},   {"saw", SYNC, 1.01, 1, -120},
};

/// The nearest that a control can hold exactly, even when multiplied by a whole ratio.
static double exact_hz(double hz) {
  return round(hz * 64.0) / 64.0;
}

static Rig* rig_of(const Case* test, double rate, double hz, double degrees) {
  return rig_new(test->wave, rate, "level=0 freq=%.9g modulation=%d depth=%.9g phase=%.9g",
                 test->ratio * hz, test->modulation, test->depth, degrees);
}

static double aliasing_of(const Case* test, double rate, double hz, double degrees) {
  POOL_SCOPE;
  const size_t frames = (size_t)exp2(ceil(log2(100.0 * rate / fmin(hz, 500.0))));
  Rig* const rig = rig_of(test, rate, hz, degrees);
  const Sound out = rig_process(rig, signal_sine(SETTLING + frames, 1.0, hz / rate, 0.0));
  return spectrum_aliasing(rig_spectrum(rig, out.left + SETTLING, frames), hz);
}

TEST(aliasing_is_low_at_any_note_and_rate) {
  for (const Case* test = cases; test < cases + COUNT_OF(cases); ++test) {
    FOR_EACH(rate, 44100, 48000, 96000) {
      FOR_EACH(hz, 55.3, 261.63, 1046.5, 2793.8, 4186) {
        assert_at_most(aliasing_of(test, rate, exact_hz(hz), 0), test->bound_db);
      }
    }
  }
}

/// As the phase goes round, some turn falls just past an edge, and passes it twice in a frame.
/// The phase is then so slow that the rounding of the input moves the edge, and that sets the
/// bound.
TEST(aliasing_is_low_where_the_phase_turns_round_at_an_edge) {
  const Case test = {"saw", FM, 1, 3, -105};
  for (int step = 0; step < 360; ++step) {
    assert_at_most(aliasing_of(&test, 48000, 2093, step), test.bound_db);
  }
}

TEST(aliasing_is_low_for_a_width_that_passes_0_and_for_a_skew) {
  const Case tests[] = {{"square", WIDTH, 1, 1.7, -105}, {"triangle", WIDTH, 2, 0.6, -90}};
  for (const Case* test = tests; test < tests + COUNT_OF(tests); ++test) {
    FOR_EACH(hz, 55.3, 261.63, 1046.5) {
      assert_at_most(aliasing_of(test, 44100, exact_hz(hz), 0), test->bound_db);
    }
  }
}

// The reference is the sharp wave over one cycle of the modulator, as a Fourier series. Its phase
// is summed at POINTS points, which is some thousand times the rate, and each jump is placed
// exactly.

enum { POINTS = 1 << 17 };

/// The mean of the wave while its phase goes from `from` to `to`.
static double mean_of_wave(const char* wave, double from, double to) {
  const double middle = 0.5 * (from + to);
  if (strcmp(wave, "sine") == 0) {
    return sin(2.0 * M_PI * middle);
  }
  if (strcmp(wave, "triangle") == 0) {
    return 1.0 - 4.0 * fabs(remainder(middle - 0.25, 1.0));
  }
  const double a = remainder(from, 1.0);
  const double b = remainder(to, 1.0);
  return (strcmp(wave, "saw") == 0 ? b * b - a * a : fabs(b) - fabs(a)) / (to - from);
}

static double speed_at(const Case* test, double cycle) {
  const double x = test->depth * sin(2.0 * M_PI * cycle);
  return test->modulation == PITCH ? exp2(x) : test->modulation == FM ? 1.0 + x : 1.0;
}

/// From `phase` at the modulator's rise. Index k is partial k.
static double complex* ideal_partials(const Case* test, double phase, size_t count) {
  double complex* const partials = pool_array(count, sizeof(double complex));
  for (size_t point = 0; point < POINTS; ++point) {
    const double cycle = ((double)point + 0.5) / POINTS;
    const double next = phase + test->ratio * speed_at(test, cycle) / POINTS;
    const double complex turn = cexp(-2.0 * M_PI * (double complex)I * cycle);
    double complex term = 2.0 * mean_of_wave(test->wave, phase, next) / POINTS;
    for (size_t k = 0; k < count; ++k) {
      partials[k] += term;
      term *= turn;
    }
    phase = next;
  }
  return partials;
}

/// The power of what differs from the reference up to 16 kHz, in dB of the reference's. The
/// modulator has 7 cycles in 1280 frames, or 27, so that no alias falls on a partial.
static double error_db(const Case* asked, double hz) {
  POOL_SCOPE;
  Case held = *asked;
  held.ratio = (double)(float)(asked->ratio * hz) / hz;
  const Case* const test = &held;
  enum { RATE = 48000, FRAMES = 1280, FIRST = DELAY + FRAMES };
  Rig* const rig = rig_of(test, RATE, hz, 0);
  // The modulator swells smoothly, so that its start adds nothing unknown to the phase.
  const Sound in = signal_sine(FIRST + FRAMES, 1.0, hz / RATE, 0.0);
  double phase = test->ratio * hz / RATE * DELAY;
  for (size_t point = 0; point < (size_t)64 * FRAMES; ++point) {
    const double frame = ((double)point + 0.5) / 64.0;
    Case swelling = *test;
    swelling.depth *= 0.5 + 0.5 * erf((frame - 0.5 * FRAMES) / 100.0);
    phase += test->ratio * hz / RATE * speed_at(&swelling, frame * hz / RATE) / 64.0;
  }
  for (size_t i = 0; i < FRAMES; ++i) {
    in.left[i] = in.right[i] *= (float)(0.5 + 0.5 * erf(((double)i - 0.5 * FRAMES) / 100.0));
  }
  const Sound out = rig_process(rig, in);

  const size_t cycles = (size_t)lround(hz * FRAMES / RATE);
  const size_t bins = (size_t)16000 * FRAMES / RATE;
  const double complex* const ideal =
      ideal_partials(test, test->modulation == SYNC ? 0.0 : phase, bins / cycles + 1);
  double error = 0.0;
  double whole = 0.0;
  for (size_t bin = 1; bin <= bins; ++bin) {
    double complex found = 0.0;
    for (size_t i = 0; i < FRAMES; ++i) {
      found += (double)out.left[FIRST + i] *
               cexp(-2.0 * M_PI * (double complex)I * (double)(bin * i) / FRAMES);
    }
    const double complex wanted = bin % cycles == 0 ? ideal[bin / cycles] : 0.0;
    error += pow(cabs(2.0 * found / FRAMES - wanted), 2.0);
    whole += pow(cabs(wanted), 2.0);
  }
  return 10.0 * log10(error / whole);
}

TEST(each_modulation_gives_the_ideal_wave_88_frames_late) {
  static const char* const waves[] = {"sine", "square", "saw", "triangle"};
  // The mean of 2^sin is this, so that the wave repeats with the modulator.
  double mean_speed = 0.0;
  for (int k = 0; k < 64; ++k) {
    mean_speed += exp2(sin(2.0 * M_PI * k / 64.0)) / 64.0;
  }
  for (size_t wave = 0; wave < COUNT_OF(waves); ++wave) {
    const Case tests[] = {{waves[wave], PITCH, 2.0 / mean_speed, 1, -90},
                          {waves[wave], FM, 2, 1.5, -110},
                          {waves[wave], SYNC, 2.37, 1, -120}};
    for (const Case* test = tests; test < tests + COUNT_OF(tests); ++test) {
      FOR_EACH(hz, 262.5, 1012.5) {
        assert_at_most(error_db(test, hz), test->bound_db);
      }
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(aliasing_is_low_at_any_note_and_rate),
      POOLED(aliasing_is_low_where_the_phase_turns_round_at_an_edge),
      POOLED(aliasing_is_low_for_a_width_that_passes_0_and_for_a_skew),
      POOLED(each_modulation_gives_the_ideal_wave_88_frames_late),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
