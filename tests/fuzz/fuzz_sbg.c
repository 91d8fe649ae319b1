// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any bytes either give one error, or a sequence that plays finite samples within its own peak.

#include "fuzz.h"
#include "sbg/parser.h"
#include "sbg/peak.h"
#include "sbg/player.h"
#include "sbg/schedule.h"

#include <math.h>
#include <string.h>

enum { RATE = SBG_MIN_RATE, FRAMES = 300, MAX_CUES_PLAYED = 200 };

static void count_errors(void* listener, SbgSeverity severity, unsigned line, const char* text) {
  (void)line;
  REQUIRE(*text && !strpbrk(text, "\n\r\x1B"));
  *(int*)listener += severity == SBG_ERROR;
}

static void check_order(const SbgSequence* sequence) {
  for (uint64_t index = 0; index < sequence->cue_count * SBG_SEGMENTS_PER_CUE; ++index) {
    REQUIRE(sbg_schedule_start_ms(sequence, index) <= sbg_schedule_start_ms(sequence, index + 1));
  }
}

/// Plays across the start of the segment that `choice` picks.
static void check_sound(const SbgSequence* sequence, size_t choice) {
  const uint64_t segments = sequence->cue_count * SBG_SEGMENTS_PER_CUE;
  REQUIRE(segments > 0);
  const uint64_t index = choice % segments;
  const int64_t time_ms = sbg_schedule_start_ms(sequence, index) / sequence->options.speed;
  const int64_t frame = time_ms * RATE / SBG_SECOND_MS - FRAMES / 2;

  float left[FRAMES] = {0};
  float right[FRAMES] = {0};
  SbgTimeline* const timeline = sbg_timeline_new(sequence, RATE, sequence->first_ms);
  SbgPlayer* const player = sbg_player_new(timeline, SBG_ALL_KINDS);
  sbg_player_seek(player, frame > 0 ? (uint64_t)frame : 0);
  sbg_player_process(player, left, right, FRAMES);
  sbg_player_free(player);
  sbg_timeline_free(timeline);

  // A wave that has lost harmonics can overshoot, and so can one voice while another ramps in.
  const double bound = 4.0 * sbg_peak(sequence, SBG_ALL_KINDS) + 1e-6;
  for (size_t i = 0; i < FRAMES; ++i) {
    REQUIRE(fabs((double)left[i]) <= bound && fabs((double)right[i]) <= bound);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  int errors = 0;
  SbgSequence sequence;
  SbgParser parser;
  sbg_parser_init(&parser, &sequence, 0, (SbgReport){.hear = count_errors, .listener = &errors});
  const bool valid = sbg_parser_read(&parser, bytes, size) && sbg_parser_finish(&parser);
  sbg_parser_free(&parser);
  REQUIRE(errors == !valid);

  if (valid) {
    REQUIRE(sbg_sequence_length_s(&sequence, sbg_sequence_start_ms(&sequence, 0)) >= 0.0);
    REQUIRE(sequence.cue_count > 0);
    check_order(&sequence);
    if (sequence.cue_count <= MAX_CUES_PLAYED) {
      check_sound(&sequence, size);
    }
  }
  sbg_sequence_free(&sequence);
  return 0;
}
