// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiters' quality: how they hold a ceiling of -1 dB, what they do to bass, and how loud they
// are.

#include "limiting.h"
#include "headlines.h"
#include "limiter_trial.h"
#include "sections.h"
#include "verdicts.h"

#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TRIAL_FRAMES = 1 << 16, BAND_LIMITED_COUNT = 4 };

typedef enum {
  SAMPLE_OVER,
  MUSIC_OVER,
  BAND_OVER,
  NOISE_OVER,
  THD_47,
  THD_25,
  QUIETNESS,
  LATENCY,
  MEASURE_COUNT
} Measure;

static const struct {
  const char* name;
  double bound;
  const char* headline;
} measures[MEASURE_COUNT] = {
    {"sample peak over the ceiling, dB", .bound = 0.0},
    {"true peak over it, music, dB", 0.02, "true peak over the ceiling, on music"},
    {"true peak over it, signals to 20 kHz, dB", 0.05, "the same on signals to 20 kHz"},
    {"true peak over it, full-band noise, dB", .bound = 0.2},
    {"THD+N of 47 Hz, dB", -100.0, "THD+N of 47 Hz at +6 dBFS"},
    {"THD+N of 25 Hz, dB", .bound = -80.0},
    {.name = "music's RMS, dB under full scale"},
    {.name = "latency as set, frames"},
};

typedef struct {
  Sound music;
  Sound noise;
  Sound band_limited[BAND_LIMITED_COUNT];
} Programme;

Sound read_song(const char* title, int start_seconds, size_t frames) {
  const Label path = label("/usr/share/games/frozen-bubble/snd/%s.ogg", title);
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path.text, SFM_READ, &info);
  if (!file || info.channels != 2 || info.samplerate != MUSIC_RATE) {
    fprintf(stderr, "bench: cannot read %s; scripts/bench installs it\n", path.text);
    exit(STATUS_FAILURE);
  }
  const Sound music = sound_silence(frames);
  sf_seek(file, (sf_count_t)start_seconds * MUSIC_RATE, SEEK_SET);
  float frame[2];
  for (size_t i = 0; i < music.frames && sf_readf_float(file, frame, 1) == 1; ++i) {
    music.left[i] = frame[0];
    music.right[i] = frame[1];
  }
  sf_close(file);
  return music;
}

static Sound clicks(void) {
  const Sound sound = sound_silence(TRIAL_FRAMES);
  Dice dice = {1};
  for (int click = 0; click < 40; ++click) {
    const size_t at = dice_below(&dice, TRIAL_FRAMES);
    sound.left[at] = sound.right[at] = (float)dice_between(&dice, -8.0, 8.0);
  }
  return sound;
}

static Sound bursts(void) {
  const Sound sound = signal_sine(TRIAL_FRAMES, 8.0, 3001.0 / USUAL_RATE, 0.0);
  for (size_t start = 0; start < TRIAL_FRAMES; start += 8192) {
    sound_scale(sound_part(sound, start, 7500), 0.0);
  }
  return sound;
}

static Programme make_programme(void) {
  const Sound music = sound_scale(read_song("introzik", 60, (size_t)10 * MUSIC_RATE), 4.0);
  Programme programme = {signal_fade(music, TAIL_FRAMES),
                         signal_fade(signal_noise(TRIAL_FRAMES, 1.0, 1), TAIL_FRAMES),
                         {signal_noise(TRIAL_FRAMES, 1.0, 2),
                          signal_sine(TRIAL_FRAMES, 4.0, 0.25, 0.125), clicks(), bursts()}};
  for (size_t i = 0; i < BAND_LIMITED_COUNT; ++i) {
    signal_fade(signal_band_limit(programme.band_limited[i], USUAL_RATE), TAIL_FRAMES);
  }
  return programme;
}

Sound through(const Candidate* candidate, double rate, Sound in) {
  Player* const player = player_new(candidate, (Conditions){rate, .block = USUAL_BLOCK});
  player_play(player, (size_t)rate / USUAL_BLOCK);
  in.frames -= in.frames % USUAL_BLOCK;
  player_feed(player, in);
  return player_record(player, in.frames);
}

static double true_over_db(Sound out, double* sample_over) {
  *sample_over = worse(*sample_over, sample_over_db(out));
  return true_peak_db(out) - DEFAULT_CEILING_DB;
}

static double bass_thd_n(const Candidate* candidate, double hz) {
  enum { FRAMES = 1 << 17 };
  const Sound out =
      through(candidate, USUAL_RATE, signal_sine((size_t)2 * FRAMES, 2.0, hz / USUAL_RATE, 0.0));
  Spectrum spectrum = spectrum_of(out.left + FRAMES, FRAMES, USUAL_RATE);
  const double thd_n = spectrum_thd_n(&spectrum, hz);
  spectrum_free(&spectrum);
  return thd_n;
}

/// Measured with a quiet impulse, since not every peer reports it.
static double latency_of(const Candidate* candidate) {
  const Sound impulse = sound_silence(TAIL_FRAMES);
  impulse.left[0] = 0.1f;
  const Sound out = through(candidate, USUAL_RATE, impulse);
  size_t peak = 0;
  for (size_t i = 0; i < out.frames; ++i) {
    peak = fabsf(out.left[i]) > fabsf(out.left[peak]) ? i : peak;
  }
  return (double)peak;
}

static void measure(double figures[MEASURE_COUNT], const Candidate* candidate,
                    const Programme* programme) {
  POOL_SCOPE;
  double* const sample_over = &figures[SAMPLE_OVER];
  *sample_over = figures[BAND_OVER] = -HUGE_VAL;
  const Sound music = through(candidate, MUSIC_RATE, programme->music);
  figures[MUSIC_OVER] = true_over_db(music, sample_over);
  figures[NOISE_OVER] = true_over_db(through(candidate, USUAL_RATE, programme->noise), sample_over);
  for (size_t i = 0; i < BAND_LIMITED_COUNT; ++i) {
    const Sound out = through(candidate, USUAL_RATE, programme->band_limited[i]);
    figures[BAND_OVER] = worse(figures[BAND_OVER], true_over_db(out, sample_over));
  }
  figures[THD_47] = bass_thd_n(candidate, 47.0);
  figures[THD_25] = bass_thd_n(candidate, 25.0);
  figures[QUIETNESS] = -decibels(rms(music.left, music.frames));
  figures[LATENCY] = latency_of(candidate);
}

static void add_row(Table* table, Label name, const double figures[MEASURE_COUNT]) {
  table_add(table, name);
  for (Measure which = 0; which < MEASURE_COUNT; ++which) {
    const int decimals = which < THD_47 ? 3 : 2 * (which == QUIETNESS);
    const double unit = pow(10.0, -decimals);
    table_add(table, label("%.*f", decimals, round(figures[which] / unit) * unit + 0.0)); // No "-0"
  }
}

/// Sets ours against the peer with the lowest figure. Staying under the ceiling wins nothing.
static void compare(const Comparison* comparison, double figures[MAX_CANDIDATES][MEASURE_COUNT],
                    Measure which) {
  size_t best = 1;
  for (size_t index = 2; index < comparison_size(comparison); ++index) {
    best = figures[index][which] < figures[best][which] ? index : best;
  }
  const double theirs = which < THD_47 ? fmax(figures[best][which], 0.0) : figures[best][which];
  verdict_compare(label("%s: %s", comparison_name(comparison), measures[which].name),
                  figures[0][which], comparison->candidates[best].name, theirs);
  if (comparison == comparison_of("limiter") && measures[which].headline) {
    headline_quality(label("limiter: %s", measures[which].headline), figures[0][which],
                     comparison->candidates[best].name, theirs);
  }
}

static void evaluate(const Comparison* comparison, double figures[MAX_CANDIDATES][MEASURE_COUNT]) {
  const char* const name = comparison_name(comparison);
  const bool holds_true_peaks = !strstr(comparison->candidates[0].settings, "true_peak=0");
  for (Measure which = 0; which < MEASURE_COUNT; ++which) {
    if (holds_true_peaks || which == SAMPLE_OVER || which >= THD_47) {
      compare(comparison, figures, which);
      if (which < QUIETNESS) {
        verdict_at_most(QUALITY_TARGET, label("%s: %s", name, measures[which].name),
                        figures[0][which], measures[which].bound);
      }
    }
  }
  verdict_at_most(QUALITY_TARGET, label("%s: music's RMS under x42 dpl's, dB", name),
                  figures[0][QUIETNESS] - figures[1][QUIETNESS], 0.1);

  Candidate quickest = comparison->candidates[0];
  if (strcmp(quickest.plugin, "mastering") == 0) {
    verdict_at_most(QUALITY_TARGET, label("%s: latency, ms", name),
                    1000.0 * figures[0][LATENCY] / USUAL_RATE, 30.0);
    return;
  }
  const Label settings = label("%s lookahead=0.25", quickest.settings);
  quickest.settings = settings.text;
  verdict_at_most(QUALITY_TARGET, label("%s: least latency, frames", name), latency_of(&quickest),
                  64.0);
}

void section_limiting(void) {
  Table* const table = table_new(
      "Limiters",
      "In dB: the sample peak over the ceiling; the true peak over it on music, on signals up to\n"
      "20 kHz and on full-band noise; THD+N of bass at +6 dBFS; and the music's RMS under full\n"
      "scale. Latency is in frames.",
      "<plugin|sample|music|to 20 kHz|noise|47 Hz|25 Hz|RMS|latency");
  const Programme programme = make_programme();
  FOR_EACH_COMPARISON(comparison) {
    if (comparison->job == JOB_LIMIT) {
      double figures[MAX_CANDIDATES][MEASURE_COUNT] = {0};
      for (size_t index = 0; index < comparison_size(comparison); ++index) {
        measure(figures[index], &comparison->candidates[index], &programme);
        add_row(table, candidate_label(comparison, index), figures[index]);
      }
      evaluate(comparison, figures);
    }
  }
  table_finish(table);
}
