// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "voice.h"

#include "text/number.h"
#include "text/text.h"

#include <math.h>
#include <string.h>

typedef struct {
  const char* keyword;
  SbgKind kind;
  const char* expected;
} Form;

static const Form forms[] = {
    {"pink", SBG_PINK, "pink noise; write pink/LEVEL, as in pink/20"},
    {"white", SBG_WHITE, "white noise; write white/LEVEL, as in white/20"},
    {"brown", SBG_BROWN, "brown noise; write brown/LEVEL, as in brown/20"},
    {"mix", SBG_MIX, "the input's level; write mix/LEVEL, as in mix/80"},
    {"bell", SBG_BELL, "a bell; write bellHZ/LEVEL, as in bell440/20"},
    {"spin:", SBG_SPIN, "a spin; write spin:MICROSECONDS+HZ/LEVEL, as in spin:300+0.2/20"},
    {"wave", SBG_WAVE, "a wave voice; write waveNN:CARRIER+BEAT/LEVEL, as in wave01:200+4/20"},
    {"", SBG_BINAURAL, "a tone spec; write CARRIER+BEAT/LEVEL with no blanks, as in 200+10/20"},
};

/// The voices of SBaGen's successors that we know of and do not play.
static const char* const foreign_keywords[] = {
    "sine:",     "square:",  "triangle:", "sawtooth:", "bspin:",      "wspin:",     "mixspin:",
    "mixpulse:", "mixbeat:", "mixam:",    "custom",    "noisepulse:", "noisebeat:", "orbitbeat:",
};

static const Form* scan_form(const char** rest) {
  const Form* form = forms;
  while (!text_skip(rest, form->keyword)) {
    ++form;
  }
  return form;
}

static bool is_foreign(const char* word) {
  for (size_t i = 0; i < sizeof(foreign_keywords) / sizeof(*foreign_keywords); ++i) {
    if (text_skip(&word, foreign_keywords[i])) {
      return strchr(word, '/') != NULL;
    }
  }
  return false;
}

bool sbg_voice_is_meant(const char* word) {
  const char* rest = word;
  const SbgKind kind = scan_form(&rest)->kind;
  const bool has_level = kind != SBG_BINAURAL && *rest == '/';
  return !strcmp(word, "-") || has_level || number_scan(&rest, &(double){0}) || is_foreign(word);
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
  case SBG_SPIN:
    return scan_pair(rest, voice);
  case SBG_WAVE:
    return number_scan_digits(rest, 2, &voice->wave) && text_skip(rest, ":") &&
           scan_pair(rest, voice);
  default:
    return true;
  }
}

bool sbg_voice_parse(const char* word, SbgVoice* voice, const SbgReport* report) {
  *voice = (SbgVoice){0};
  if (!strcmp(word, "-")) {
    return true;
  }
  if (is_foreign(word)) {
    return SBG_FAIL(report,
                    SBG_WORD " is a voice of SBaGen+ or SBaGenX that is not supported; "
                             "use a sine tone, a noise, spin: or mix/",
                    word);
  }

  const char* rest = word;
  const Form* const form = scan_form(&rest);
  double percent = 0.0;
  voice->kind = form->kind;
  if (!scan_pitch(&rest, voice) || !text_skip(&rest, "/") || !number_parse(rest, &percent)) {
    return sbg_refuse(report, word, form->expected);
  }
  if (fmax(fmax(fabs(voice->carrier), fabs(voice->beat_hz)), fabs(percent)) > SBG_MAX_FIGURE) {
    return SBG_FAIL(report, SBG_WORD " has a number past the limit of %d", word, SBG_MAX_FIGURE);
  }
  voice->level = percent / 100.0;
  return true;
}
