// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the parser accepts, what it refuses, and what it says.

#include "levels.h"
#include "pool.h"
#include "rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void assert_holds(const char* heard, const char* part) {
  if (!strstr(heard, part)) {
    fail_msg("\"%s\" is not in \"%s\"", part, heard);
  }
}

static void assert_refused(const char* text, const char* cause, const char* fix) {
  Rig rig = rig_try(text);
  assert_false(rig.valid);
  assert_holds(rig.heard[SBG_ERROR], cause);
  assert_holds(rig.heard[SBG_ERROR], fix);
  sbg_sequence_free(&rig.sequence);
}

TEST(an_error_gives_the_line_the_word_and_the_fix) {
  static const char* const cases[][3] = {
      {";;a: 200+10", "3: '200+10'", "CARRIER+BEAT/LEVEL"},
      {"a: 200+7,83/10", "1: '200+7,83/10'", "decimal comma"},
      {"a: 200+7/10,5", "1: '200+7/10,5'", "decimal comma"},
      {"wave00: 0 0,5 1", "1: '0,5'", "decimal comma"},
      {"-p slide t1,5 200+10/20", "1: 't1,5'", "decimal comma"},
      {"a: pink", "1: 'pink'", "pink/LEVEL"},
      {"a: spin:300/10", "1: 'spin:300/10'", "spin:MICROSECONDS+HZ"},
      {"a: square:pink/10", "1: 'square:pink/10'", "takes no waveform"},
      {"a: bspin:300/10", "1: 'bspin:300/10'", "bspin:300+0.2/20"},
      {"a: 200/10 mixpulse:4/10", "1: 'mixpulse'", "mix/80"},
      {"-w saw", "1: 'saw'", "sawtooth"},
      {"a: 200/1e7", "1: '200/1e7'", "limit of 1000000"},
      {"a: wave03:200+4/10", "1: 'wave03:200+4/10'", "'wave03: 0 1 4 1'"},
      {"wave00: 1 1", "1: 'wave00'", "two different numbers"},
      {"wave00: 0 1;wave00: 1 0", "2: 'wave00'", "another number"},
      {"a:", "1: 'a'", "'-' for silence"},
      {"0:00 off", "1: 'off'", "define it before"},
      {"calm: -;0:00 Calm", "2: 'Calm'", "did you mean 'calm'"},
      {"k: {;+0:00 a;};0:00 k", "2: 'a'", "define it before"},
      {"a: -;24:00 a", "2: '24:00'", "23:59:59"},
      {"a: -;0:60 a", "2: '0:60'", "h:m:s"},
      {"a: -;0:00:01.5 a", "2: '0:00:01.5'", "h:m:s"},
      {"a: -;+0:10 a", "2: '+0:10'", "NOW+0:10"},
      {"a: -;0:00", "2: '0:00'", "add that of a tone set"},
      {"a: -;0:00 = a", "2: '='", "=="},
      {"a: -;0:00 a->", "2: 'a->'", "a blank before"},
      {"a: -;0:00 a b", "2: 'b'", "only '->'"},
      {"a: -;b: 1/1;1:00 a;3:00 b;2:00 a", "5: at 2:00:00", "in order"},
      {"a: -;k: {;0:00 a;}", "3: '0:00'", "start with '+'"},
      {"a: -;k: {;+0:00 a", "2: block 'k'", "'}'"},
      {"k: {;}", "2: block 'k'", "give it a time line"},
      {"k: { +0:00 a }", "1: 'k'", "next line"},
      {"}", "1: '}'", "remove"},
      {"a: -;-SE", "2: '-SE'", "move options above"},
      {"-SX", "1: '-SX'", "remove"},
      {"-S 5", "1: '5'", "line of its own"},
      {"-F", "1: '-F'", "next word"},
      {"-q 0", "1: '0'", "from 1 to 3600"},
      {"-b 12", "1: '12'", "8 or 16"},
      {"-T noon", "1: 'noon'", "h:m"},
      {"-c 80", "1: '80'", "80=1.5"},
      {"-p climb 1", "1: 'climb'", "drop or slide"},
      {"-p drop", "1: '-p'", "-p drop 00ds+"},
      {"-p drop 00z", "1: '00z'", "a to l"},
      {"-p drop t3,1 00d", "1: 't3,1'", "t30,30,3"},
      {"-p drop t3,1,1 00d", "1: 't3,1,1'", "more than 3 min"},
      {"-p slide pink/5", "1: 'pink/5'", "200+10/20"},
      {"-i 1/1;-i 2/1", "2: '-i'", "keep one"},
      {"-i 1/1;a: -;0:00 a", "3: '0:00'", "keep one"},
      {"# Nothing", "0: there is no time line", "0:00 NAME"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    assert_refused(cases[i][0], cases[i][1], cases[i][2]);
  }
}

static void assert_same_sound(const char* text, const char* clean) {
  const Sound sound = rig_play(text, 8.0, 4.0);
  const Sound expected = rig_play(clean, 8.0, 4.0);
  assert_at_least(rms(expected.left, expected.frames), 0.001);
  assert_near(sound_difference(sound, expected), 0.0, 0.0);
}

TEST(letter_case_blanks_and_number_forms_change_nothing) {
  assert_same_sound("\uFEFF-se -f 500\r\nWAVE01:\t0 1 4\r\n  a:\u00A0PINK/5 SPIN:+300+.5/5. "
                    "BELL+2E2/5 WAVE01:90+2/5 WHITE/1 BROWN/1 MIX/1 99m4/5 # b: 1/1\r"
                    "now\ta\r+00:0:10 a#x",
                    "-SE -F 500;wave01: 0 1 4;a: pink/5 spin:300+0.5/5 bell200/5 wave01:90+2/5 "
                    "white/1 brown/1 mix/1 99M4/5;NOW a;+0:00:10 a");
  assert_same_sound("-P DROP T3,1,1 00DS+/20 PINK/5", "-p drop t3,1,1 00ds+/20 pink/5");
}

TEST(a_name_may_look_like_a_keyword) {
  assert_same_sound("Wave01: 200/9;now: 300/9;pink-2_b: 400/9;0:00 Wave01 ->;0:00:09 now ->;"
                    "0:00:11 pink-2_b",
                    "a: 200/9;b: 300/9;c: 400/9;0:00 a ->;0:00:09 b ->;0:00:11 c");
}

static void assert_cues(const char* text, const int (*expected)[2], size_t count) {
  Rig rig = rig_read(text);
  assert_int_equal(rig.sequence.cue_count, count);
  for (size_t i = 0; i < count; ++i) {
    assert_int_equal(rig.sequence.cues[i].time_ms, expected[i][0] * SBG_MINUTE_MS);
    assert_int_equal(rig.sequence.cues[i].tone_set, expected[i][1]);
  }
  sbg_sequence_free(&rig.sequence);
}

TEST(offsets_count_from_the_anchor_and_wrap_at_midnight) {
  static const int minutes[][2] = {{0, 0}, {20, 0}, {30, 0}, {180, 0}, {185, 0}, {1440, 0}};
  assert_cues("a: -;22:00+0:10+0:20 a;+0:50 a;+1:00 a;1:30 a;+0:05 a;22:30 a", minutes, 6);
}

TEST(a_block_nests_and_sees_the_newest_meaning_of_a_name) {
  static const int cues[][2] = {{0, 0}, {5, 0}, {60, 1}, {65, 1}, {120, 2}};
  assert_cues("outer: {;+0:00 inner;+0:05 <> inner ->;};inner: {;+0:00 a;};a: 1/1;1:00 outer;"
              "a: 2/1;2:00 outer;outer: 3/1;3:00 outer",
              cues, 5);
}

static double length_of(const char* text) {
  Rig rig = rig_read(text);
  const double length_s = sbg_sequence_length_s(&rig.sequence, rig_start_ms(&rig));
  sbg_sequence_free(&rig.sequence);
  return length_s;
}

TEST(the_options_set_the_length) {
  assert_near(length_of("-L 0:05 -E;a: -;1:00 a;1:10 a"), 600.0, 0.0);
  assert_near(length_of("-L 0:05 -q 2;a: -;1:00 a;1:10 a"), 300.0, 0.0);
  assert_near(length_of("-SET 0:50;a: -;1:00 a;1:10 a"), 1200.0, 0.0);
  assert_near(length_of("-W;a: -;1:00 a"), 3600.0, 0.0);
  assert_near(length_of("-SE;a: -;1:00 a"), 0.0, 0.0);
  assert_near(length_of("-p drop 00ds+"), 5.0 + 3600.0 + 10.0, 0.0);
}

TEST(what_is_ignored_gets_a_warning) {
  Rig rig = rig_read("-Wo out.wav -m river.ogg -R 20 -Q;## Hello # there;"
                     "a: - - - - - - - - - - - - - - - - late/1;0:00 a -> aside");
  assert_holds(rig.heard[SBG_WARNING], "1: -o 'out.wav' is ignored");
  assert_holds(rig.heard[SBG_WARNING], "'river.ogg', give it as the input, with -i");
  assert_holds(rig.heard[SBG_WARNING], "3: a tone set has 16 slots, so the voices from 'late/1'");
  assert_holds(rig.heard[SBG_WARNING], "4: the words from 'aside'");
  assert_string_equal(rig.heard[SBG_REMARK], "2: ## Hello # there\n");
  sbg_sequence_free(&rig.sequence);
}

/// A sequence of `levels` blocks, each of which calls the one below it `calls` times. Free it.
static char* nested_blocks(int levels, int calls) {
  enum { LINE_BYTES = 16 };
  char* const text = malloc((size_t)(levels + 1) * (size_t)(calls + 2) * LINE_BYTES);
  char* end = text + sprintf(text, "k0: -;");
  for (int level = 1; level <= levels; ++level) {
    end += sprintf(end, "k%d: {;", level);
    for (int call = 0; call < calls; ++call) {
      end += sprintf(end, "+0:00 k%d;", level - 1);
    }
    end += sprintf(end, "};");
  }
  sprintf(end, "0:00 k%d", levels);
  return text;
}

/// `head`, and then `piece` over and over. Free it.
static char* repeated(const char* head, const char* piece, size_t count) {
  const size_t length = strlen(piece);
  char* const text = malloc(strlen(head) + count * length + 1);
  for (char* end = text + sprintf(text, "%s", head); count > 0; --count, end += length) {
    memcpy(end, piece, length + 1);
  }
  return text;
}

static void assert_limit(char* at_limit, char* past_limit, const char* message) {
  Rig rig = rig_read(at_limit);
  sbg_sequence_free(&rig.sequence);
  assert_refused(past_limit, "limit", message);
  free(at_limit);
  free(past_limit);
}

TEST(each_limit_can_be_reached_but_not_passed) {
  assert_limit(nested_blocks(SBG_MAX_NESTING, 1), nested_blocks(SBG_MAX_NESTING + 1, 1), "nested");
  assert_limit(nested_blocks(5, 10), nested_blocks(SBG_MAX_NESTING, 10), "100000 time lines");
  assert_limit(repeated("a: -;0:00 a;", "b: -;", SBG_MAX_TONE_SETS - 1),
               repeated("a: -;0:00 a;", "b: -;", SBG_MAX_TONE_SETS), "tone sets");
  assert_limit(repeated("-i -;wave00: 1", " 0", SBG_MAX_WAVE_POINTS - 1),
               repeated("-i -;wave00: 1", " 0", SBG_MAX_WAVE_POINTS), "numbers");
  assert_limit(repeated("-i -", " ", SBG_MAX_BYTES - 4), repeated("-i -", " ", SBG_MAX_BYTES - 3),
               "4 MiB");
}

TEST(a_block_that_calls_itself_is_refused) {
  assert_refused("k: {;+0:00 k;};0:00 k", "2: block 'k'", "calls itself");
  assert_refused("a: {;+0:00 b;};b: {;+0:00 a;};0:00 a", "5: block 'a'", "calls itself");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(an_error_gives_the_line_the_word_and_the_fix),
      POOLED(letter_case_blanks_and_number_forms_change_nothing),
      POOLED(a_name_may_look_like_a_keyword),
      POOLED(offsets_count_from_the_anchor_and_wrap_at_midnight),
      POOLED(a_block_nests_and_sees_the_newest_meaning_of_a_name),
      POOLED(the_options_set_the_length),
      POOLED(what_is_ignored_gets_a_warning),
      POOLED(each_limit_can_be_reached_but_not_passed),
      POOLED(a_block_that_calls_itself_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
