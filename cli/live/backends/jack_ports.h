// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// JACK's graph. Its other clients are the devices: one with audio inputs is an output for us, and
// the other way round.

#pragma once

#include "live/devices.h"
#include "media/speakers.h"

#include <jack/jack.h>

enum { JACK_PORT_NAME_BYTES = 512 };

/// The ports of a device.
typedef struct {
  char names[MAX_CHANNELS][JACK_PORT_NAME_BYTES]; ///< Of the first few
  uint32_t count;
  bool is_spelled_out; ///< Whether the user has named each.
} PortList;

/// The default is the client with the first physical port.
bool jack_ports_list(jack_client_t* client, DeviceList* list, Error* error);

/// `name` is a device of the list, or up to MAX_CHANNELS ports with commas between.
bool jack_ports_find(jack_client_t* client, const DeviceList* list, Direction direction,
                     const char* name, PortList* found, Error* error);

/// Connects our `port`, and waits for the cycle in which that takes effect.
bool jack_ports_connect(jack_client_t* client, jack_port_t* port, const char* other);

/// For the latency callback: passes the latency on through our `ports`, of which some may be NULL,
/// and adds `own_frames`.
void jack_ports_pass_latency(jack_port_t* const* ports, size_t count,
                             jack_latency_callback_mode_t mode, uint32_t own_frames);
