// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Decoding text, cutting it into words, and reading numbers.

#include "check.h"
#include "dice.h"
#include "text/number.h"
#include "text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void assert_decodes_to(const char* bytes, size_t size, const char* expected) {
  Text text;
  assert_int_equal(text_decode(&text, bytes, size), TEXT_OK);
  assert_string_equal(text.chars, expected);
  text_free(&text);
}

static void assert_cleans_to(const char* bytes, const char* expected) {
  assert_decodes_to(bytes, strlen(bytes), expected);
}

#define ORIGINAL "# caf\u00E9 \u97F3 \U0001F3B5\na: 200+10/50\n"

/// In both byte orders. The units are the compiler's, and end in a 0.
static void assert_survives(const void* units, size_t unit_size, size_t size) {
  char bytes[256];
  size -= unit_size;
  assert_decodes_to(units, size, ORIGINAL);
  for (size_t i = 0; i < size; ++i) {
    bytes[i] = ((const char*)units)[i ^ (unit_size - 1)];
  }
  assert_decodes_to(bytes, size, ORIGINAL);
}

#define ASSERT_SURVIVES(literal) assert_survives(literal, sizeof((literal)[0]), sizeof(literal))

TEST(every_encoding_gives_the_same_text) {
  ASSERT_SURVIVES(u8"\uFEFF" ORIGINAL);
  ASSERT_SURVIVES(u"\uFEFF" ORIGINAL);
  ASSERT_SURVIVES(U"\uFEFF" ORIGINAL);
  ASSERT_SURVIVES(u"" ORIGINAL);
  assert_cleans_to("# d\xE9j\xE0 \xFC\xDF \xE9", "# d\u00E9j\u00E0 \u00FC\u00DF \u00E9");
}

TEST(line_ends_and_blanks_become_plain) {
  assert_cleans_to("a\r\nb\rc\n\r\nd", "a\nb\nc\n\nd");
  assert_cleans_to("a\tb\u00A0c\xA0z\u2009\u22121\u200B\x1A", "a b c z -1 ");
  assert_cleans_to("", "");
}

TEST(no_control_code_or_broken_sequence_gets_through) {
  assert_cleans_to("\x1B[2J\x9B\xC2\x9B", "\uFFFD[2J\uFFFD\uFFFD");
  assert_cleans_to("\xC0\xAF \xED\xB0\xB0", "\u00C0\u00AF \u00ED\u00B0\u00B0");
  assert_decodes_to("\xFF\xFE\x01\xD8z\0!", 7, "\uFFFDz\uFFFD");
}

TEST(binary_data_is_refused) {
  static const char wav[] = "RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\1\0\2\0";
  static const char controls[] = "\1\2\3\4\5\6\7\1\2\3";
  Text text;
  assert_int_equal(text_decode(&text, wav, sizeof(wav) - 1), TEXT_BINARY);
  assert_int_equal(text_decode(&text, controls, sizeof(controls) - 1), TEXT_BINARY);
}

TEST(lines_are_trimmed_counted_and_cut_into_words) {
  static const char bytes[] = "  one  two \r\n\r\nthree";
  Text text;
  assert_int_equal(text_decode(&text, bytes, sizeof(bytes) - 1), TEXT_OK);
  char* line = text_next_line(&text);
  assert_string_equal(line, "one  two");
  assert_string_equal(text_next_word(&line), "one");
  assert_string_equal(text_next_word(&line), "two");
  assert_null(text_next_word(&line));
  assert_string_equal(text_next_line(&text), "");
  assert_string_equal(text_next_line(&text), "three");
  assert_null(text_next_line(&text));
  assert_int_equal(text.line, 3);
  text_free(&text);
}

TEST(quotes_hold_blanks_and_a_sharp_is_no_comment) {
  char* line = (char[]){"notes=\"A4 'C4\" freq=C#4 # \"why"};
  bool unclosed = true;
  assert_string_equal(text_next_quoted_word(&line, &unclosed), "notes=A4 'C4");
  assert_false(unclosed);
  assert_string_equal(text_next_quoted_word(&line, &unclosed), "freq=C#4");
  assert_null(text_next_quoted_word(&line, &unclosed));

  line = (char[]){"a='b c"};
  assert_string_equal(text_next_quoted_word(&line, &unclosed), "a=b c");
  assert_true(unclosed);
}

TEST(numbers_round_as_the_c_library_does) {
  Dice dice = {1};
  for (size_t i = 0; i < 5000; ++i) {
    const double original = dice_between(&dice, -0.5, 0.5) * dice_log_between(&dice, 1e-45, 1e45);
    char word[256];
    snprintf(word, sizeof(word), i % 2 ? "%+.*f" : "%.*E", (int)(i % 61), original);
    double value = HUGE_VAL;
    assert_true(number_parse(word, &value));
    assert_near(value, strtod(word, NULL), 0.0);
  }
}

TEST(a_number_ends_where_its_syntax_does) {
  const char* const cases[][2] = {{"10..4", "..4"}, {"5./2", "/2"},  {".5.5", ".5"},
                                  {"1e+", "e+"},    {"0x10", "x10"}, {"7,83", ",83"}};
  double value = 0.0;
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const char* rest = cases[i][0];
    assert_true(number_scan(&rest, &value));
    assert_string_equal(rest, cases[i][1]);
  }
  const char* const refused[] = {"", ".", "-", "nan", "inf", "1e999", "1e99999999999999999999"};
  for (size_t i = 0; i < COUNT_OF(refused); ++i) {
    assert_false(number_parse(refused[i], &value));
  }
  assert_true(number_has_decimal_comma("200+7,83/10"));
  assert_false(number_has_decimal_comma(",5 a,b 5,"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_encoding_gives_the_same_text),
      cmocka_unit_test(line_ends_and_blanks_become_plain),
      cmocka_unit_test(no_control_code_or_broken_sequence_gets_through),
      cmocka_unit_test(binary_data_is_refused),
      cmocka_unit_test(lines_are_trimmed_counted_and_cut_into_words),
      cmocka_unit_test(quotes_hold_blanks_and_a_sharp_is_no_comment),
      cmocka_unit_test(numbers_round_as_the_c_library_does),
      cmocka_unit_test(a_number_ends_where_its_syntax_does),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
