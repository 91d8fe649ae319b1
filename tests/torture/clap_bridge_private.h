// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the bridge's main thread and audio thread share.

#pragma once

#include "clap/instance.h"
#include "clap_host.h"
#include "harness.h"
#include "lv2/patch.h"
#include "plugin/base/triple_buffer.h"

typedef union {
  clap_event_header_t header;
  clap_event_param_value_t value;
  clap_event_midi_t midi;
  clap_event_transport_t transport;
} BridgeEvent;

typedef struct {
  FileStatus status;
  bool changes_state;
} BridgeReport;

typedef struct {
  ClapHost host;
  const clap_plugin_t* plugin;
  const clap_plugin_params_t* params;
  ClapInstance* instance; ///< For what an editor reaches, and for the latency in force
  double rate;
  const LV2_Worker_Schedule* worker; ///< Or NULL, like the next
  const LV2_Log_Log* log;
  FilePatch patch;
  void* ports[MAX_PORTS];
  uint32_t latency; ///< As it was told

  // An editor's choices of a file go to the main thread, and its answers come back.
  TripleBuffer choice;
  char choices[3][FILE_PATH_BYTES + 1];
  TripleBuffer report;
  BridgeReport reports[3];

  // The audio thread's own.
  float sent[MAX_PORTS];
  bool has_work;
  bool has_report;
  bool has_transport;
  bool rolls;
  int64_t position; ///< At the start of the block
  uint32_t event_count;
  BridgeEvent events[MAX_PORTS + MAX_EVENT_BYTES / sizeof(LV2_Atom_Event)];
} Bridge;

/// Passes on the controls with no audio.
void bridge_flush(Bridge* self);

void bridge_write_meters(Bridge* self);
void bridge_run(LV2_Handle handle, uint32_t frames);
