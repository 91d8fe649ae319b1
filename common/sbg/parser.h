// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads the text of .sbg files into a sequence. Not real-time safe.

#pragma once

#include "names.h"

enum { SBG_MAX_BYTES = 4 << 20 };

typedef struct {
  SbgSequence* sequence;
  SbgReport report;
  SbgNames names;
  int64_t now_ms;
  int64_t anchor_ms;   ///< What a `+` time counts from, or SBG_NO_TIME
  SbgName* open_block; ///< The block being defined
  unsigned block_line;
  bool past_options;
  bool has_program;
} SbgParser;

/// Starts `sequence` afresh; the caller frees it, whatever follows. `now_ms` is the time of day
/// that NOW stands for.
void sbg_parser_init(SbgParser* parser, SbgSequence* sequence, int64_t now_ms, SbgReport report);

/// Reads the bytes of one file, in any encoding that text.h knows. Several make one sequence.
bool sbg_parser_read(SbgParser* parser, const void* bytes, size_t size);

/// Makes the sequence ready to play. It needs the parser no longer.
bool sbg_parser_finish(SbgParser* parser);

void sbg_parser_free(SbgParser* parser);
