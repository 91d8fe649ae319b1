// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sequence/plugin_length.h"

#include "base/file_identity.h"
#include "base/small_file.h"
#include "sbg/parser.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/// The plugin reads the same text, and reports its faults.
static void ignore(void* context, SbgSeverity severity, unsigned line, const char* text) {
  (void)context, (void)severity, (void)line, (void)text;
}

/// With no end among its options, it stops at its last time line. Live, a sound there goes on.
static double length_of(const SbgSequence* sequence, bool live) {
  const int64_t start_ms = sbg_sequence_start_ms(sequence, sequence->first_ms);
  const double length_s = sbg_sequence_length_s(sequence, start_ms);
  const bool ends_at_last_cue =
      length_s == 0.0 && sequence->cue_count > 1 && (!live || sbg_sequence_ends_silent(sequence));
  return ends_at_last_cue ? sbg_sequence_span_s(sequence, start_ms) : length_s;
}

static double length_of_text(const void* bytes, size_t size, bool live) {
  SbgSequence sequence;
  SbgParser parser;
  sbg_parser_init(&parser, &sequence, 0, (SbgReport){.hear = ignore});
  const bool is_valid = sbg_parser_read(&parser, bytes, size) && sbg_parser_finish(&parser);
  sbg_parser_free(&parser);
  const double length_s = is_valid ? length_of(&sequence, live) : 0.0;
  sbg_sequence_free(&sequence);
  return length_s;
}

static double length_of_file(const char* path, bool live) {
  size_t size = 0;
  void* const bytes = file_identify(path, STDIN_FILENO).is_regular
                          ? small_file_read(path, SBG_MAX_BYTES, &size, &(Error){0})
                          : NULL;
  const double length_s = bytes ? length_of_text(bytes, size, live) : 0.0;
  free(bytes);
  return length_s;
}

double sequence_plugin_length_s(const Settings* settings, bool live) {
  const Preset* const preset = settings->preset;
  if (!settings->plugin->plays_sbagen || (settings->message_count == 0 && !preset)) {
    return 0.0;
  }
  const double whole_s = settings->message_count > 0
                             ? length_of_file(settings->messages[0].value.text, live)
                             : length_of_text(preset->file_text, strlen(preset->file_text), live);
  const Port* const offset = settings->plugin->roles.offset;
  return fmax(0.0, whole_s - (offset ? settings_highest(settings, offset) : 0.0));
}
