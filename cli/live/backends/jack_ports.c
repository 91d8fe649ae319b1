// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Groups JACK's ports by client, finds them by name, connects to them, and tells them our latency.

#include "live/backends/jack_ports.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>

enum { CONNECT_TIMEOUT_MS = 1000, CONNECT_POLL_MS = 5 };

/// Their names, up to a NULL; or NULL if there are none. For jack_free().
static const char** audio_ports(jack_client_t* client, Direction direction, unsigned long flags) {
  const unsigned long flow = direction == PLAYBACK ? JackPortIsInput : JackPortIsOutput;
  return jack_get_ports(client, NULL, JACK_DEFAULT_AUDIO_TYPE, flow | flags);
}

static void free_ports(const char** ports) {
  if (ports) {
    jack_free((void*)ports);
  }
}

/// The index of the first of the ports from `first` on that is of the client `owner`, or of their
/// NULL.
static size_t next_of(const char* const* ports, size_t first, const char* owner) {
  const size_t length = strlen(owner);
  while (ports[first] &&
         (strncmp(ports[first], owner, length) != 0 || ports[first][length] != ':')) {
    ++first;
  }
  return first;
}

/// Adds the client of port number `first`, unless an earlier port has done so.
static bool add_client(DeviceList* list, Device device, const char* const* ports, size_t first,
                       const char* const* physical, Error* error) {
  char owner[JACK_PORT_NAME_BYTES];
  snprintf(owner, sizeof(owner), "%.*s", (int)strcspn(ports[first], ":"), ports[first]);
  if (next_of(ports, 0, owner) != first) {
    return true;
  }
  size_t last = first;
  for (size_t i = first; ports[i]; i = next_of(ports, i + 1, owner)) {
    last = i;
    ++device.channels;
  }
  char description[2 * JACK_PORT_NAME_BYTES];
  snprintf(description, sizeof(description), "%s%s%s", ports[first], last == first ? "" : " to ",
           last == first ? "" : ports[last]);
  device.name = owner;
  device.description = description;
  device.is_default = physical && physical[0] && next_of(physical, 0, owner) == 0;
  return device_list_add(list, device, error);
}

static bool list_direction(jack_client_t* client, Direction direction, DeviceList* list,
                           Error* error) {
  const char** const ports = audio_ports(client, direction, 0);
  const char** const physical = audio_ports(client, direction, JackPortIsPhysical);
  const Device device = {.direction = direction, .rate = jack_get_sample_rate(client)};
  bool is_listed = true;
  for (size_t i = 0; is_listed && ports && ports[i]; ++i) {
    is_listed = add_client(list, device, ports, i, physical, error);
  }
  free_ports(physical);
  free_ports(ports);
  return is_listed;
}

bool jack_ports_list(jack_client_t* client, DeviceList* list, Error* error) {
  return list_direction(client, PLAYBACK, list, error) &&
         list_direction(client, CAPTURE, list, error);
}

/// The port whose name is the first `length` bytes of `name`, or NULL.
static const char* port_called(const char* const* ports, const char* name, size_t length) {
  while (*ports && (strlen(*ports) != length || strncmp(*ports, name, length) != 0)) {
    ++ports;
  }
  return *ports;
}

static void add_port(PortList* list, const char* name) {
  if (list->count < MAX_CHANNELS) {
    snprintf(list->names[list->count], sizeof(list->names[0]), "%s", name);
  }
  ++list->count;
}

static bool pick(const char* const* ports, const char* name, PortList* found) {
  found->count = 0;
  for (size_t i = next_of(ports, 0, name); ports[i]; i = next_of(ports, i + 1, name)) {
    add_port(found, ports[i]);
  }
  found->is_spelled_out = found->count == 0;
  while (found->is_spelled_out) {
    // A port's own name may hold a comma.
    const size_t length =
        port_called(ports, name, strlen(name)) ? strlen(name) : strcspn(name, ",");
    const char* const port = port_called(ports, name, length);
    if (!port || found->count == MAX_CHANNELS) {
      return false;
    }
    add_port(found, port);
    if (!name[length]) {
      break;
    }
    name += length + 1;
  }
  return true;
}

bool jack_ports_find(jack_client_t* client, const DeviceList* list, Direction direction,
                     const char* name, PortList* found, Error* error) {
  const char** const ports = audio_ports(client, direction, 0);
  const char** const physical = audio_ports(client, direction, JackPortIsPhysical);
  // A card's physical ports come first, as PipeWire lists its monitors among its inputs.
  const bool is_found =
      (physical && pick(physical, name, found)) || (ports && pick(ports, name, found));
  free_ports(physical);
  free_ports(ports);
  if (!is_found && device_list_find(list, direction, name, error)) {
    error_fail(error, "the JACK client '%s' has just left", name);
  }
  return is_found;
}

// A busy server is late with the connection, and a patch bay may undo it first.
bool jack_ports_connect(jack_client_t* client, jack_port_t* port, const char* other) {
  const char* const own = jack_port_name(port);
  const bool is_output = jack_port_flags(port) & JackPortIsOutput;
  const int failure = jack_connect(client, is_output ? own : other, is_output ? other : own);
  for (int ms = 0; !failure && ms < CONNECT_TIMEOUT_MS && !jack_port_connected_to(port, other);
       ms += CONNECT_POLL_MS) {
    poll(NULL, 0, CONNECT_POLL_MS);
  }
  return !failure || jack_port_connected_to(port, other);
}

// Capture latency flows from the inputs to the outputs, and playback latency the other way.
void jack_ports_pass_latency(jack_port_t* const* ports, size_t count,
                             jack_latency_callback_mode_t mode, uint32_t own_frames) {
  const int upstream = mode == JackCaptureLatency ? JackPortIsInput : JackPortIsOutput;
  jack_latency_range_t joint = {UINT32_MAX, 0};
  for (size_t i = 0; i < count; ++i) {
    if (ports[i] && (jack_port_flags(ports[i]) & upstream) && jack_port_connected(ports[i])) {
      jack_latency_range_t range;
      jack_port_get_latency_range(ports[i], mode, &range);
      joint.min = range.min < joint.min ? range.min : joint.min;
      joint.max = range.max > joint.max ? range.max : joint.max;
    }
  }
  joint.min = (joint.min <= joint.max ? joint.min : 0) + own_frames;
  joint.max += own_frames;
  for (size_t i = 0; i < count; ++i) {
    if (ports[i] && !(jack_port_flags(ports[i]) & upstream)) {
      jack_port_set_latency_range(ports[i], mode, &joint);
    }
  }
}
