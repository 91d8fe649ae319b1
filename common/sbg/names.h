// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The names of tone sets and blocks, and the time lines that call them.

#pragma once

#include "sequence.h"

enum { SBG_MAX_NESTING = 32 };

typedef struct SbgName SbgName;

/// A time line as written: `cue` has its time or offset and its markers, but no tone set yet.
typedef struct {
  SbgCue cue;
  SbgName* name;
  unsigned line;
} SbgCall;

/// A name keeps its address when it is defined again, so a block sees the newest meaning.
struct SbgName {
  enum { SBG_UNDEFINED, SBG_TONE_SET, SBG_BLOCK } meaning;
  size_t tone_set;
  SbgCall* calls;
  size_t call_count;
  SbgName* older;
  char text[];
};

/// Starts as `{0}`.
typedef struct {
  void* tree;
  SbgName* newest;
} SbgNames;

/// Finds a name, or adds it as undefined. Reports failure, and then returns NULL.
SbgName* sbg_names_intern(SbgNames* names, const char* text, const SbgReport* report);

void sbg_names_free(SbgNames* names);

bool sbg_name_add_call(SbgName* block, SbgCall call, const SbgReport* report);

/// Adds the cue that `call` stands for, or all those of its block.
bool sbg_names_expand(const SbgNames* names, const SbgCall* call, SbgSequence* sequence,
                      const SbgReport* report);
