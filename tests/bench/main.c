// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The benchmark. scripts/bench says how to call it.

#include "contests.h"
#include "rig.h"
#include "sections/sections.h"
#include "verdicts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STATUS_TARGET_MISSED = 3 };

typedef struct {
  const char* name;
  void (*run)(void);
  bool by_contest; ///< Whether it follows the choice of plugins; else it then sits out.
  bool chosen;
} Section;

// The command comes first: a child's CPU time includes dropping its copy of this process.
static Section sections[] = {
    {"command", section_command, .by_contest = false},
    {"loudness", section_loudness, .by_contest = false},
    {"speed", section_speed, .by_contest = true},
    {"signals", section_limiter_cost, .by_contest = true},
    {"slowest", section_slowest, .by_contest = true},
    {"footprint", section_footprint, .by_contest = true},
    {"purity", section_purity, .by_contest = true},
    {"limiting", section_limiting, .by_contest = true},
    {"damage", section_limiter_damage, .by_contest = false},
    {"convolver", section_convolver, .by_contest = false},
    {"locate", section_locate, .by_contest = false},
#ifdef BENCH_EDITORS
    {"editors", section_editors, .by_contest = false},
#endif
};

static bool choose_section(const char* name) {
  for (size_t i = 0; i < COUNT_OF(sections); ++i) {
    if (strcmp(sections[i].name, name) == 0) {
      sections[i].chosen = true;
      return true;
    }
  }
  return false;
}

static int refuse(const char* word) {
  fprintf(stderr, "bench: '%s' is neither a section nor a plugin\n", word);
  fputs("usage: bench [--plot PNG] [SECTION...] [PLUGIN...]\nsections:", stderr);
  for (size_t i = 0; i < COUNT_OF(sections); ++i) {
    fprintf(stderr, " %s", sections[i].name);
  }
  fputs("\nplugins:", stderr);
  for (size_t i = 0; host_own_name(rig_host(), i); ++i) {
    fprintf(stderr, " %s", host_own_name(rig_host(), i));
  }
  fputs("\n", stderr);
  return STATUS_USAGE;
}

static void require_plugins(void) {
  FOR_EACH_CONTEST(contest) {
    for (size_t i = 0; i < contest_size(contest); ++i) {
      Error error = {0};
      if (!host_find(rig_host(), contest->entrants[i].plugin, &error)) {
        fprintf(stderr, "bench: %s is not installed; scripts/bench installs the peers\n",
                contest->entrants[i].plugin);
        exit(STATUS_FAILURE);
      }
    }
  }
}

int main(int argc, char** argv) {
  setenv("LV2_PATH", BENCH_LV2DIR ":/usr/lib/lv2", 1);
  setenv("CMOCKA_TEST_ABORT", "1", 1); // Outside a test, a failed assertion is otherwise silent

  unsetenv("OSCILLADE_CPU");

  const char* png = NULL;
  bool by_section = false;
  bool by_plugin = false;
  for (int i = 1; i < argc; ++i) {
    if (strcmp(argv[i], "--plot") == 0 && i + 1 < argc) {
      png = argv[++i];
    } else if (choose_section(argv[i])) {
      by_section = true;
    } else if (contests_choose(argv[i])) {
      by_plugin = true;
    } else {
      return refuse(argv[i]);
    }
  }

  require_plugins();
  if (png) {
    plot_saws(png);
  }
  section_machine();
  for (const Section* section = sections; section < sections + COUNT_OF(sections); ++section) {
    if (by_section ? section->chosen : !by_plugin || section->by_contest) {
      POOL_SCOPE;
      section->run();
    }
  }
  return verdicts_print() ? EXIT_SUCCESS : STATUS_TARGET_MISSED;
}
