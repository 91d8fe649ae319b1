// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The one rule on whether an output may take the place of a file.

#pragma once

#include "replace/target.h"

/// Masters have a few dB of limiting. Past this, even a lone peak is heard to have lost its shape.
#define HEAVY_LIMITING_DB 12.0

/// It tells our frequency responses from others, such as a microphone's calibration.
#define FRD_HEADING "* Frequency response, measured by Oscillade\n"

/// What is known of an output so far. Whatever is left at zero speaks for the replacement.
typedef struct {
  const Reader* input;
  Format format;       ///< With `input`
  AudioShape shape;    ///< With a rate once the length is sure
  AudioShape speakers; ///< Its channels and their layout, which are known from the start
  bool may_cut_input;  ///< The chain sets the length, and -t does not.
  bool has_no_source;  ///< The chain has effects alone, and no input.
  bool has_lost_samples;
  bool has_silenced_input;
  bool has_other_samples; ///< Than the older file, where replace_risks_original() asks for that
  bool is_delta;          ///< It holds only what a limiter takes away.
  double limiting_db;
  size_t failed_tracks; ///< Of its album
} Replacement;

/// Whether a render would put sound from an input that may be lossy over a file that may not be.
/// Its samples are then to be compared with that file's. `input` may be NULL.
bool replace_risks_original(const OutputTarget* target, const Reader* input);

/// To be asked just before the rename, and also as early as anything is known.
bool replace_check(const OutputTarget* target, const Replacement* replacement, Error* error);
