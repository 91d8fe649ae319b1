// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The plugin under test. All that the trials know of it comes from its metadata.

#pragma once

#include "host/host.h"

#include <lv2/core/lv2.h>

enum { MAX_PORTS = 64, MAX_AUDIO_PORTS = 8 };

typedef struct {
  const Plugin* plugin;
  const LV2_Descriptor* descriptor;
  LV2_URID_Map* map;
  bool is_clap; ///< Then the descriptor is that of clap_bridge.h
  bool needs_features;
  bool is_generator;
  const Port* inputs[MAX_AUDIO_PORTS]; ///< Audio, left first. Here and below, NULL if there is no
                                       ///< such port.
  const Port* outputs[MAX_AUDIO_PORTS];
  const Port* events;
  const Port* notify;
  const Parameter* file;
  const char* first_file; ///< What an instance plays unless a trial says otherwise, or NULL
  const Port* enabled;
  const Port* controls[MAX_PORTS]; ///< The inputs among them
  uint32_t control_count;
} PluginUnderTest;

extern PluginUnderTest under_test;

/// Returns false, having said why, if there is no such plugin.
bool under_test_choose(const char* name, bool is_clap);
void under_test_forget(void);

/// For cmocka, around each trial. The binary is loaded afresh, with its shared tables unmade.
int under_test_load(void** state);
int under_test_unload(void** state);

static inline LV2_URID under_test_map(const char* uri) {
  return under_test.map->map(under_test.map->handle, uri);
}

/// Whether the control is a switch, a choice or a count.
bool port_has_steps(const Port* port);
