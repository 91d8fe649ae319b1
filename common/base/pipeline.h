// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One slow step of a stream, run on a second core while the caller does the steps around it.
//
// The caller keeps PIPELINE_SLOTS buffers. It fills one, submits it, and later collects it with the
// work done, always in order. A slot is the worker's from the one call to the other. With no core
// to spare the work is done in pipeline_submit() itself, and the results are the same.

#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PIPELINE_SLOTS = 8 };

/// Starts zeroed but for `work` and `context`, and must not move. It is for one caller at a time.
typedef struct {
  void (*work)(void* context, size_t slot);
  void* context;

  uint64_t submitted; ///< Slots so far, like the next two
  uint64_t finished;
  uint64_t collected;
  bool has_thread;
  bool is_closing;
  pthread_t thread;
  pthread_mutex_t mutex;
  pthread_cond_t changed; ///< One is enough, as the two sides never wait at once.
} Pipeline;

/// How many slots have been submitted and not collected.
static inline size_t pipeline_pending(const Pipeline* pipeline) {
  return (size_t)(pipeline->submitted - pipeline->collected);
}

/// The slot to fill next, once fewer than all are pending.
static inline size_t pipeline_vacant_slot(const Pipeline* pipeline) {
  return (size_t)(pipeline->submitted % PIPELINE_SLOTS);
}

/// Hands over that slot. The thread starts only once it is `worth_a_thread`: when the caller has
/// more to do before it needs this result.
void pipeline_submit(Pipeline* pipeline, bool worth_a_thread);

/// Whether pipeline_collect() has a slot to give without waiting.
bool pipeline_has_result(Pipeline* pipeline);

/// Waits for the oldest pending slot, and returns it.
size_t pipeline_collect(Pipeline* pipeline);

/// Waits for the slot in hand, drops the others, and ends the thread. Accepts a zeroed pipeline.
void pipeline_close(Pipeline* pipeline);
