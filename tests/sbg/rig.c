// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "rig.h"

#include "sbg/player.h"
#include "spectrum.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void hear(void* listener, SbgSeverity severity, unsigned line, const char* text) {
  Rig* const rig = listener;
  const size_t used = strlen(rig->heard[severity]);
  snprintf(rig->heard[severity] + used, sizeof(rig->heard[0]) - used, "%u: %s\n", line, text);
}

Rig rig_try(const char* text) {
  char* const lines = strdup(text);
  for (char* end = strchr(lines, ';'); end; end = strchr(end, ';')) {
    *end = '\n';
  }
  Rig rig = {0};
  SbgParser parser;
  sbg_parser_init(&parser, &rig.sequence, 0, (SbgReport){.hear = hear, .listener = &rig});
  rig.valid = sbg_parser_read(&parser, lines, strlen(lines)) && sbg_parser_finish(&parser);
  sbg_parser_free(&parser);
  free(lines);
  return rig;
}

Rig rig_read(const char* text) {
  const Rig rig = rig_try(text);
  assert_string_equal(rig.heard[SBG_ERROR], "");
  assert_true(rig.valid);
  return rig;
}

int64_t rig_start_ms(const Rig* rig) {
  return sbg_sequence_start_ms(&rig->sequence, rig->sequence.first_ms);
}

void rig_process(const Rig* rig, uint32_t rate, uint64_t first_frame, Sound sound) {
  SbgTimeline* const timeline = sbg_timeline_new(&rig->sequence, rate, rig_start_ms(rig));
  SbgPlayer* const player = sbg_player_new(timeline, SBG_ALL_KINDS);
  sbg_player_seek(player, first_frame);
  sbg_player_process(player, sound.left, sound.right, (uint32_t)sound.frames);
  sbg_player_free(player);
  sbg_timeline_free(timeline);
}

Sound rig_render(const Rig* rig, uint32_t rate, uint64_t first_frame, size_t frames) {
  const Sound sound = sound_silence(frames);
  rig_process(rig, rate, first_frame, sound);
  return sound;
}

Sound rig_play(const char* text, double start_s, double length_s) {
  Rig rig = rig_read(text);
  const Sound sound = rig_render(&rig, RIG_RATE, (uint64_t)llround(start_s * RIG_RATE),
                                 (size_t)llround(length_s * RIG_RATE));
  sbg_sequence_free(&rig.sequence);
  return sound;
}

double rig_amplitude(const float* x, size_t frames, double hz) {
  Spectrum spectrum = spectrum_of(x, frames, RIG_RATE);
  const double amplitude = spectrum_amplitude(&spectrum, hz);
  spectrum_free(&spectrum);
  return amplitude;
}
