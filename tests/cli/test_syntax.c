// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The parsers of the chain language, on plain text.

#include "check.h"
#include "syntax/curve.h"
#include "syntax/melody.h"
#include "syntax/scan.h"
#include "syntax/script.h"

#include <string.h>

static ValueLabel modes[] = {{"Soft (no hard ceiling)", 0}, {"There and back", 1}, {"There", 2}};

static const Port freq = {.symbol = "freq", .unit = "Hz", .minimum = 0.1f, .maximum = 20000.0f};
static const Port glide = {.symbol = "glide", .unit = "s", .maximum = 3600.0f};
static const Port release = {.symbol = "release", .unit = "ms", .maximum = 2000.0f};
static const Port level = {.symbol = "level", .unit = "dB", .minimum = -100.0f};
static const Port voices = {.symbol = "voices", .unit = "", .maximum = 8.0f, .integer = true};
static const Port lock = {.symbol = "lock", .unit = "", .maximum = 1.0f, .toggled = true};
static const Port mode = {
    .symbol = "mode", .unit = "", .points = modes, .point_count = 3, .enumeration = true};

/// With a ramp stretched to 10 s.
static double value_at(const Port* port, const char* text, double time_s) {
  Arena arena = {0};
  Error error = {0};
  Curve curve;
  if (!curve_parse(&curve, text, port, &arena, &error)) {
    fail_msg("%s: %s", text, error.message);
  }
  if (curve.spans_length) {
    curve_stretch(&curve, 10.0);
  }
  const double value = curve_at(&curve, time_s);
  arena_free(&arena);
  return value;
}

static void assert_refused(bool accepted, const Error* error, const char* text, const char* cause) {
  if (accepted || error->status != STATUS_USAGE || !strstr(error->message, cause)) {
    fail_msg("%s: wanted \"%s\", got \"%s\"", text, cause, error->message);
  }
}

TEST(times_are_seconds_or_a_clock) {
  static const struct {
    const char* text;
    double seconds;
  } times[] = {{"2.5", 2.5},    {"90s", 90},         {"500ms", 0.5},
               {"20:00", 1200}, {"90:30.5", 5430.5}, {"1:02:03", 3723}};
  for (size_t i = 0; i < COUNT_OF(times); ++i) {
    double seconds = 0.0;
    assert_true(scan_time(times[i].text, &seconds, &(Error){0}));
    assert_near(seconds, times[i].seconds, 0.0);
  }
}

TEST(faulty_times_are_refused) {
  static const char* const times[] = {"",        "-1",  "1:60",    "1:-5",   "1.5:00",
                                      "1:2:3:4", "1:",  "5 hours", "nan",    "inf",
                                      "1e30",    "2,5", "1:30ms",  "\u22121"};
  for (size_t i = 0; i < COUNT_OF(times); ++i) {
    Error error = {0};
    assert_refused(scan_time(times[i], &(double){0}, &error), &error, times[i], "time");
  }
}

TEST(note_names_are_in_equal_temperament) {
  assert_near(value_at(&freq, "A4", 0), 440.0, 1e-9);
  assert_near(value_at(&freq, "a-1", 0), 440.0 / 32.0, 1e-9);
  assert_near(value_at(&freq, "C4", 0), 440.0 * exp2(-9.0 / 12.0), 1e-9);
  assert_near(value_at(&freq, "F#5", 0), 440.0 * exp2(9.0 / 12.0), 1e-9);
  assert_near(value_at(&freq, "bb3", 0), value_at(&freq, "A\u266F3", 0), 0.0);
  assert_near(value_at(&freq, "Cb4", 0), value_at(&freq, "B3", 0), 0.0);
}

TEST(numbers_may_carry_their_unit) {
  assert_near(value_at(&freq, "440hz", 0), 440.0, 0.0);
  assert_near(value_at(&freq, "1.5kHz", 0), 1500.0, 0.0);
  assert_near(value_at(&freq, "0.1", 0), 0.1, 0.0);
  assert_near(value_at(&glide, "10:00", 0), 600.0, 0.0);
  assert_near(value_at(&glide, "250ms", 0), 0.25, 1e-12);
  assert_near(value_at(&release, "0.25s", 0), 250.0, 0.0);
  assert_near(value_at(&level, "\u22126dBFS", 0), -6.0, 0.0);
}

TEST(labels_match_by_their_first_words_in_any_case) {
  assert_near(value_at(&mode, "SOFT", 0), 0.0, 0.0);
  assert_near(value_at(&mode, "there-and_back", 0), 1.0, 0.0);
  assert_near(value_at(&mode, "there", 0), 2.0, 0.0);
  assert_near(value_at(&lock, "On", 0), 1.0, 0.0);
}

TEST(ramps_are_even_in_hertz_or_in_semitones) {
  assert_near(value_at(&freq, "100..400", 5), 250.0, 1e-9);
  assert_near(value_at(&freq, "A2..A4", 5), 220.0, 1e-9);
  assert_near(value_at(&freq, "100..300..200", 7.5), 250.0, 1e-9);
  assert_near(value_at(&freq, "100..400", 11), 400.0, 0.0);
}

TEST(breakpoints_hold_at_their_ends_and_can_jump) {
  const char* const text = "10@1,20@2,50@2, 80@1:02";
  assert_near(value_at(&freq, text, 0), 10.0, 0.0);
  assert_near(value_at(&freq, text, 1.5), 15.0, 1e-9);
  assert_near(value_at(&freq, text, 2), 50.0, 0.0);
  assert_near(value_at(&freq, text, 32), 65.0, 1e-9);
  assert_near(value_at(&freq, text, 99), 80.0, 0.0);
  assert_near(value_at(&mode, "soft@0,there@2", 1.99), 0.0, 0.0);
}

TEST(faulty_values_are_refused_with_their_cause) {
  static const struct {
    const Port* port;
    const char* text;
    const char* cause;
  } faults[] = {
      {&freq, "20001", "0.1 to 20000 Hz"},
      {&freq, "440..0", "out of range"},
      {&freq, "nan", "not a value"},
      {&freq, "1e300", "too large"},
      {&freq, "440dB", "in Hz"},
      {&freq, "H4", "such as A4"},
      {&freq, "7,83", "decimal comma"},
      {&freq, "7,83@0,4@9", "decimal comma"},
      {&freq, "1@0,2@1,5", "decimal"},
      {&freq, "1@5,2@4", "in order"},
      {&freq, "1,000", "1000 if the comma parts thousands, or 1.000 if"},
      {&freq, "20..12,500Hz", "12500 if the comma parts thousands, or 12.500 if"},
      {&freq, "1,000@0,2@1", "1000 if"},
      {&freq, "1@0,2@1,200", "1200 if"},
      {&freq, "1,000.5", "no comma"},
      {&freq, "0,125", "write a decimal point"},
      {&freq, "1..", "not a value"},
      {&freq, "1...5", "two dots"},
      {&glide, "A4", "not a value"},
      {&voices, "2.5", "whole"},
      {&lock, "0.5", "on or off"},
      {&mode, "3", "There and back (1)"},
      {&mode, "thare", "mean 'There'"},
      {&mode, "0..1", "cannot ramp"},
  };
  for (size_t i = 0; i < COUNT_OF(faults); ++i) {
    Arena arena = {0};
    Error error = {0};
    assert_refused(curve_parse(&(Curve){0}, faults[i].text, faults[i].port, &arena, &error), &error,
                   faults[i].text, faults[i].cause);
    arena_free(&arena);
  }
}

TEST(a_note_keeps_the_last_length) {
  Melody melody = {.bpm = 120.0};
  assert_true(melody_append(&melody, "A4 C4:1/2 | REST", &(Error){0}));
  assert_true(melody_append(&melody, "C4+E4", &(Error){0}));
  assert_int_equal(melody.count, 8);
  assert_near(melody.events[2].time_s, 0.5, 1e-12);
  assert_near(melody.events[5].time_s, 1.0, 1e-12);
  assert_near(melody.length_s, 1.25, 1e-12);
  melody_free(&melody);
}

TEST(faulty_melodies_name_the_step) {
  static const char* const faults[][2] = {
      {" ", "no notes"},      {"A4 H4", "'H4'"},        {"A", "octave"},
      {"A4+", "'A4+'"},       {"A4:0", "at least"},     {"A4:-1", "at least"},
      {"A4:1/0", "a length"}, {"A4:0,4", "comma"},      {"A4,C4", "spaces"},
      {"B9", "C-1 to G9"},    {"A4:1e9", "1000 hours"}, {"rest+A4", "'rest+A4'"},
  };
  for (size_t i = 0; i < COUNT_OF(faults); ++i) {
    Melody melody = {0};
    Error error = {0};
    assert_refused(melody_append(&melody, faults[i][0], &error), &error, faults[i][0],
                   faults[i][1]);
    melody_free(&melody);
  }
}

TEST(a_melody_is_refused_just_past_its_limit) {
  Melody melody = {0};
  Error error = {0};
  for (int i = 0; i < MELODY_MAX_NOTES; ++i) {
    assert_true(melody_append(&melody, "A4", &error));
  }
  assert_refused(melody_append(&melody, "A4", &error), &error, "A4", "at most");
  melody_free(&melody);
}

TEST(a_script_keeps_quotes_sharps_and_line_numbers) {
  static const char text[] =
      "# it's a comment\r\nsynth\tnotes=\"C#4 #\" # and 'another\r\nfreq=C#4 \\";
  Arena arena = {0};
  Script script = {0};
  assert_true(script_add_text(&script, text, strlen(text), "a.chain", &arena, &(Error){0}));
  assert_int_equal(script.count, 3);
  assert_string_equal(word_value(&script.words[1]), "C#4 #");
  assert_string_equal(script.words[2].text, "freq=C#4");
  assert_int_equal(script.words[2].line, 3);
  script_free(&script);
  arena_free(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(times_are_seconds_or_a_clock),
      cmocka_unit_test(faulty_times_are_refused),
      cmocka_unit_test(note_names_are_in_equal_temperament),
      cmocka_unit_test(numbers_may_carry_their_unit),
      cmocka_unit_test(labels_match_by_their_first_words_in_any_case),
      cmocka_unit_test(ramps_are_even_in_hertz_or_in_semitones),
      cmocka_unit_test(breakpoints_hold_at_their_ends_and_can_jump),
      cmocka_unit_test(faulty_values_are_refused_with_their_cause),
      cmocka_unit_test(a_note_keeps_the_last_length),
      cmocka_unit_test(faulty_melodies_name_the_step),
      cmocka_unit_test(a_melody_is_refused_just_past_its_limit),
      cmocka_unit_test(a_script_keeps_quotes_sharps_and_line_numbers),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
