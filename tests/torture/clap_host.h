// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host's side of CLAP, for any thread. It ends the program if a call breaks the headers' rules.

#pragma once

#include "clap/api.h"
#include "random.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
  clap_host_t host;
  clap_output_events_t out_events; ///< At times it has no room
  pthread_mutex_t main_thread;     ///< Whoever holds it is the main thread
  bool has_extensions;
  bool is_created;
  bool is_activating;
  Dice dice;
  uint64_t gestures; ///< By id, those that have begun

  // What the plugin has asked for or told.
  atomic_bool wants_callback;
  atomic_bool wants_restart;
  atomic_bool has_new_values;
  bool is_dirty;
} ClapHost;

/// `host` starts zeroed, and must not move afterwards.
void clap_host_init(ClapHost* host, bool has_extensions);

/// Calls of the main thread go between these.
void clap_host_enter_main(ClapHost* host);
void clap_host_leave_main(ClapHost* host);

void clap_require(bool holds, const char* rule);
