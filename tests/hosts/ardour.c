// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "ardour.h"

#include "pool.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_any(const char* line, const char* const* texts, size_t count) {
  while (count > 0 && !strstr(line, texts[count - 1])) {
    --count;
  }
  return count > 0;
}

static bool is_complaint(const char* line) {
  static const char* const signs[] = {
      "[WARNING]", "[ERROR]",    "[FATAL]",       "Error:",     "lilv",
      "LV2",       "Oscillade ", "urn:oscillade", "oscillade.", "unknown property"};
  // Ardour says the first whatever it loads. It says the second of the empty automation that it has
  // itself saved for any plugin's pprops:notAutomatic port. It says the third when it quits while
  // it is still reading its own list of synthesisers, and the last of its own MP3 presets.
  static const char* const its_own[] = {
      "No synth for midi-audition", "for non-automatable parameter",
      "Error parsing MIDI patch file", "encoder is not available"};
  return has_any(line, signs, COUNT_OF(signs)) && !has_any(line, its_own, COUNT_OF(its_own));
}

static void assert_no_complaint(const char* log, const char* expected) {
  char* const text = pool_keep(strdup(log), free);
  for (const char* line = strtok(text, "\r\n"); line; line = strtok(NULL, "\r\n")) {
    if (is_complaint(line) && !(expected && strstr(line, expected))) {
      fail_msg("Ardour says: %s", line);
    }
  }
}

// Ardour's programs and its settings folder have its major version in their names. Meson sets
// MALLOC_PERTURB_, which slows it badly.
#define PROLOGUE                                                                                   \
  "unset MALLOC_PERTURB_\n"                                                                        \
  "scenes=\"$SOURCE_DIR/tests/hosts/ardour\"\n"                                                    \
  "for n in 7 8 9; do command -v ardour$n-lua >/dev/null && break; done\n"

// On a busy machine Ardour 7 races with itself, also in a session with no plugin of ours. It may
// wait for ever for its own disk thread. Up to one export in two is silent, witness track and
// all, or crashes as it frees its export graph. Those failures alone earn another try.
enum { TRIES = 12, STATUS_TIMED_OUT = 124, STATUS_ABORTED = 134, STATUS_SEGFAULT = 139 };

static Outcome run_ardour(const char* preparation, const char* command, const char* expected) {
  Outcome outcome = {.status = STATUS_TIMED_OUT};
  for (int i = 0; i < TRIES && outcome.status == STATUS_TIMED_OUT; ++i) {
    outcome = shell_run(PROLOGUE "%s && timeout 40 ardour$n-%s 2>&1", preparation, command);
  }
  assert_no_complaint(outcome.out, expected);
  return outcome;
}

static const char* run_script(const char* preparation, const char* command, const char* expected) {
  const Outcome outcome = run_ardour(preparation, command, expected);
  if (outcome.status != 0 || !strstr(outcome.out, "The scene is saved.") ||
      (expected && !strstr(outcome.out, expected))) {
    fail_msg("Ardour ended with status %d: %s", outcome.status, outcome.out);
  }
  return outcome.out;
}

#define NEW_SESSION "rm -rf session ardour$n && cp -R \"$scenes/settings\" ardour$n"
#define SCENE_COMMAND "lua \"$scenes/studio.lua\" \"$scenes/%s.lua\" \"$PWD\" %s"

static const char* run_scene(const char* preparation, const char* scene, const char* words) {
  char command[1024];
  snprintf(command, sizeof(command), SCENE_COMMAND, scene, words);
  return run_script(preparation, command, NULL);
}

const char* ardour_play_scene(const char* scene, const char* words) {
  return run_scene(NEW_SESSION, scene, words);
}

void ardour_export_twice(const char* scene, Sound exports[2]) {
  char command[1024];
  snprintf(command, sizeof(command), SCENE_COMMAND, scene, "");
  Outcome outcome = {0};
  for (int i = 0; i < TRIES; ++i) {
    outcome = run_ardour(NEW_SESSION, command, NULL);
    if (outcome.status != STATUS_ABORTED && outcome.status != STATUS_SEGFAULT) {
      assert_int_equal(outcome.status, 0);
      exports[0] = wav_read("session/export/first.flac");
      exports[1] = wav_read("session/export/second.flac");
      if (sound_peak(exports[0]) > 0.0 && sound_peak(exports[1]) > 0.0) {
        return;
      }
    }
  }
  fail_msg("Ardour exported no sound: %s", outcome.out);
}

const char* ardour_reopen_scene(const char* scene) {
  return run_scene("true", scene, "");
}

void ardour_save_again(const char* folder, const char* expected) {
  char command[256];
  snprintf(command, sizeof(command), "lua \"$scenes/save_again.lua\" \"$PWD/%s\"", folder);
  run_script("true", command, expected);
}

Sound ardour_export_despite(const char* folder, const char* expected) {
  char command[256];
  snprintf(command, sizeof(command), "export -b float -o bounce.wav \"$PWD/%s\" session", folder);
  Outcome outcome = {0};
  for (int i = 0; i < TRIES; ++i) {
    outcome = run_ardour("rm -f bounce.wav", command, expected);
    if (outcome.status != STATUS_ABORTED && outcome.status != STATUS_SEGFAULT) {
      assert_int_equal(outcome.status, 0);
      const Sound sound = wav_read("bounce.wav");
      if (sound_peak(sound) > 0.0) {
        return sound;
      }
    }
  }
  fail_msg("Ardour exported no sound: %s", outcome.out);
  return (Sound){0};
}

Sound ardour_export(const char* folder) {
  return ardour_export_despite(folder, NULL);
}

Sound ardour_bounce(const char* scene) {
  ardour_play_scene(scene, "");
  return ardour_export("session");
}
