// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The small forms that options, settings and melodies share: times, note names and labels.

#pragma once

#include "base/error.h"

#define SCAN_MAX_SECONDS 3600000.0 ///< A thousand hours.

/// Reads seconds, `m:ss` or `h:mm:ss`.
bool scan_time(const char* word, double* seconds, Error* error);

/// Reads a note name such as `A4`, `c#3` or `Bb-1` as its MIDI key, and steps over it.
/// Where there is none, returns false and changes nothing.
bool scan_note(const char** rest, int* key);

/// In equal temperament, with A4 at 440 Hz.
double scan_key_hz(int key);

/// Picks among labels for a word, ignoring case and how the label's words are set apart.
/// Starts as `{.word = WORD}`.
typedef struct {
  const char* word;
  const void* choice;
  unsigned candidates; ///< 1 if `choice` is the word's whole label, or the only one that it begins.
  bool is_whole;
} LabelSearch;

void scan_offer_label(LabelSearch* search, const char* label, const void* choice);

/// Ends the error's message with the mend and returns true, if `word` has a comma in a number.
/// Where that may be a decimal comma or part thousands, as in 1,000, it gives both readings.
bool scan_blame_comma(const char* word, Error* error);
