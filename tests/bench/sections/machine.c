// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the figures were measured on.

#include "dsp/simd/cpu.h"
#include "proc.h"
#include "sections.h"
#include "table.h"

#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

static const char* fast_path(void) {
  return cpu_best_path() == CPU_AVX2 ? "AVX2 with FMA" : "baseline";
}

void section_machine(void) {
  struct utsname system;
  uname(&system);
  Table* const table = table_new("Machine", "Where this run was made.", "<part|<what");
  table_text(table, "CPU");
  table_add(table, label("%s, %s, %ld cores", value_in("/proc/cpuinfo", "model name").text,
                         system.machine, sysconf(_SC_NPROCESSORS_ONLN)));
  table_text(table, "CPU path");
  table_text(table, fast_path());
  table_text(table, "system and peers");
  table_add(table, value_in("/etc/os-release", "PRETTY_NAME"));
  table_text(table, "build");
  table_text(table, BENCH_BUILD);
  const Label load = value_in("/proc/loadavg", "");
  table_text(table, "load before the run");
  table_add(table, label("%.*s", (int)strcspn(load.text, " "), load.text));
  table_finish(table);
}
