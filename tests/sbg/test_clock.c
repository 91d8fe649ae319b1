// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where a sequence starts and ends when it is played live, and when it is rendered.

#include "levels.h"
#include "rig.h"
#include "sbg/piece.h"
#include "scratch.h"
#include "sequence/score.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SETS "low: 100/10\nhigh: 100/50\n"
#define DAY SETS "3:00 low ->\n9:00 low\n10:00 high\n14:00 low\n15:00 low\n"

typedef struct {
  double level; ///< In the first tenth of a second
  double length_s;
} Opening;

/// Moves the test to a time zone in which it is noon.
static int make_it_noon(void** state) {
  (void)state;
  const int past_noon_minutes = (int)(time(NULL) / 60 % 1440) - 720;
  char zone[32];
  snprintf(zone, sizeof(zone), "ZON%c%d:%02d", past_noon_minutes < 0 ? '-' : '+',
           abs(past_noon_minutes) / 60, abs(past_noon_minutes) % 60);
  return setenv("TZ", zone, 1);
}

static Opening opening_of(const char* text, bool live) {
  scratch_write("a.sbg", text, strlen(text));
  Error error = {0};
  Score score = {0};
  score_read_files(&score, &(const char*){"a.sbg"}, &(size_t){1}, live, &error);
  assert_string_equal(error.message, "");
  memcpy(score.packet.bytes, &score.header, sizeof(score.header));

  SbgPiece piece = {0};
  assert_true(sbg_piece_read(&piece, score.packet.bytes, score.packet.size, 8000, (SbgReport){0}));
  const Sound sound = sound_silence(800);
  sbg_player_process(piece.playheads[0].voices, sound.left, sound.right, (uint32_t)sound.frames);
  const Opening opening = {sample_peak(sound.left, sound.frames), score_length_s(&score, live)};
  sbg_piece_free(&piece);
  score_free(&score);
  return opening;
}

TEST(play_follows_the_clock_unless_the_file_says_where_to_start) {
  assert_near(opening_of(DAY, true).level, 0.5, 0.001);
  assert_near(opening_of("-S\n" DAY, true).level, 0.1, 0.001);
  assert_near(opening_of("-T 10:00\n" DAY, true).level, 0.3, 0.001);
}

TEST(render_starts_at_the_first_line_unless_the_file_gives_a_time) {
  assert_near(opening_of(DAY, false).level, 0.1, 0.001);
  assert_near(opening_of("-T 11:00\n" DAY, false).level, 0.5, 0.001);
}

TEST(now_is_the_start_of_play_and_midnight_in_a_render) {
  assert_near(opening_of(SETS "NOW high ->\n+0:10 low\n", true).level, 0.5, 0.001);
  assert_near(opening_of("-T 0:05\n" SETS "NOW high ->\n+0:10 low\n", false).level, 0.3, 0.001);
}

TEST(only_a_render_ends_at_the_last_line_unasked) {
  assert_near(opening_of(DAY, false).length_s, 12 * 3600.0, 0.0);
  assert_near(opening_of(DAY, true).length_s, 0.0, 0.0);
  assert_near(opening_of("-E\n" DAY, true).length_s, 3 * 3600.0, 900.0);
  assert_near(opening_of("-T 1:00\n" SETS "3:00 low\n", false).length_s, 0.0, 0.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(play_follows_the_clock_unless_the_file_says_where_to_start),
      scratch_test(render_starts_at_the_first_line_unless_the_file_gives_a_time),
      scratch_test(now_is_the_start_of_play_and_midnight_in_a_render),
      scratch_test(only_a_render_ends_at_the_last_line_unasked),
  };
  return cmocka_run_group_tests(tests, make_it_noon, NULL);
}
