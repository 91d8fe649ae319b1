// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Times, note names and labels, as people write them.

#pragma once

#include <stdbool.h>

/// Reads a whole word as seconds, `m:ss` or `h:mm:ss`.
bool clock_time_parse(const char* word, double* seconds);

/// Reads a note name such as `A4`, `c#3` or `Bb-1` as its MIDI key, and steps over it.
/// Where there is none, returns false and changes nothing.
bool note_name_scan(const char** rest, int* key);

/// In equal temperament, with A4 at 440 Hz.
double note_key_hz(int key);

/// What may set a label's words apart.
#define LABEL_GAPS " -_(),"

/// Picks among labels for a word, ignoring case and how the label's words are set apart.
/// Starts as `{.word = WORD}`.
typedef struct {
  const char* word;
  const void* choice;
  unsigned candidates; ///< 1 if `choice` is the word's whole label, or the only one that it begins.
  bool is_whole;
} LabelSearch;

void label_search_offer(LabelSearch* search, const char* label, const void* choice);
