// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The generators' quality: what they add to the ideal wave, and how true their pitch and slope are.

#include "cycles.h"
#include "headlines.h"
#include "player.h"
#include "sections.h"
#include "verdicts.h"

enum {
  LOW_NOTE = 33,
  MIDDLE_NOTE = 84,
  HIGH_NOTE = 123,
  NOISE_SECONDS = 600,
  NOISE_SEGMENT = 1 << 16
};

static const double slope_by_chance_db = 0.15;
static const double other_rates[] = {44100, 96000, 192000};
static const int notes[] = {LOW_NOTE, 60, MIDDLE_NOTE, 108, HIGH_NOTE};

/// The worst over the notes. NaN is for what was not measured.
typedef struct {
  double stray_db;
  double middle_stray_db; ///< At the middle note alone.
  double harmonic_db;
  double cents;
} Faults;

/// The worst departure from the ideal series up to 18 kHz, in dB.
static double harmonic_error(Job job, const Spectrum* spectrum, double hz) {
  const int stride = job == JOB_SAW ? 1 : 2;
  const double decay = job == JOB_TRIANGLE ? 2.0 : 1.0;
  const double fundamental = spectrum_amplitude(spectrum, hz);
  double error = 0.0;
  for (int k = 1; k * hz <= 18000.0; k += stride) {
    error = worse(
        error, fabs(decibels(spectrum_amplitude(spectrum, k * hz) * pow(k, decay) / fundamental)));
  }
  return error;
}

static double cents_off(double hz, double wanted_hz) {
  return fabs(1200.0 * log2(hz / wanted_hz));
}

/// Everything is measured from the pitch that is played, so that a pitch error counts only once.
static Faults faults_at(Job job, const Candidate* candidate, double rate, int note) {
  POOL_SCOPE;
  const double asked = candidate->keys > 0 ? note_hz(note) : (double)(float)note_hz(note);
  const double wanted = candidate->fixed ? 1000.0 : asked;
  const Spectrum* const spectrum =
      player_spectrum(player_new(candidate, (Conditions){rate, USUAL_BLOCK, .note = note}));
  const double hz = spectrum_pitch(spectrum, 0.6 * wanted, 1.4 * wanted);
  const double stray =
      job == JOB_SINE ? spectrum_thd_n(spectrum, hz) : spectrum_aliasing(spectrum, hz);
  return (Faults){stray, note == MIDDLE_NOTE ? stray : (double)NAN,
                  job == JOB_SINE ? (double)NAN : harmonic_error(job, spectrum, hz),
                  cents_off(hz, wanted)};
}

static Faults worst_of(Faults a, Faults b) {
  return (Faults){worse(a.stray_db, b.stray_db), fmax(a.middle_stray_db, b.middle_stray_db),
                  worse(a.harmonic_db, b.harmonic_db), worse(a.cents, b.cents)};
}

static Faults faults_of(Job job, const Candidate* candidate, double rate) {
  Faults worst = faults_at(job, candidate, rate, MIDDLE_NOTE);
  for (size_t i = 0; i < COUNT_OF(notes) && !candidate->fixed; ++i) {
    if (notes[i] != MIDDLE_NOTE) {
      worst = worst_of(worst, faults_at(job, candidate, rate, notes[i]));
    }
  }
  return worst;
}

static void detect_tone(const Comparison* comparison, Faults worst) {
  const char* const name = comparison_name(comparison);
  for (size_t i = 0; i < COUNT_OF(other_rates); ++i) {
    worst = worst_of(worst, faults_of(comparison->job, &comparison->candidates[0], other_rates[i]));
  }
  if (comparison->job == JOB_SINE) {
    verdict_at_most(QUALITY_TARGET, label("%s: THD+N, dB", name), worst.stray_db, -143.0);
  } else {
    verdict_at_most(QUALITY_TARGET, label("%s: aliasing, dB", name), worst.stray_db, -130.0);
    verdict_at_most(QUALITY_TARGET, label("%s: harmonic error, dB", name), worst.harmonic_db, 0.05);
  }
  verdict_at_most(QUALITY_TARGET, label("%s: pitch error, cents", name), worst.cents, 1e-4);
}

static void measure_tones(Table* table, const Comparison* comparison) {
  const char* const name = comparison_name(comparison);
  Faults ours = {0};
  const char* best_peer = NULL;
  double best_db = HUGE_VAL;
  for (size_t index = 0; index < comparison_size(comparison); ++index) {
    const Candidate* const candidate = &comparison->candidates[index];
    if (candidate->fixed && candidate->naive) {
      continue; // Its pitch divides the rate, so its aliases hide on its harmonics
    }
    const Faults faults = faults_of(comparison->job, candidate, USUAL_RATE);
    ours = index == 0 ? faults : ours;
    if (index > 0 && !candidate->fixed && faults.stray_db < best_db) {
      best_peer = candidate->name;
      best_db = faults.stray_db;
    }
    table_add(table, candidate_label(comparison, index));
    table_figure(table, faults.middle_stray_db);
    table_figure(table, candidate->fixed ? (double)NAN : faults.stray_db);
    table_figure(table, faults.harmonic_db);
    table_add(table, faults.cents < 1e-6 ? label("< 1e-06") : figure(faults.cents));
    verdict_compare(label("%s: impurity at 1 kHz, dB", name), ours.middle_stray_db, candidate->name,
                    faults.middle_stray_db);
    verdict_compare(label("%s: harmonic error, dB", name), ours.harmonic_db, candidate->name,
                    faults.harmonic_db);
  }
  if (best_peer && comparison->target > 0.0) {
    headline_quality(label("%s: %s", name, comparison->job == JOB_SINE ? "THD+N" : "aliasing"),
                     ours.stray_db, best_peer, best_db);
  }
  detect_tone(comparison, ours);
}

static void add_measure(Table* table, const Comparison* comparison, const char* measure,
                        double (*meter)(const Comparison*, Player*), double bound) {
  const Label what = label("%s: %s", comparison_name(comparison), measure);
  double figures[MAX_CANDIDATES] = {0};
  size_t best = 0;
  for (size_t index = 0; index < comparison_size(comparison); ++index) {
    POOL_SCOPE;
    figures[index] =
        meter(comparison, player_new(&comparison->candidates[index], conditions_of(comparison)));
    best = index == 1 || figures[index] < figures[best] ? index : best;
  }
  table_add(table, what);
  table_figure(table, figures[0]);
  table_text(table, best > 0 ? comparison->candidates[best].name : "");
  table_figure(table, best > 0 ? figures[best] : (double)NAN);
  if (comparison->job == JOB_NOISE && comparison->slope < 0.0) {
    headline_quality(label("%s: slope error", comparison_name(comparison)), figures[0],
                     comparison->candidates[best].name, figures[best]);
  }
  const double min_told_apart = comparison->job == JOB_NOISE ? slope_by_chance_db : -HUGE_VAL;
  verdict_compare(what, figures[0], comparison->candidates[best].name,
                  fmax(figures[best], min_told_apart));
  if (!isnan(bound)) {
    verdict_at_most(QUALITY_TARGET, what, figures[0], bound);
  }
}

static double slope_error(const Comparison* comparison, Player* player) {
  const Sound sound = player_record(player, (size_t)NOISE_SECONDS * USUAL_RATE);
  Spectrum spectrum = spectrum_averaged(sound.left, sound.frames, USUAL_RATE, NOISE_SEGMENT);
  const double error = spectrum_slope_error(&spectrum, comparison->slope);
  spectrum_free(&spectrum);
  return error;
}

/// The power that lies over an octave from the tone, half way up a ten-second sweep.
static double stray_from_sweep(const Comparison* comparison, Player* player) {
  (void)comparison;
  enum { FRAMES = 8192 };
  player_play(player, 5 * USUAL_RATE / USUAL_BLOCK);
  const Spectrum* const spectrum =
      rig_spectrum(player_rig(player), player_record(player, FRAMES).left, FRAMES);
  const double hz = spectrum_pitch(spectrum, 100.0, 10000.0);
  const double stray = spectrum_band_power(spectrum, 20.0, hz / 2.0) +
                       spectrum_band_power(spectrum, 2.0 * hz, 20000.0);
  return decibels(sqrt(stray / spectrum_band_power(spectrum, 20.0, 20000.0)));
}

/// Of one voice, over a minute.
static double drone_pitch_error(const Comparison* comparison, Player* player) {
  rig_set(player_rig(player), "voices=1");
  player_play(player, USUAL_RATE / USUAL_BLOCK);
  const Sound sound = player_record(player, (size_t)60 * USUAL_RATE);
  return cents_off(cycles_of(sound.left, sound.frames, USUAL_RATE).hz,
                   note_hz(comparison->notes.usual));
}

static double left_ear_thd_n(const Comparison* comparison, Player* player) {
  (void)comparison;
  const Spectrum* const spectrum = player_spectrum(player);
  return spectrum_thd_n(spectrum, spectrum_pitch(spectrum, 20.0, 20000.0));
}

void section_purity(void) {
  Table* const tones = table_new(
      "Tones",
      "Impurity is the power from 20 Hz to 20 kHz that is not the wave's own: THD+N of a sine,\n"
      "aliasing of the others. The last three columns are the worst of five notes from 55 Hz\n"
      "to 10 kHz, at 48 kHz.",
      "<plugin|impurity at 1 kHz, dB|impurity, dB|harmonics off, dB|pitch off, cents");
  Table* const others =
      table_new("Other generators",
                "Slopes are by third octaves from 20 Hz to 20 kHz, over ten minutes.\n"
                "Chance alone gives about 0.15 dB.",
                "<measure|ours|<best peer|theirs");
  FOR_EACH_COMPARISON(comparison) {
    if (comparison->job <= JOB_TRIANGLE && comparison->candidates[0].keys <= 1) {
      measure_tones(tones, comparison);
    } else if (comparison->job == JOB_NOISE) {
      add_measure(others, comparison, "slope error, dB", slope_error, 0.3);
    } else if (comparison->job == JOB_BEAT) {
      add_measure(others, comparison, "THD+N, dB", left_ear_thd_n, -140.0);
    } else if (comparison->job == JOB_SWEEP) {
      add_measure(others, comparison, "power an octave off the tone, dB", stray_from_sweep,
                  (double)NAN);
    } else if (comparison->job == JOB_DRONE) {
      add_measure(others, comparison, "one voice's pitch error, cents", drone_pitch_error, 3.0);
    }
  }
  table_finish(tones);
  table_finish(others);
}
