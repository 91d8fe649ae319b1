// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a live run tells its user: where the sound goes, a meter, and the drop-outs.
// It is for the main thread.

#pragma once

#include "live/backend.h"
#include "progress/level_meter.h"

typedef struct {
  LiveChain* chain;
  LevelMeter meter;
  const char* system;
  const char* dropout_name;
  unsigned system_dropouts; ///< Those that have been seen so far.
  bool watches_sides;       ///< For a silent one of two inputs that are mixed to mono.
  char side_names[2][512];  ///< What --device takes for each alone.
} Report;

/// The opening line.
void report_start(const Backend* backend, const DeviceStream* stream, const LiveChain* chain);

/// For a chain that is open. The report may outlast the stream.
Report report_new(const Backend* backend, const DeviceStream* stream, LiveChain* chain);

/// Call it often, with the count of all its streams.
void report_update(Report* report, unsigned system_dropouts);

/// Once the stream is closed: wipes the meter, and tells what is left.
void report_finish(Report* report);
