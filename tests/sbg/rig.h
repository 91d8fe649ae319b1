// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and plays sequences from text, for the tests.

#pragma once

#include "check.h"
#include "sbg/parser.h"
#include "sound.h"

enum { RIG_RATE = 44100 };

typedef struct {
  SbgSequence sequence;
  bool valid;
  char heard[SBG_REMARK + 1][2048]; ///< For each severity, lines of "LINE: TEXT"
} Rig;

/// Reads `text`, in which ';' ends a line, with NOW at 0:00. Free the sequence afterwards.
Rig rig_try(const char* text);

/// As rig_try(), for a text that must be valid.
Rig rig_read(const char* text);

/// Where a render starts.
int64_t rig_start_ms(const Rig* rig);

/// Plays over `sound`, which is the input, from `first_frame`, by a seek.
void rig_process(const Rig* rig, uint32_t rate, uint64_t first_frame, Sound sound);

/// Renders `frames` from `first_frame`, by a seek.
Sound rig_render(const Rig* rig, uint32_t rate, uint64_t first_frame, size_t frames);

/// Reads `text` and renders `length_s` of it from `start_s`, at RIG_RATE.
Sound rig_play(const char* text, double start_s, double length_s);

/// The amplitude of the sine at `hz`, at RIG_RATE.
double rig_amplitude(const float* x, size_t frames, double hz);
