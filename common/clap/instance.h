// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The core as a CLAP plugin.

#pragma once

#include "clap/exchange.h"
#include "clap/notes.h"
#include "clap/playhead.h"
#include "controls/description.h"
#include "plugin/core.h"

typedef struct {
  Exchange exchange; ///< First, so that `plugin_data` leads to both
  clap_plugin_t plugin;
  const PluginClass* class;
  const Description* description;
  Core* core;                 ///< At the last rate, or at a usual one until the host names its own
  uint32_t channel_counts[2]; ///< Of the output and the input
  uint32_t latency;           ///< As the host knows it
  bool is_active;

  // The audio thread's own.
  const float* latency_now; ///< Or NULL
  bool awaits_restart;
  ControlSet gestures; ///< Those of which the host knows
  bool takes_gestures; ///< The host has accepted one
  uint32_t gesture_refusals;
  HostBuffers buffers;
  Playhead playhead;
  NoteIds note_ids;
} ClapInstance;

static inline ClapInstance* instance_of(const clap_plugin_t* plugin) {
  return plugin->plugin_data;
}

/// The host's side of an extension, or NULL.
const void* instance_host_extension(const ClapInstance* self, const char* id);

/// Writes a line to standard error. An empty `name` is left out of it.
void instance_log(void* instance, LogLevel level, const char* name, const char* text);

/// Follows a change of the core's file, or of the core itself.
void instance_show_file(ClapInstance* self);
