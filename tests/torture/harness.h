// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instance of the plugin in a host that is as awkward as LV2 allows, and that checks every run.
// Nothing here calls cmocka, so any thread may use a harness of its own.

#pragma once

#include "host_features.h"
#include "random.h"
#include "under_test.h"

#include <lv2/atom/atom.h>
#include <stdatomic.h>

#define DISPLAY_PREFIX "http://harrisonconsoles.com/lv2/inlinedisplay#"

enum { LONGEST_BLOCK = 65536, MAX_EVENT_BYTES = 16384 };

typedef enum {
  WIRING_SEPARATE,
  WIRING_IN_PLACE,
  WIRING_CROSSED,       ///< Each output is the other side's input
  WIRING_INPUTS_SHARED, ///< Both inputs and the left output are one buffer
  WIRING_ALL_SHARED,    ///< As in Ardour's latency probe
  WIRING_COUNT,
} Wiring;

/// How the host behaves. All zero is a plain host.
typedef struct {
  Wiring wiring;
  bool moves_ports;   ///< Before each run, moves all ports to new and unaligned places
  bool omit_optional; ///< Connects optional ports to NULL, but for the first two outputs
  bool flushes;       ///< Has denormals flushed to zero itself
} Habits;

/// Each further pair of a plugin's channels shares this input, and must give the same output.
typedef struct {
  const float* input[2];
  float* output[2];
  uint32_t frames;
  const LV2_Atom* events; ///< What the atom port holds, as far as its size says
} Block;

typedef struct {
  LV2_Handle handle;
  double rate;
  Habits habits;
  Dice dice;
  float values[MAX_PORTS]; ///< By port index: controls for the next run, meters from the last
  const char* fault;       ///< The first rule that the plugin broke, or NULL
  atomic_uint draw_requests;
  HostFeatures features;
  bool defers_work;     ///< Otherwise the worker's jobs are done after each run
  uint32_t notify_room; ///< What the atom output is offered, up to MAX_EVENT_BYTES

  struct {
    void* handle;
    void (*queue_draw)(void* handle);
  } display_queue;
  float banks[2][MAX_PORTS];
  uint32_t bank;
  bool active;
  bool has_omitted; ///< Since activation, so that further pairs have missed some of the past
  void* connections[MAX_PORTS];
  float* audio_ends[2 + MAX_AUDIO_PORTS];
  char* events_end;
  char* notify_end;
} Harness;

/// The features are urid:map, the inline display, the worker and the log. Connects no port. Returns
/// NULL if the plugin refuses.
Harness* harness_new(double rate, bool with_features);
void harness_free(Harness* harness);

/// Connects the controls and meters, with their present values.
void harness_connect_controls(Harness* harness);

/// Deactivates, if the harness is active, then activates.
void harness_activate(Harness* harness);

/// Real-time safe, if the plugin is and the harness defers its work.
void harness_run(Harness* harness, const Block* block);
