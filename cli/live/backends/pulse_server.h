// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A connection to PulseAudio, or to PipeWire in its place, whose events the main thread handles.

#pragma once

#include "live/devices.h"

#include <pulse/pulseaudio.h>

/// Starts as `{0}`.
typedef struct {
  pa_mainloop* loop;
  pa_context* context;
} PulseServer;

/// `name` is what mixers show; NULL gives "oscillade". It is to be left even on failure.
bool pulse_server_join(PulseServer* server, const char* name, Error* error);

/// Lists the sinks and the sources, and names the system.
bool pulse_server_list(PulseServer* server, DeviceList* list, Error* error);

/// Handles news from the server, and waits at most `ms` for some. Fails if the server is gone.
bool pulse_server_iterate(PulseServer* server, int ms);

/// The cause of the latest failure.
const char* pulse_server_failure(const PulseServer* server);

/// The variable by which users choose a device for all their programs.
const char* pulse_device_variable(Direction direction);

void pulse_server_leave(PulseServer* server);
