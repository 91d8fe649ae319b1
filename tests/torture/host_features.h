// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host's side of the worker, the log and the atom output, for one instance.

#pragma once

#include "plugin/files/summary.h"

#include <lv2/atom/atom.h>
#include <lv2/log/log.h>
#include <lv2/worker/worker.h>
#include <stdatomic.h>
#include <stdbool.h>

enum { REPORT_BYTES = 8192 };

typedef struct {
  LV2_Worker_Schedule schedule;
  LV2_Log_Log log;
  atomic_uint jobs;   ///< Scheduled and not yet done
  bool queue_is_full; ///< Refuses every job
  bool logged_in_run;
  unsigned failed_jobs;
  unsigned errors; ///< Logged
  char last_error[REPORT_BYTES];

  // What the atom output has said
  unsigned reports;
  unsigned state_changes;
  unsigned feeds;
  FileSummary summary;
  char reported_path[REPORT_BYTES];
  char reported_error[REPORT_BYTES];
} HostFeatures;

/// Set while this thread is inside the plugin's `run`.
extern _Thread_local bool host_features_in_run;

/// Call once, before the rest.
void host_features_map_uris(void);

/// `features` starts zeroed, and must not move afterwards.
void host_features_init(HostFeatures* features);

/// Does the jobs that are waiting. One thread at a time may, beside the one that runs.
void host_features_work(HostFeatures* features, LV2_Handle handle);

/// Writes the header that a host leaves in an atom output with `room` bytes after it.
void host_features_offer(LV2_Atom* port, uint32_t room);

/// Notes the reports in it. Returns false unless it is a sound sequence within the room.
bool host_features_read(HostFeatures* features, const LV2_Atom* port, uint32_t room);
