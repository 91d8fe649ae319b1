// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "voice.h"

#include "base/counts.h"
#include "sbagenx.h"
#include "text/number.h"
#include "text/text.h"

#include <math.h>
#include <string.h>

typedef struct {
  const char* keyword;
  SbgKind kind;
  const char* expected;
} SpecForm;

static const SpecForm forms[] = {
    {"pink", SBG_PINK, "pink noise; write pink/LEVEL, as in pink/20"},
    {"white", SBG_WHITE, "white noise; write white/LEVEL, as in white/20"},
    {"brown", SBG_BROWN, "brown noise; write brown/LEVEL, as in brown/20"},
    {"mixspin:", SBG_MIX_SPIN,
     "a spin of the input; write mixspin:MICROSECONDS+HZ/STRENGTH, as in mixspin:500+4/50"},
    {"mixpulse:", SBG_MIX_PULSE,
     "a pulse of the input; write mixpulse:HZ/STRENGTH, as in mixpulse:10/50"},
    {"mix", SBG_MIX, "the input's level; write mix/LEVEL, as in mix/80"},
    {"bell", SBG_BELL, "a bell; write bellHZ/LEVEL, as in bell440/20"},
    {"spin:", SBG_SPIN, "a spin; write spin:MICROSECONDS+HZ/LEVEL, as in spin:300+0.2/20"},
    {"bspin:", SBG_BROWN_SPIN, "a spin; write bspin:MICROSECONDS+HZ/LEVEL, as in bspin:300+0.2/20"},
    {"wspin:", SBG_WHITE_SPIN, "a spin; write wspin:MICROSECONDS+HZ/LEVEL, as in wspin:300+0.2/20"},
    {"wave", SBG_WAVE, "a wave voice; write waveNN:CARRIER+BEAT/LEVEL, as in wave01:200+4/20"},
    {"", SBG_BINAURAL, "a tone spec; write CARRIER+BEAT/LEVEL with no blanks, as in 200+10/20"},
};

enum {
  SHAPELESS_KINDS =
      1U << SBG_WAVE | 1U << SBG_PINK | 1U << SBG_WHITE | 1U << SBG_BROWN | 1U << SBG_MIX,
};

bool sbg_shape_scan(const char** rest, Wave* shape) {
  static const char* const names[] = {[WAVE_SINE] = "sine",
                                      [WAVE_SQUARE] = "square",
                                      [WAVE_SAW] = "sawtooth",
                                      [WAVE_TRIANGLE] = "triangle"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    if (text_skip(rest, names[i])) {
      *shape = (Wave)i;
      return true;
    }
  }
  return false;
}

static bool scan_prefix(const char** rest, Wave* shape) {
  const char* after = *rest;
  Wave named = WAVE_SINE;
  if (!sbg_shape_scan(&after, &named) || !text_skip(&after, ":")) {
    return false;
  }
  *rest = after;
  *shape = named;
  return true;
}

static const SpecForm* scan_form(const char** rest) {
  const SpecForm* form = forms;
  while (!text_skip(rest, form->keyword)) {
    ++form;
  }
  return form;
}

bool sbg_voice_is_meant(const char* word) {
  const char* rest = word;
  const bool has_prefix = scan_prefix(&rest, &(Wave){0});
  if ((has_prefix || sbagenx_voice_name(rest)) && strchr(rest, '/')) {
    return true;
  }
  rest = word;
  const SbgKind kind = scan_form(&rest)->kind;
  const bool has_level = kind != SBG_BINAURAL && *rest == '/';
  return !strcmp(word, "-") || has_level || number_scan(&rest, &(double){0});
}

static bool scan_pair(const char** rest, SbgVoice* voice) {
  return number_scan(rest, &voice->carrier) && number_scan(rest, &voice->beat_hz);
}

static bool scan_tone(const char** rest, SbgVoice* voice) {
  if (!number_scan(rest, &voice->carrier)) {
    return false;
  }
  if (**rest == '/') {
    return true;
  }
  if (text_skip(rest, "@")) {
    voice->kind = SBG_ISOCHRONIC;
  } else if (text_skip(rest, "m")) {
    voice->kind = SBG_MONAURAL;
  }
  return number_scan(rest, &voice->beat_hz);
}

static bool scan_pitch(const char** rest, SbgVoice* voice) {
  switch (voice->kind) {
  case SBG_BINAURAL:
    return scan_tone(rest, voice);
  case SBG_BELL:
    return number_scan(rest, &voice->carrier);
  case SBG_MIX_PULSE:
    return number_scan(rest, &voice->beat_hz);
  case SBG_SPIN:
  case SBG_BROWN_SPIN:
  case SBG_WHITE_SPIN:
  case SBG_MIX_SPIN:
    return scan_pair(rest, voice);
  case SBG_WAVE:
    return number_scan_digits(rest, 2, &voice->wave) && text_skip(rest, ":") &&
           scan_pair(rest, voice);
  default:
    return true;
  }
}

bool sbg_voice_parse(const char* word, Wave shape, SbgVoice* voice, const SbgReport* report) {
  *voice = (SbgVoice){0};
  if (!strcmp(word, "-")) {
    return true;
  }
  const char* rest = word;
  const bool has_prefix = scan_prefix(&rest, &shape);
  const char* const foreign = sbagenx_voice_name(rest);
  if (foreign) {
    return SBG_FAIL(report, SBG_WORD " uses %s, " SBAGENX_ONLY, word, foreign);
  }

  const SpecForm* const form = scan_form(&rest);
  double percent = 0.0;
  voice->kind = form->kind;
  if (!sbg_kind_in(voice->kind, SHAPELESS_KINDS)) {
    voice->shape = shape;
  } else if (has_prefix) {
    return SBG_FAIL(report, SBG_WORD " takes no waveform; remove the prefix", word);
  }
  if (!scan_pitch(&rest, voice) || !text_skip(&rest, "/") || !number_parse(rest, &percent)) {
    return sbg_refuse(report, word, form->expected);
  }
  if (fmax(fmax(fabs(voice->carrier), fabs(voice->beat_hz)), fabs(percent)) > SBG_MAX_FIGURE) {
    return SBG_FAIL(report, SBG_WORD " has a number past the limit of %d", word, SBG_MAX_FIGURE);
  }
  voice->level = percent / 100.0;
  return true;
}
