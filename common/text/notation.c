// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "notation.h"

#include "number.h"
#include "text.h"

#include <math.h>
#include <string.h>

bool clock_time_parse(const char* word, double* seconds) {
  const char* rest = word;
  *seconds = 0.0;
  for (int field = 0; field < 3; ++field) {
    double value = 0.0;
    if (!number_scan(&rest, &value) || signbit(value) || (field > 0 && value >= 60.0)) {
      return false;
    }
    *seconds = *seconds * 60.0 + value;
    if (*rest != ':') {
      if (field == 0 && text_skip(&rest, "ms")) {
        *seconds /= 1000.0;
        return !*rest;
      }
      return !*rest || strcmp(rest, "s") == 0;
    }
    if (value != floor(value)) {
      return false;
    }
    ++rest;
  }
  return false;
}

bool note_name_scan(const char** rest, int* key) {
  static const char scale[] = "c d ef g a b";
  const char* at = *rest;
  const char* const letter = *at > ' ' ? strchr(scale, text_lower(*at++)) : NULL;
  if (!letter) {
    return false;
  }
  int semitone = (int)(letter - scale);
  if (text_skip(&at, "#") || text_skip(&at, "\u266F")) {
    ++semitone;
  } else if (text_skip(&at, "b") || text_skip(&at, "\u266D")) {
    --semitone;
  }
  int octave = -1;
  if (number_is_digit(*at)) {
    octave = *at++ - '0';
  } else if (!text_skip(&at, "-1")) {
    return false;
  }
  *key = 12 * (octave + 1) + semitone;
  *rest = at;
  return true;
}

double note_key_hz(int key) {
  return 440.0 * exp2((key - 69) / 12.0);
}

/// Returns what is left of `label` if `word` spells its first words, and otherwise NULL.
static const char* after_words(const char* word, const char* label) {
  while (*word) {
    const size_t length = strcspn(word, LABEL_GAPS);
    if (length != strcspn(label, LABEL_GAPS)) {
      return NULL;
    }
    for (size_t i = 0; i < length; ++i) {
      if (text_lower(*word++) != text_lower(*label++)) {
        return NULL;
      }
    }
    word += strspn(word, LABEL_GAPS);
    label += strspn(label, LABEL_GAPS);
  }
  return label;
}

void label_search_offer(LabelSearch* search, const char* label, const void* choice) {
  const char* const rest = *search->word ? after_words(search->word, label) : NULL;
  if (rest && !search->is_whole) {
    search->is_whole = !*rest;
    search->candidates = search->is_whole ? 1 : search->candidates + 1;
    search->choice = choice;
  }
}
