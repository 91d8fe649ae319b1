// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Saved projects keep their sound: each preset and example renders what fingerprints.txt holds.
//
// A fingerprint is the RMS of a render, and its sums under four patterns of random signs. Those of
// two renders differ by about the RMS of the difference, so rounding passes and little else does.

#include "rig.h"
#include "shell.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATTERNS = 4, WORDS_SIZE = 256 };

/// Of the RMS: 80 dB under it.
static const double tolerance = 1e-4;

typedef struct {
  double rms;
  double sums[PATTERNS];
} Fingerprint;

static Fingerprint fingerprint_of(const char* words) {
  POOL_SCOPE;
  const Sound sound = shell_render("%s", words);
  Fingerprint print = {.rms = sound_rms(sound)};
  Dice dice = {1};
  for (size_t i = 0; i < 2 * sound.frames; ++i) {
    const double sample = (double)(i % 2 ? sound.right : sound.left)[i / 2];
    const uint32_t signs = dice_below(&dice, 1U << PATTERNS);
    for (unsigned k = 0; k < PATTERNS; ++k) {
      print.sums[k] += (signs >> k & 1U ? sample : -sample) / sqrt(2.0 * (double)sound.frames);
    }
  }
  return print;
}

static void print_line(const char* verdict, Fingerprint print, const char* words) {
  print_error("%s: %.7g %.7g %.7g %.7g %.7g %s\n", verdict, print.rms, print.sums[0], print.sums[1],
              print.sums[2], print.sums[3], words);
}

static char* enter_and_read(void) {
  shell_expect_success("cp -R \"$SOURCE_DIR\"/presets/* .");
  return pool_keep(scratch_read(getenv("FINGERPRINTS")).bytes, free);
}

static bool still_holds(char* line) {
  Fingerprint stored = {.rms = strtod(line, &line)};
  for (int k = 0; k < PATTERNS; ++k) {
    stored.sums[k] = strtod(line, &line);
  }
  const Fingerprint present = fingerprint_of(line + 1);
  double difference = fabs(present.rms - stored.rms);
  for (int k = 0; k < PATTERNS; ++k) {
    difference = worse(difference, fabs(present.sums[k] - stored.sums[k]));
  }
  const bool holds = stored.rms > 0.0 && difference <= tolerance * stored.rms;
  if (!holds) {
    print_line("has changed to", present, line + 1);
  }
  return holds;
}

static bool is_played(const Plugin* plugin, const Preset* preset) {
  const Port* const keys = plugin->roles.keys;
  bool has_keys_on = false;
  for (size_t i = 0; keys && i < preset->value_count; ++i) {
    has_keys_on |=
        strcmp(preset->values[i].symbol, keys->symbol) == 0 && preset->values[i].value > 0;
  }
  return plugin->midi_in && (!keys || has_keys_on);
}

TEST(each_fingerprint_still_holds) {
  int lines = 0;
  int changes = 0;
  char* rest = NULL;
  for (char* line = strtok_r(enter_and_read(), "\r\n", &rest); line;
       line = strtok_r(NULL, "\r\n", &rest)) {
    lines += *line != '#';
    changes += *line != '#' && !still_holds(line);
  }
  assert_at_least(lines, 35);
  assert_int_equal(changes, 0);
}

/// Unless `table` has `subject`, prints a line for it with these words around, and returns 1.
static int count_missing(const char* table, const char* before, const char* subject,
                         const char* after) {
  if (strstr(table, subject)) {
    return 0;
  }
  char words[2 * WORDS_SIZE];
  snprintf(words, sizeof(words), "%s%s%s", before, subject, after);
  print_line("add to fingerprints.txt", fingerprint_of(words), words);
  return 1;
}

TEST(each_preset_and_example_has_a_fingerprint) {
  const char* const table = enter_and_read();
  int missing = 0;
  const char* name = NULL;
  for (size_t i = 0; (name = host_own_name(rig_host(), i)); ++i) {
    const Plugin* const plugin = host_find(rig_host(), name, &(Error){0});
    const bool is_effect = !plugin_port(plugin, "level");
    for (size_t k = 0; k < plugin->preset_count; ++k) {
      char subject[WORDS_SIZE];
      snprintf(subject, sizeof(subject), " %s preset='%s'", name, plugin->presets[k].label);
      missing += count_missing(
          table, is_effect ? "-t 2 noise color=pink level=-40@0,-3@1,-20@1.1" : "-t 2", subject,
          is_played(plugin, &plugin->presets[k]) ? " notes='A3:0.3 C4+E5:0.6 rest C2'" : "");
    }
  }
  glob_t examples;
  assert_int_equal(glob("*.chain", 0, NULL, &examples), 0);
  assert_int_equal(glob("*.sbg", GLOB_APPEND, NULL, &examples), 0);
  for (size_t i = 0; i < examples.gl_pathc; ++i) {
    missing += count_missing(table, "-r 16000 -t 1:30 ", examples.gl_pathv[i], "");
  }
  globfree(&examples);
  assert_int_equal(missing, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(each_fingerprint_still_holds),
      scratch_test(each_preset_and_example_has_a_fingerprint),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
