// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A JACK graph with plugins in it as jalv's clients, in a host_test().

#pragma once

#include "host_fixture.h"

#include <stdio.h>

/// Starts the test's server at RATE, and the probe's clients.
void graph_open(uint32_t period_frames);

bool graph_has_port(const char* client, const char* port);
void graph_patch(const char* from_port, const char* to_port);
void graph_patch_stereo(const char* from, const char* to);

/// jalv runs until its console, a pipe here, is closed.
typedef struct {
  const char* name; ///< Of the plugin, the client and the log
  pid_t process;
  FILE* console;
} Jalv;

Jalv jalv_start(const char* plugin, const char* options);

/// Fails if jalv has printed an error or a warning.
void jalv_stop(Jalv jalv);
