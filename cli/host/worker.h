// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host's side of LV2's worker: slow jobs that a plugin hands off from its `run`.

#pragma once

#include <lilv/lilv.h>
#include <lv2/worker/worker.h>
#include <stdbool.h>

typedef struct Worker Worker;

/// A live worker has a thread. Any other works at the end of each run, so results repeat exactly.
Worker* worker_new(bool live);

/// Call before freeing the instance. Takes NULL.
void worker_free(Worker* worker);

/// The data of the worker:schedule feature.
LV2_Worker_Schedule* worker_schedule(Worker* worker);

/// Starts to serve `instance`. Fails if there is no thread to be had.
bool worker_attach(Worker* worker, LilvInstance* instance);

/// Returns once every job is done, live or not. Tells whether any was asked for since the last
/// call.
bool worker_catch_up(Worker* worker);

/// How many jobs the plugin has said that it failed at. Takes NULL.
unsigned worker_failures(const Worker* worker);

/// Hands the plugin its results. Call after each run. Real-time safe if the worker is live.
void worker_finish_run(Worker* worker);
