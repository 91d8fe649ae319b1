// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "syntax/scan.h"

#include "text/number.h"
#include "text/text.h"

#include <math.h>
#include <string.h>

#define LABEL_GAPS " -_(),"

static bool read_clock(const char* rest, double* seconds) {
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

bool scan_time(const char* word, double* seconds, Error* error) {
  if (!read_clock(word, seconds)) {
    error_usage(error, "'%.60s' is not a time", word);
    if (!scan_blame_comma(word, error)) {
      error_append(error, "; write seconds, m:ss or h:mm:ss, as in 2.5 or 20:00");
    }
    return false;
  }
  return *seconds <= SCAN_MAX_SECONDS ||
         error_usage(error, "'%.60s' is past the longest time, %g hours", word,
                     SCAN_MAX_SECONDS / 3600.0);
}

bool scan_note(const char** rest, int* key) {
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

double scan_key_hz(int key) {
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

void scan_offer_label(LabelSearch* search, const char* label, const void* choice) {
  const char* const rest = *search->word ? after_words(search->word, label) : NULL;
  if (rest && !search->is_whole) {
    search->is_whole = !*rest;
    search->candidates = search->is_whole ? 1 : search->candidates + 1;
    search->choice = choice;
  }
}

/// Where the first comma of `word` may as well part thousands, gives the number that it stands in.
static bool find_thousands(const char* word, const char** number, const char** comma) {
  static const char digits[] = "0123456789";
  *comma = strchr(word, ',');
  *number = *comma;
  while (*number > word && number_is_digit((*number)[-1])) {
    --*number;
  }
  const bool is_fraction = *number > word && (*number)[-1] == '.';
  return *comma > *number && *comma - *number <= 3 && **number != '0' && !is_fraction &&
         strspn(*comma + 1, digits) == 3;
}

bool scan_blame_comma(const char* word, Error* error) {
  if (!number_has_decimal_comma(word)) {
    return false;
  }
  const char* number = NULL;
  const char* comma = NULL;
  if (!find_thousands(word, &number, &comma)) {
    error_append(error, "; write a decimal point, not a decimal comma");
  } else if (comma[4] == ',' || (comma[4] == '.' && number_is_digit(comma[5]))) {
    error_append(error, "; write the number with no comma between its thousands");
  } else {
    const int whole = (int)(comma - number);
    error_append(
        error,
        "; write %.*s%.3s if the comma parts thousands, or %.*s.%.3s if it is a decimal comma",
        whole, number, comma + 1, whole, number, comma + 1);
  }
  return true;
}
