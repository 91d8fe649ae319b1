// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What instances cost: memory, the time to make one, and speed when there are many.

#include "host/host_features.h"
#include "proc.h"
#include "sections.h"
#include "timing.h"
#include "verdicts.h"

enum { CROWD = 500, REPEATS = 5, BATCH = 8 };

/// A crowd of larger instances would not fit in a small machine.
static const double crowded_out_kilobytes = 2000.0;

typedef struct {
  double kilobytes;
  double first_us; ///< With loading the library and building what instances share.
  double next_us;
} Footprint;

static double cpu_us(void) {
  return clock_ns(CLOCK_THREAD_CPUTIME_ID) / 1000.0;
}

/// Calls the plugin directly, so that nothing of the host's is counted.
static void measure_next(Footprint* footprint, const Rig* first) {
  const LV2_Descriptor* const descriptor =
      lilv_instance_get_descriptor(instance_lilv(first->instance));
  char* const bundle = pool_keep(
      lilv_file_uri_parse(lilv_node_as_uri(lilv_plugin_get_bundle_uri(first->plugin->lilv)), NULL),
      lilv_free);
  Features features;
  Error error = {0};
  const InstanceSetup setup = {.rate = USUAL_RATE, .max_block = USUAL_BLOCK};
  assert_true(features_init(&features, first->plugin, setup, &error));

  LV2_Handle handles[BATCH];
  const double heap = heap_in_use();
  const double start = cpu_us();
  for (size_t i = 0; i < BATCH; ++i) {
    handles[i] = descriptor->instantiate(descriptor, USUAL_RATE, bundle, features.list);
    assert_non_null(handles[i]);
  }
  footprint->next_us = fmin(footprint->next_us, (cpu_us() - start) / BATCH);
  footprint->kilobytes = fmax(footprint->kilobytes, (heap_in_use() - heap) / BATCH / 1000.0);
  for (size_t i = 0; i < BATCH; ++i) {
    descriptor->cleanup(handles[i]);
  }
  worker_free(features.worker);
}

/// lilv unloads a library with its last instance, so each repeat starts afresh.
static Footprint footprint_of(const Candidate* candidate) {
  Footprint footprint = {(double)NAN, (double)NAN, (double)NAN};
  for (int repeat = 0; repeat < REPEATS; ++repeat) {
    POOL_SCOPE;
    const double start = cpu_us();
    const Rig* const first = rig_new(candidate->plugin, USUAL_RATE, "%s", candidate->settings);
    footprint.first_us = fmin(footprint.first_us, cpu_us() - start);
    measure_next(&footprint, first);
  }
  return footprint;
}

static void add_row(Table* table, Label name, Footprint footprint, const Timing timings[2]) {
  table_add(table, name);
  table_figure(table, footprint.kilobytes);
  table_figure(table, footprint.first_us);
  table_figure(table, footprint.next_us);
  table_figure(table, timings[0].ns);
  table_figure(table, timings[1].ns);
}

static void measure(Table* table, const Comparison* comparison) {
  POOL_SCOPE;
  const char* const name = comparison_name(comparison);
  const Candidate* const candidates[] = {&comparison->candidates[0], find_fastest_peer(comparison)};
  const size_t count = candidates[1] ? 2 : 1;
  Footprint footprints[2];
  for (size_t i = 0; i < count; ++i) {
    footprints[i] = footprint_of(candidates[i]);
  }
  Timing timings[4] = {0};
  const Conditions conditions = conditions_of(comparison);
  for (size_t i = 0; i < count; ++i) {
    timings[2 * i] = timing_of(candidates[i], conditions);
    if (!(footprints[i].kilobytes > crowded_out_kilobytes)) {
      timings[2 * i + 1] = timing_of_many(candidates[i], conditions, CROWD);
    }
  }
  time_in_turn(timings, COUNT_OF(timings));

  add_row(table, label("%s", name), footprints[0], timings);
  if (comparison->job != JOB_NONE) {
    verdict_at_most(GOAL, label("%s: kB an instance", name), footprints[0].kilobytes, 256.0);
  }
  if (candidates[1]) {
    const char* const peer = candidates[1]->name;
    add_row(table, label("- %s", peer), footprints[1], timings + 2);
    verdict_compare(label("%s: kB an instance", name), footprints[0].kilobytes, peer,
                    footprints[1].kilobytes);
    verdict_compare(label("%s: us to instantiate", name), footprints[0].next_us, peer,
                    footprints[1].next_us);
    verdict_compare(label("%s, 500 instances: ns a frame", name), timings[1].ns, peer,
                    timings[3].ns);
  }
}

void section_footprint(void) {
  Table* const table = table_new(
      "Instances",
      "Heap memory for each; CPU time to make the first, with the host's loading, and each\n"
      "further one; and ns a frame alone and among 500. The fastest peer follows each plugin.",
      "<plugin|kB|first, us|further, us|alone, ns|among 500, ns");
  FOR_EACH_COMPARISON(comparison) {
    if (comparison_is_main(comparison)) {
      measure(table, comparison);
    }
  }
  table_finish(table);
}
