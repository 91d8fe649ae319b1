// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The benchmark. scripts/bench says how to call it.

#include "comparisons.h"
#include "headlines.h"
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
  bool by_comparison; ///< Whether it follows the choice of plugins; else it is then left out.
  bool chosen;
} Section;

// The command comes first: a child's CPU time includes dropping its copy of this process.
static Section sections[] = {
    {"command", section_command, .by_comparison = false},
    {"loudness", section_loudness, .by_comparison = false},
    {"speed", section_speed, .by_comparison = true},
    {"signals", section_limiter_cost, .by_comparison = true},
    {"surround", section_surround, .by_comparison = false},
    {"analyzer", section_analyzer, .by_comparison = false},
    {"slowest", section_slowest, .by_comparison = true},
    {"footprint", section_footprint, .by_comparison = true},
    {"purity", section_purity, .by_comparison = true},
    {"zipper", section_zipper, .by_comparison = false},
    {"limiting", section_limiting, .by_comparison = true},
    {"damage", section_limiter_damage, .by_comparison = false},
    {"convolver", section_convolver, .by_comparison = false},
    {"sequence", section_sequence, .by_comparison = false},
#ifdef BENCH_CLAP_PATH
    {"formats", section_formats, .by_comparison = false},
#endif
#ifdef BENCH_EDITORS
    {"editors", section_editors, .by_comparison = false},
    {"analyzer-editor", section_analyzer_editor, .by_comparison = false},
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
  FOR_EACH_COMPARISON(comparison) {
    for (size_t i = 0; i < comparison_size(comparison); ++i) {
      Error error = {0};
      if (!host_find(rig_host(), comparison->candidates[i].plugin, &error)) {
        fprintf(stderr, "bench: %s is not installed; scripts/bench installs the peers\n",
                comparison->candidates[i].plugin);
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
    } else if (comparisons_choose(argv[i])) {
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
    if (by_section ? section->chosen : !by_plugin || section->by_comparison) {
      POOL_SCOPE;
      section->run();
    }
  }
  headlines_print();
  return verdicts_print() ? EXIT_SUCCESS : STATUS_TARGET_MISSED;
}
