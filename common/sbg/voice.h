// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tone specs: the one-word descriptions of a voice, such as 200+10/50.

#pragma once

#include "dsp/tone/waveform.h"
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
  SBG_BROWN_SPIN,
  SBG_WHITE_SPIN,
  SBG_PINK,
  SBG_WHITE,
  SBG_BROWN,
  SBG_MIX,
  SBG_MIX_SPIN,
  SBG_MIX_PULSE,
} SbgKind;

/// Sets of kinds, with a bit for each.
enum {
  SBG_ALL_KINDS = (1U << (SBG_MIX_PULSE + 1)) - 1,
  SBG_TONES = 1U << SBG_BINAURAL | 1U << SBG_MONAURAL | 1U << SBG_ISOCHRONIC | 1U << SBG_WAVE,
  SBG_SPINS = 1U << SBG_SPIN | 1U << SBG_BROWN_SPIN | 1U << SBG_WHITE_SPIN,
  SBG_MIX_EFFECTS = 1U << SBG_MIX_SPIN | 1U << SBG_MIX_PULSE,
  SBG_INPUT_KINDS = 1U << SBG_MIX | SBG_MIX_EFFECTS,
  SBG_OWN_KINDS = SBG_ALL_KINDS & ~SBG_INPUT_KINDS,
};

static inline bool sbg_kind_in(SbgKind kind, unsigned kinds) {
  return kinds >> kind & 1U;
}

/// What a kind of voice has no use for is 0.
typedef struct {
  SbgKind kind;
  Wave shape;     ///< Of its tones, and of its pulse or spin
  unsigned wave;  ///< The number of its table
  double carrier; ///< In Hz; for a spin, the width in microseconds
  double beat_hz; ///< Left less right; or the rate of a pulse or a spin
  double level;   ///< The peak in each ear, where 1 is full scale; or an effect's strength
} SbgVoice;

typedef struct {
  SbgVoice voices[SBG_SLOTS];
} SbgToneSet;

/// Whether `word` is meant as a tone spec, even a faulty one.
bool sbg_voice_is_meant(const char* word);

/// `shape` is for a spec that has no prefix.
bool sbg_voice_parse(const char* word, Wave shape, SbgVoice* voice, const SbgReport* report);

/// Steps over the name of a waveform, if `*rest` starts with one.
bool sbg_shape_scan(const char** rest, Wave* shape);

/// Whether one voice can become the other with no new start.
static inline bool sbg_voices_match(const SbgVoice* a, const SbgVoice* b) {
  return a->kind == b->kind && a->shape == b->shape && a->wave == b->wave;
}
