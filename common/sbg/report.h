// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How reading a sequence tells its caller what it finds.

#pragma once

#include <stdbool.h>

typedef enum {
  SBG_ERROR,   ///< Reading has stopped. The text names the word and the likely fix
  SBG_WARNING, ///< Something is ignored
  SBG_REMARK,  ///< A `##` comment, which its author wants shown
} SbgSeverity;

typedef struct {
  /// `text` quotes the input, and lasts only for the call. `line` is 0 where none is at fault.
  void (*hear)(void* listener, SbgSeverity severity, unsigned line, const char* text);
  void* listener;
  unsigned line; ///< The line being read
} SbgReport;

/// Quotes a word in a message, cut short so that the fix after it always fits.
#define SBG_WORD "'%.60s'"

__attribute__((format(printf, 3, 4))) void sbg_say(const SbgReport* report, SbgSeverity severity,
                                                   const char* format, ...);

/// Reports an error and is false, for `return SBG_FAIL(...)`.
#define SBG_FAIL(report, ...) (sbg_say(report, SBG_ERROR, __VA_ARGS__), false)

/// Reports that `word` is not `expected`, or its decimal comma if it has one. Returns false.
bool sbg_refuse(const SbgReport* report, const char* word, const char* expected);
