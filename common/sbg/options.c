// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "options.h"

#include "programs.h"
#include "sbagenx.h"
#include "text/number.h"
#include "text/text.h"
#include "tone_set.h"

#include <math.h>
#include <string.h>

enum { MAX_SPEED = 3600, MAX_GAIN = 1000 };

static bool parse_whole(char letter, const char* word, int low, int high, int64_t* value,
                        const SbgReport* report) {
  double number = 0.0;
  if (!number_parse(word, &number) || number != floor(number) || number < low || number > high) {
    return SBG_FAIL(report, SBG_WORD " does not suit -%c; give a whole number from %d to %d", word,
                    letter, low, high);
  }
  *value = (int64_t)number;
  return true;
}

static bool parse_clock(const char* word, int64_t* time_ms, const SbgReport* report) {
  const char* rest = word;
  return (sbg_clock_scan(&rest, time_ms) && !*rest) ||
         SBG_FAIL(report, SBG_WORD " is not a time; write h:m or h:m:s, up to 23:59:59", word);
}

static void insert_gain(SbgOptions* options, SbgGainPoint point) {
  size_t index = options->gain_count++;
  for (; index > 0 && options->gains[index - 1].hz > point.hz; --index) {
    options->gains[index] = options->gains[index - 1];
  }
  options->gains[index] = point;
}

static bool parse_gains(SbgOptions* options, const char* word, const SbgReport* report) {
  for (const char* rest = word; *rest; text_skip(&rest, ",")) {
    SbgGainPoint point = {0};
    if (options->gain_count == SBG_MAX_GAIN_POINTS || !number_scan(&rest, &point.hz) ||
        !text_skip(&rest, "=") || !number_scan(&rest, &point.gain) ||
        fabs(point.hz) > SBG_MAX_FIGURE || point.gain < 0.0 || point.gain > MAX_GAIN) {
      return SBG_FAIL(report,
                      SBG_WORD " does not suit -c; give up to %d gains from 0 to %d, with no "
                               "decimal comma, as in 80=1.5,200=1",
                      word, SBG_MAX_GAIN_POINTS, MAX_GAIN);
    }
    insert_gain(options, point);
  }
  return true;
}

static bool parse_bits(SbgOptions* options, const char* word, const SbgReport* report) {
  if (!strcmp(word, "8")) {
    sbg_say(report, SBG_WARNING, "'-b 8' gives 16 bits, the fewest that are written");
  } else if (!strcmp(word, "24")) {
    return SBG_FAIL(report, "'-b 24' is a depth " SBAGENX_ONLY "; a render has 24 bits without it");
  } else if (strcmp(word, "16") != 0) {
    return SBG_FAIL(report, SBG_WORD " does not suit -b; give 8 or 16", word);
  }
  options->bits = 16;
  return true;
}

static bool parse_shape(SbgOptions* options, const char* word, const SbgReport* report) {
  const char* rest = word;
  return (sbg_shape_scan(&rest, &options->shape) && !*rest) ||
         SBG_FAIL(report, SBG_WORD " does not suit -w; give sine, square, triangle or sawtooth",
                  word);
}

static bool apply_value(SbgOptions* options, char letter, const char* word,
                        const SbgReport* report) {
  switch (letter) {
  case 'L':
    return parse_clock(word, &options->length_ms, report);
  case 'T':
    return parse_clock(word, &options->start_ms, report);
  case 'F':
    return parse_whole(letter, word, 0, SBG_DAY_MS, &options->fade_ms, report);
  case 'q':
    options->from_first = true;
    return parse_whole(letter, word, 1, MAX_SPEED, &options->speed, report);
  case 'r':
    return parse_whole(letter, word, SBG_MIN_RATE, SBG_MAX_RATE, &options->rate, report);
  case 'b':
    return parse_bits(options, word, report);
  case 'c':
    return parse_gains(options, word, report);
  case 'w':
    return parse_shape(options, word, report);
  case 'V':
    return parse_whole(letter, word, 0, 100, &options->volume, report);
  case 'm':
    sbg_say(report, SBG_WARNING,
            "-m is ignored; to mix in " SBG_WORD ", give it as the input, with -i", word);
    return true;
  case 'o':
  case 'd':
    sbg_say(report, SBG_WARNING,
            "-%c " SBG_WORD " is ignored: a sequence never chooses where its sound goes", letter,
            word);
    return true;
  default: // -R: every value is ramped, so none is recomputed at a rate
    return true;
  }
}

static bool apply_switch(SbgOptions* options, char letter, const char* word,
                         const SbgReport* report) {
  switch (letter) {
  case 'S':
    options->from_first = true;
    return true;
  case 'E':
    options->until_last = true;
    return true;
  case 'W':
    options->wav = true;
    return true;
  case 'Q':
  case 'N': // Levels are never scaled down to 100 %
    return true;
  case 'I':
    return SBG_FAIL(report, "'-I' is the isochronic envelope, " SBAGENX_ONLY);
  case 'M':
    sbg_say(report, SBG_WARNING, "-M is ignored; to mix in standard input, use '-i -'");
    return true;
  case 'O':
  case 'D':
  case 'h':
    sbg_say(report, SBG_WARNING, "-%c is ignored: a sequence never chooses what is written",
            letter);
    return true;
  default:
    return SBG_FAIL(report, SBG_WORD " is not an option of SBaGen or SBaGen+; remove it", word);
  }
}

static bool apply_program(SbgSequence* sequence, char letter, char* words,
                          const SbgReport* report) {
  if (sequence->cue_count > 0) {
    return SBG_FAIL(report, "'-%c' is a second -i or -p; keep one", letter);
  }
  if (letter == 'p') {
    return sbg_program_parse(sequence, words, report);
  }
  SbgToneSet tone_set = {0};
  return sbg_tone_set_parse(&tone_set, 0, words, sequence, report) &&
         sbg_program_steady(sequence, &tone_set, report);
}

/// Forgives the wrong case in the letters whose other case means nothing.
static char proper_case(char letter) {
  const char* const letters = "SELTFpbc";
  for (const char* proper = letters; *proper; ++proper) {
    if (text_lower(*proper) == text_lower(letter)) {
      return *proper;
    }
  }
  return letter;
}

/// Applies bundled letters, which take their values from `*rest`. Sets `*program` on -i or -p.
static bool apply_word(SbgOptions* options, const char* word, char** rest, char* program,
                       const SbgReport* report) {
  if (word[0] != '-' || !word[1]) {
    return SBG_FAIL(report, SBG_WORD " is not an option; give it a line of its own", word);
  }
  for (const char* at = word + 1; *at; ++at) {
    const char letter = proper_case(*at);
    if (strchr("ip", letter)) {
      *program = letter;
    } else if (strchr("LTFqrbcmodRwV", letter)) {
      const char* const value = text_next_word(rest);
      if (!value) {
        return SBG_FAIL(report, "'-%c' lacks its value; add it as the next word", letter);
      }
      if (!apply_value(options, letter, value, report)) {
        return false;
      }
    } else if (!apply_switch(options, letter, word, report)) {
      return false;
    }
  }
  return true;
}

bool sbg_options_parse(SbgSequence* sequence, char* line, const SbgReport* report) {
  for (const char* word = text_next_word(&line); word; word = text_next_word(&line)) {
    char program = '\0';
    if (!apply_word(&sequence->options, word, &line, &program, report)) {
      return false;
    }
    if (program) {
      return apply_program(sequence, program, line, report);
    }
  }
  return true;
}
