// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How a plugin is to be run.

#pragma once

#include "host/plugin.h"

typedef struct {
  double rate;
  uint32_t max_block;    ///< Told to the plugin, and the length of the instance's own buffers.
  const Preset* preset;  ///< May be NULL.
  bool live;             ///< Whether it runs in real time. Its worker, if any, then gets a thread.
  bool fixed_block;      ///< A promise to the plugin that every run is of `max_block` frames.
  bool dense_automation; ///< Tells the plugin that controls move finely, and need no lines drawn.
} InstanceSetup;
