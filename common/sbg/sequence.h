// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sequence as it was read: tone sets, the ring of time lines, and the options.

#pragma once

#include "clock.h"
#include "voice.h"
#include "wave.h"

enum {
  SBG_MAX_TONE_SETS = 20000,
  SBG_MAX_CUES = 100000,
  SBG_MAX_GAIN_POINTS = 16,
  SBG_MIN_RATE = 8000,
  SBG_MAX_RATE = 384000,
  SBG_NO_TIME = -1,
};

/// How a tone set comes in or goes out. Where the two sides differ, the lower one rules.
typedef enum { SBG_THROUGH_SILENCE, SBG_KEEP_PITCH, SBG_SLIDE } SbgFade;

/// A time line, with its blocks expanded. Its times count from the first cue.
typedef struct {
  int64_t time_ms;
  int64_t hold_from_ms;  ///< The transition into it ends here
  int64_t hold_until_ms; ///< The transition out of it starts here
  size_t tone_set;
  SbgFade in;
  SbgFade out;
  bool slides; ///< It ends with `->`
} SbgCue;

typedef struct {
  double hz;
  double gain;
} SbgGainPoint;

typedef struct {
  bool from_first;   ///< -S
  bool until_last;   ///< -E
  bool wav;          ///< -W
  int64_t start_ms;  ///< -T, or SBG_NO_TIME
  int64_t length_ms; ///< -L, or 0
  int64_t fade_ms;   ///< -F
  int64_t speed;     ///< -q
  int64_t rate;      ///< -r, or 0
  int64_t bits;      ///< -b, or 0
  int64_t volume;    ///< -V, in percent
  Wave shape;        ///< -w

  SbgGainPoint gains[SBG_MAX_GAIN_POINTS]; ///< -c, in rising order of frequency
  size_t gain_count;
} SbgOptions;

typedef struct {
  SbgOptions options;
  SbgToneSet* tone_sets;
  size_t tone_set_count;
  SbgCue* cues;
  size_t cue_count;
  SbgWave* waves[SBG_WAVES];
  int64_t first_ms;  ///< The time of day of the first cue
  unsigned kinds;    ///< A bit for each SbgKind that a tone set holds
  size_t slot_count; ///< The slots from here on are always empty
} SbgSequence;

void sbg_sequence_init(SbgSequence* sequence);
void sbg_sequence_free(SbgSequence* sequence);

/// Adds a copy of `tone_set` at the end. An effect on the input needs a mix/ beside it.
bool sbg_sequence_add_tone_set(SbgSequence* sequence, const SbgToneSet* tone_set,
                               const SbgReport* report);

/// Adds `cue`, whose time is a time of day, at the first such moment from the last cue on.
bool sbg_sequence_add_cue(SbgSequence* sequence, SbgCue cue, const SbgReport* report);

static inline bool sbg_sequence_has(const SbgSequence* sequence, SbgKind kind) {
  return sbg_kind_in(kind, sequence->kinds);
}

/// The gain that -c gives to a binaural tone at `hz`. Real-time safe.
double sbg_sequence_gain(const SbgSequence* sequence, double hz);

/// The time of day at which to start: that of -T, or with -S of the first cue, or `default_ms`.
int64_t sbg_sequence_start_ms(const SbgSequence* sequence, int64_t default_ms);

/// Whether its last cue has no voice.
bool sbg_sequence_ends_silent(const SbgSequence* sequence);

/// Seconds of sound from `start_ms` to the last cue.
double sbg_sequence_span_s(const SbgSequence* sequence, int64_t start_ms);

/// Seconds of sound from `start_ms` that the options ask for, or 0 if they set no end.
double sbg_sequence_length_s(const SbgSequence* sequence, int64_t start_ms);
