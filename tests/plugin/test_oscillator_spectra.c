// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The four oscillators at rest, against their Fourier series.

#include "rig.h"

typedef struct {
  const char* name;
  const char* shape; ///< The symbol of its width or skew; or else of a control that does no harm
  double (*harmonic)(double k, double shape);
} Wave;

static double saw_harmonic(double k, double shape) {
  (void)shape;
  return 2.0 / (M_PI * k);
}

static double square_harmonic(double k, double width) {
  return 4.0 * fabs(sin(M_PI * k * width)) / (M_PI * k);
}

static double triangle_harmonic(double k, double skew) {
  return 2.0 * fabs(sin(M_PI * k * skew)) / (M_PI * M_PI * k * k * skew * (1.0 - skew));
}

static const Wave saw = {"saw", "glide", saw_harmonic};
static const Wave square = {"square", "width", square_harmonic};
static const Wave triangle = {"triangle", "skew", triangle_harmonic};

typedef struct {
  double rate;
  double hz;
  double shape;
} Note;

enum { NOTES_A_RATE = 40, SHAPES = 8 };

/// Fills `note` from a fixed list. At each rate it has notes in every octave of the audible band,
/// as many again over the top five, and at last its very ends.
static bool note_at(size_t index, Note* note) {
  static const double rates[] = {44100, 48000, 88200, 96000, 192000, 8000, 22050};
  static const double shapes[SHAPES] = {0.5, 0.01, 0.5, 0.99, 0.5, 0.25, 0.5, 0.87};
  if (index >= COUNT_OF(rates) * NOTES_A_RATE) {
    return false;
  }
  const double rate = rates[index / NOTES_A_RATE];
  const double top = rate < 44100 ? 0.44 * rate : 19950.0;
  const size_t position = index % NOTES_A_RATE;
  Dice dice = {index};
  const double jitter = dice_between(&dice, 0.0, 1.0);
  double hz = position == NOTES_A_RATE - 1 ? top : 27.5;
  if (position < 12) {
    hz = 27.5 * pow(top / 27.5, ((double)position + jitter) / 12.0);
  } else if (position < NOTES_A_RATE - 2) {
    hz = top / pow(32.0, ((double)position - 12.0 + jitter) / (NOTES_A_RATE - 14));
  }
  *note = (Note){rate, (double)(float)hz, shapes[dice_below(&dice, SHAPES)]};
  return true;
}

static const Spectrum* spectrum_at(const char* name, const char* shape, Note note) {
  return rig_analyse(
      rig_new(name, note.rate, "level=0 freq=%.9g %s=%g", note.hz, shape, note.shape), note.hz);
}

static double cents_off(const Spectrum* spectrum, double hz) {
  return 1200.0 * log2(spectrum_pitch(spectrum, 0.95 * hz, 1.05 * hz) / hz);
}

TEST(sine_thd_n_is_under_143_db_and_its_pitch_and_level_are_exact) {
  Note note;
  for (size_t i = 0; note_at(i, &note); ++i) {
    POOL_SCOPE;
    const Spectrum* const spectrum = spectrum_at("sine", "glide", note);
    assert_at_most(spectrum_thd_n(spectrum, note.hz), -143);
    assert_near(cents_off(spectrum, note.hz), 0, 1e-4);
    assert_near(decibels(spectrum_amplitude(spectrum, note.hz)), 0, 1e-4);
  }
}

/// Harmonics hold to 18 kHz, or to the same share of a rate below 44.1 kHz.
static double harmonic_error_db(const Wave* wave, const Spectrum* spectrum, Note note) {
  const double top = fmin(18000.0, 0.4 * note.rate);
  double error = 0.0;
  for (int k = 1; k * note.hz <= top; ++k) {
    const double measured = spectrum_amplitude(spectrum, k * note.hz);
    const double ideal = wave->harmonic(k, (double)(float)note.shape);
    if (ideal > 1e-6) {
      error = worse(error, fabs(decibels(measured / ideal)));
    } else {
      assert_at_most(measured, 2e-6);
    }
  }
  return error;
}

static void expect_its_series_and_nothing_else(const Wave* wave) {
  Note note;
  for (size_t i = 0; note_at(i, &note); ++i) {
    POOL_SCOPE;
    const Spectrum* const spectrum = spectrum_at(wave->name, wave->shape, note);
    assert_at_most(spectrum_aliasing(spectrum, note.hz), -130);
    assert_at_most(harmonic_error_db(wave, spectrum, note), 0.05);
    assert_near(cents_off(spectrum, note.hz), 0, 1e-4);
    assert_at_most(decibels(spectrum_amplitude(spectrum, 0.0)), -120);
  }
}

TEST(saw_aliasing_is_under_130_db_with_true_harmonics_and_no_dc) {
  expect_its_series_and_nothing_else(&saw);
}

TEST(square_aliasing_is_under_130_db_with_true_harmonics_and_no_dc) {
  expect_its_series_and_nothing_else(&square);
}

TEST(triangle_aliasing_is_under_130_db_with_true_harmonics_and_no_dc) {
  expect_its_series_and_nothing_else(&triangle);
}

/// Edges then land exactly on samples, and what folds hides on the harmonics.
TEST(harmonics_hold_where_the_cycle_is_a_whole_number_of_frames) {
  const Wave* const waves[] = {&saw, &square, &triangle};
  for (size_t i = 0; i < COUNT_OF(waves); ++i) {
    FOR_EACH(hz, 20, 375, 1000, 1500, 3000, 6000, 8000, 12000, 16000) {
      FOR_EACH(shape, 0.5, 0.25, 0.01) {
        POOL_SCOPE;
        const Note note = {48000, hz, shape};
        const Spectrum* const spectrum = spectrum_at(waves[i]->name, waves[i]->shape, note);
        assert_at_most(harmonic_error_db(waves[i], spectrum, note), 0.05);
        assert_at_most(decibels(spectrum_amplitude(spectrum, 0.0)), -120);
      }
    }
  }
}

TEST(a_pitch_that_the_rate_cannot_carry_does_not_fold) {
  const char* const names[] = {"sine", "square", "saw", "triangle"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    FOR_EACH(rate, 8000, 22050) {
      FOR_EACH(hz, 0.47 * rate, 0.5 * rate, 0.56 * rate, 0.9 * rate, rate, 2 * rate, 20000) {
        POOL_SCOPE;
        Rig* const from_the_start = rig_new(names[i], rate, "level=0 freq=%g", hz);
        Rig* const moved = rig_new(names[i], rate, "level=0");
        rig_set_at(moved, 100, "freq", hz);
        assert_at_most(sound_peak(rig_record(moved, 2000)), 1.5);
        check_case("%s at %g Hz: freq=%g", names[i], rate, hz);
        assert_at_most(spectrum_band_power(rig_analyse(from_the_start, hz), 0, 0.45 * rate), 1e-13);
        assert_at_most(spectrum_band_power(rig_analyse(moved, hz), 0, 0.45 * rate), 1e-13);
      }
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(sine_thd_n_is_under_143_db_and_its_pitch_and_level_are_exact),
      POOLED(saw_aliasing_is_under_130_db_with_true_harmonics_and_no_dc),
      POOLED(square_aliasing_is_under_130_db_with_true_harmonics_and_no_dc),
      POOLED(triangle_aliasing_is_under_130_db_with_true_harmonics_and_no_dc),
      POOLED(harmonics_hold_where_the_cycle_is_a_whole_number_of_frames),
      POOLED(a_pitch_that_the_rate_cannot_carry_does_not_fold),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
