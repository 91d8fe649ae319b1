// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What an open editor costs: jalv.gtk3 on a private X server, with loud sound running through it.

#include "child.h"
#include "desktop.h"
#include "dice.h"
#include "headlines.h"
#include "peers.h"
#include "probe.h"
#include "sections.h"
#include "server.h"
#include "sound.h"
#include "verdicts.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { RATE = 48000, SETTLING_SECONDS = 3, SECONDS = 5 };

typedef struct {
  const char* name;
  const char* words; ///< For jalv
  const char* inputs[2];
} JalvPlugin;

/// In per cent of a core.
typedef struct {
  double host;
  double server;
} Load;

static double cpu_seconds(pid_t process) {
  clockid_t clock = 0;
  struct timespec time = {0};
  assert_true(clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &time) == 0);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static Load load_of(const JalvPlugin* plugin, Sound sound, pid_t server) {
  char words[512];
  snprintf(words, sizeof(words), "NO_AT_BRIDGE=1 jalv.gtk3 --jack-name plugin %s", plugin->words);
  const pid_t host = child_start("env", words, "jalv.log");
  probe_connect("player:out_l", plugin->inputs[0]);
  if (plugin->inputs[1]) {
    probe_connect("player:out_r", plugin->inputs[1]);
  }
  AWAIT(desktop_first_window() != None);

  const Stimulus stimulus = {sound.left, sound.right, sound.frames, NULL, 0};
  probe_begin(&stimulus);
  probe_run((size_t)SETTLING_SECONDS * RATE);
  const Load before = {cpu_seconds(host), cpu_seconds(server)};
  probe_run((size_t)SECONDS * RATE);
  const Load after = {cpu_seconds(host), cpu_seconds(server)};
  probe_end();
  child_stop(host, SIGTERM);
  return (Load){100.0 * (after.host - before.host) / SECONDS,
                100.0 * (after.server - before.server) / SECONDS};
}

/// Noise in bursts of all sizes, four a second, which keeps every meter moving.
static Sound loud_bursts(void) {
  const Sound sound = sound_silence((size_t)(SETTLING_SECONDS + SECONDS + 1) * RATE);
  Dice dice = {1};
  double level = 0.0;
  for (size_t i = 0; i < sound.frames; ++i) {
    level = i % (RATE / 4) == 0 ? dice_between(&dice, 0.5, 3.0) : 0.9998 * level;
    sound.left[i] = (float)(level * dice_between(&dice, -1.0, 1.0));
    sound.right[i] = (float)(level * dice_between(&dice, -1.0, 1.0));
  }
  return sound;
}

static void compare_editors(Sound sound, pid_t server) {
  static const JalvPlugin plugins[] = {
      {"x42 dpl", X42 "dpl#stereo", {"plugin:inL", "plugin:inR"}},
      {"LSP limiter", LSP "limiter_stereo", {"plugin:in_l", "plugin:in_r"}},
      {"limiter", "urn:oscillade:limiter", {"plugin:in_l", "plugin:in_r"}},
      {"mastering", "urn:oscillade:mastering", {"plugin:in_l", "plugin:in_r"}},
      {"sweep", "urn:oscillade:sweep", {"plugin:in_l", "plugin:in_r"}},
      {"sine, at rest", "urn:oscillade:sine", {"plugin:in_l", "plugin:in_r"}},
  };
  enum { PEERS = 2, MASTERING = 3 };
  Table* const table = table_new(
      "Editors",
      "Per cent of a core with the editor open in jalv.gtk3 and sound running: all of jalv's\n"
      "threads, the plugin's own work among them, and the X server (Xvfb, so OpenGL is in software).",
      "<editor|jalv|X server|together|of dpl's");
  double dpl = 0.0;
  for (size_t i = 0; i < COUNT_OF(plugins); ++i) {
    const Load load = load_of(&plugins[i], sound, server);
    const double total = load.host + load.server;
    dpl = i == 0 ? total : dpl;
    table_text(table, plugins[i].name);
    table_figure(table, load.host);
    table_figure(table, load.server);
    table_figure(table, total);
    table_figure(table, total / dpl);
    if (i == MASTERING) {
      headline_cost(label("mastering with its editor open, %% of a core"), total, "x42 dpl", dpl);
    }
    if (i >= PEERS) {
      verdict_at_most(SPEED_TARGET, label("%s: editor's CPU over dpl's", plugins[i].name),
                      total / dpl, 0.5);
    }
  }
  table_finish(table);
}

static void compare_analyzers(Sound sound, pid_t server) {
  static const JalvPlugin plugins[] = {
      {"analyzer", "urn:oscillade:analyzer", {"plugin:in_l", "plugin:in_r"}},
      {"x42 1/3 octave spectrum", X42 "meters#spectr30stereo", {"plugin:inL", "plugin:inR"}},
      {"x42 Spectr, mono", X42 "spectra#Mono", {"plugin:in"}},
      {"LSP spectrum analyzer", LSP "spectrum_analyzer_x2", {"plugin:in0", "plugin:in1"}},
  };
  Table* const table = table_new("The analyzer's cost with its editor open",
                                 "Per cent of a core, measured as for the other editors.",
                                 "<editor|jalv|X server|together");
  double ours = 0.0;
  for (size_t i = 0; i < COUNT_OF(plugins); ++i) {
    const Load load = load_of(&plugins[i], sound, server);
    const double total = load.host + load.server;
    table_text(table, plugins[i].name);
    table_figure(table, load.host);
    table_figure(table, load.server);
    table_figure(table, total);
    if (i == 0) {
      ours = total;
    } else {
      verdict_at_most(SPEED_TARGET, label("analyzer, open: CPU over %s", plugins[i].name),
                      ours / total, 0.5);
    }
  }
  table_finish(table);
}

static void on_a_desktop(void (*compare)(Sound sound, pid_t server)) {
  server_enter(NULL);
  char path[512];
  snprintf(path, sizeof(path), "%s:/usr/lib/lv2", BENCH_BUNDLE_DIR);
  const char* const usual_path = getenv("LV2_PATH");
  char* const old_path = pool_keep(strdup(usual_path ? usual_path : ""), free);
  setenv("LV2_PATH", path, true);
  const pid_t server = desktop_start();
  desktop_manage();
  server_start_jack(RATE, 1024);
  probe_open();
  compare(loud_bursts(), server);
  setenv("LV2_PATH", old_path, true);
  desktop_stop();
  server_leave(NULL);
}

void section_editors(void) {
  on_a_desktop(compare_editors);
}

void section_analyzer_editor(void) {
  on_a_desktop(compare_analyzers);
}
