// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes the file, and plays it through the plugin for a reference.

#include "project_file.h"

#include "signals.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

bool project_is_sequence(const char* plugin) {
  return strcmp(plugin, "sequence") == 0;
}

void project_file_write(const char* plugin) {
  if (!host_find(rig_host(), plugin, &(Error){0})) {
    skip();
  }
  shell_expect_success("mkdir -p 'my files'");
  if (project_is_sequence(plugin)) { // In Latin-1, with a quote and the line ends of DOS
    shell_write(PROJECT_FILE, "## \"\xC9t\xE9\" \\\r\na: 200+7/20 pink/20\r\nb: square:310-3/25\r\n"
                              "0:00 a ->\r\n0:00:02 b\r\n");
  } else {
    wav_write(PROJECT_FILE, signal_noise(RATE / 20, 0.02, 1));
  }
}

Sound project_file_sound(const char* plugin, Sound input) {
  char path[PATH_MAX];
  Rig* const rig = rig_new(plugin, RATE, "%s", "");
  assert_true(instance_load(rig->instance, "file", realpath(PROJECT_FILE, path), &(Error){0}));
  rig_restart(rig);
  return rig_process(rig, input);
}
