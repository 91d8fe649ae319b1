// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tone specs: the one-word descriptions of a voice, such as 200+10/50.

#pragma once

#include "report.h"

enum {
  SBG_SLOTS = 16,
  SBG_WAVES = 100,
  SBG_MAX_FIGURE = 1000000, ///< For any number in a tone spec
};

typedef enum {
  SBG_EMPTY,
  SBG_BINAURAL,
  SBG_MONAURAL,
  SBG_ISOCHRONIC,
  SBG_WAVE,
  SBG_BELL,
  SBG_SPIN,
  SBG_PINK,
  SBG_WHITE,
  SBG_BROWN,
  SBG_MIX,
} SbgKind;

/// What a kind of voice has no use for is 0.
typedef struct {
  SbgKind kind;
  unsigned wave;  ///< The number of its table
  double carrier; ///< In Hz; for a spin, the width in microseconds
  double beat_hz; ///< Left less right; or the rate of a pulse or a spin
  double level;   ///< The peak in each ear, where 1 is full scale
} SbgVoice;

typedef struct {
  SbgVoice voices[SBG_SLOTS];
} SbgToneSet;

/// Whether `word` is meant as a tone spec, even a faulty one.
bool sbg_voice_is_meant(const char* word);

bool sbg_voice_parse(const char* word, SbgVoice* voice, const SbgReport* report);

/// Whether one voice can become the other with no new start.
static inline bool sbg_voices_match(const SbgVoice* a, const SbgVoice* b) {
  return a->kind == b->kind && a->wave == b->wave;
}
