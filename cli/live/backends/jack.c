// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A JACK client. It has out_l and out_r unless it records, in_l and in_r unless it plays a file,
// and midi_in if its chain takes MIDI. Past two channels they are out_1, in_1 and so on.

#include "base/counts.h"
#include "live/backend.h"
#include "live/backends/jack_ports.h"

#include <jack/midiport.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

enum { OUTPUTS = 0, INPUTS = MAX_CHANNELS, MIDI_IN = 2 * MAX_CHANNELS, PORTS };

typedef struct {
  DeviceStream stream;
  jack_client_t* client;
  jack_port_t* ports[PORTS]; ///< NULL where there is none.
  PortList device_ports;
  PortList duplex_ports; ///< The input's, where it records while it plays
  LiveChain* chain;
  uint32_t reported_latency_frames;
  atomic_bool is_patched;
  atomic_bool is_over;
  atomic_bool is_orphaned;
} Jack;

/// Hands over the events from number `next` on that fall before `end`, and returns the next.
static uint32_t pass_midi(Engine* engine, void* events, uint32_t next, uint32_t start,
                          uint32_t end) {
  const uint32_t count = jack_midi_get_event_count(events);
  jack_midi_event_t event;
  while (next < count && jack_midi_event_get(&event, events, next) == 0 && event.time < end) {
    const uint32_t offset = event.time > start ? event.time - start : 0;
    engine_take_midi(engine, offset, event.buffer, event.size);
    ++next;
  }
  return next;
}

// The buffer size may change at any time. Slices make that no concern of the chain's.
static void run_slices(LiveChain* chain, void* const buffers[PORTS], uint32_t frames) {
  Engine* const engine = chain->setup.engine;
  uint32_t next_event = 0;
  for (uint32_t start = 0; start < frames; start += LIVE_MAX_FRAMES) {
    const uint32_t count = (uint32_t)at_most(frames - start, LIVE_MAX_FRAMES);
    const size_t size = count * sizeof(float);
    if (buffers[MIDI_IN]) {
      next_event = pass_midi(engine, buffers[MIDI_IN], next_event, start, start + count);
    }
    for (size_t c = 0; c < MAX_CHANNELS && buffers[INPUTS + c]; ++c) {
      memcpy(chain->samples[c], (const float*)buffers[INPUTS + c] + start, size);
    }
    live_chain_run(chain, count);
    for (size_t c = 0; c < MAX_CHANNELS && buffers[OUTPUTS + c]; ++c) {
      memcpy((float*)buffers[OUTPUTS + c] + start, chain->samples[c], size);
    }
  }
}

static int on_process(jack_nframes_t frames, void* context) {
  Jack* const jack = context;
  void* buffers[PORTS];
  for (size_t i = 0; i < PORTS; ++i) {
    buffers[i] = jack->ports[i] ? jack_port_get_buffer(jack->ports[i], frames) : NULL;
  }

  // Told a cycle late, so that the clients downstream have had the last samples.
  jack->is_over = live_chain_is_over(jack->chain);
  if (jack->is_patched && !jack->is_over) {
    run_slices(jack->chain, buffers, frames);
    return 0;
  }
  for (size_t c = 0; c < MAX_CHANNELS && buffers[OUTPUTS + c]; ++c) {
    memset(buffers[OUTPUTS + c], 0, frames * sizeof(float));
  }
  return 0;
}

static void on_latency(jack_latency_callback_mode_t mode, void* context) {
  const Jack* const jack = context;
  jack_ports_pass_latency(jack->ports, PORTS, mode, jack->chain->latency_frames);
}

static void on_shutdown(void* context) {
  Jack* const jack = context;
  jack->is_orphaned = true;
}

static int on_xrun(void* context) {
  Jack* const jack = context;
  if (jack->is_patched && !jack->is_over) {
    ++jack->stream.dropouts;
  }
  return 0;
}

/// libjack prints half a dozen lines about sockets whenever it finds no server.
static void ignore_message(const char* message) {
  (void)message;
}

static bool connect_jack(DeviceStream* stream, Error* error) {
  Jack* const jack = (Jack*)stream;
  const char* const name = stream->request.client_name;
  // JACK 2 takes one byte less than it says, and the size counts the terminator.
  const size_t longest = (size_t)jack_client_name_size() - 2;
  if (name && (name[0] == '\0' || strlen(name) > longest || strchr(name, ':'))) {
    return error_usage(error, "--name '%s' must have 1 to %zu characters, and no colon", name,
                       longest);
  }

  jack_set_error_function(ignore_message);
  jack_set_info_function(ignore_message);
  jack_status_t status = 0;
  jack->client = jack_client_open(name ? name : "oscillade", JackNoStartServer, &status);
  if (!jack->client) {
    stream->is_absent = status & JackServerFailed;
    return error_fail(error, stream->is_absent
                                 ? "no JACK server is running"
                                 : "the JACK server refused a new client; see the server's log");
  }
  if (name && (status & JackNameNotUnique)) {
    return error_fail(error, "JACK already has a client called '%s'; choose another --name", name);
  }
  stream->client = jack_get_client_name(jack->client);
  stream->devices.system = "JACK";
  return jack_ports_list(jack->client, &stream->devices, error);
}

static bool find_duplex_input(Jack* jack, Error* error) {
  DeviceStream* const stream = &jack->stream;
  const char* name = stream_input_device(stream);
  if (!name) {
    const Device* const usual = device_list_find(&stream->devices, CAPTURE, NULL, error);
    name = usual ? usual->name : NULL;
  }
  const bool is_found = name && jack_ports_find(jack->client, &stream->devices, CAPTURE, name,
                                                &jack->duplex_ports, error);
  stream->duplex_channels = jack->duplex_ports.count > 1 ? 2 : 1;
  return is_found;
}

static bool open_jack(DeviceStream* stream, Error* error) {
  Jack* const jack = (Jack*)stream;
  const StreamRequest request = stream->request;
  stream->rate = jack_get_sample_rate(jack->client);
  stream->period = jack_get_buffer_size(jack->client);
  stream->speakers.channels = 2;
  stream->device = request.device;
  if (!request.device && !request.stays_unconnected) {
    // With no speakers it plays on, to be patched by hand. But it does not record silence unasked.
    const bool records = request.direction == CAPTURE || request.is_duplex;
    const Device* const device =
        device_list_find(&stream->devices, request.direction, NULL, records ? error : &(Error){0});
    if (!device) {
      return !records;
    }
    stream->device = device->name;
  }
  if (!stream->device) {
    return true;
  }
  PortList* const found = &jack->device_ports;
  if (!jack_ports_find(jack->client, &stream->devices, request.direction, stream->device, found,
                       error)) {
    return false;
  }
  stream->ports[0] = found->names[0];
  stream->ports[1] = found->names[found->count > 1];
  stream->device_channels = found->count;
  if (found->count > 2 && found->is_spelled_out && !request.is_duplex) {
    stream->speakers.channels = found->count;
  } else if (strcmp(stream->ports[0], stream->ports[1]) == 0) {
    stream->speakers.channels = 1;
  }
  return !request.is_duplex || find_duplex_input(jack, error);
}

static bool register_port(Jack* jack, size_t index, const char* name, Error* error) {
  const char* const type = index == MIDI_IN ? JACK_DEFAULT_MIDI_TYPE : JACK_DEFAULT_AUDIO_TYPE;
  const unsigned long flow = index < INPUTS ? JackPortIsOutput : JackPortIsInput;
  jack->ports[index] = jack_port_register(jack->client, name, type, flow, 0);
  return jack->ports[index] ||
         error_fail(error, "JACK refused the port '%s'; raise jackd's --port-max", name);
}

static bool register_audio(Jack* jack, size_t first, const char* prefix, Error* error) {
  const uint32_t count = route_channels(jack->stream.speakers);
  bool is_done = true;
  for (uint32_t c = 0; is_done && c < count; ++c) {
    char name[8];
    snprintf(name, sizeof(name), "%s_%c", prefix, (count == 2 ? "lr" : "12345678")[c]);
    is_done = register_port(jack, first + c, name, error);
  }
  return is_done;
}

static bool register_ports(Jack* jack, LiveSetup setup, Error* error) {
  return (setup.writer || register_audio(jack, OUTPUTS, "out", error)) &&
         (setup.reader || register_audio(jack, INPUTS, "in", error)) &&
         (!engine_takes_midi(setup.engine) || register_port(jack, MIDI_IN, "midi_in", error));
}

/// A mono input feeds both channels. A mono output gets one, as the two have been mixed.
static bool connect_device(Jack* jack, Direction direction, const PortList* device, Error* error) {
  const AudioShape speakers = jack->stream.speakers;
  const bool records = direction == CAPTURE;
  const uint32_t count = records ? route_channels(speakers) : speakers.channels;
  for (size_t c = 0; device->count > 0 && c < count; ++c) {
    const char* const other = device->names[c % device->count];
    if (!jack_ports_connect(jack->client, jack->ports[(records ? INPUTS : OUTPUTS) + c], other)) {
      return error_fail(error, "JACK refused to connect '%s'; use --no-connect and a patch bay",
                        other);
    }
  }
  return true;
}

static bool start_jack(DeviceStream* stream, LiveChain* chain, Error* error) {
  Jack* const jack = (Jack*)stream;
  jack->chain = chain;
  jack->reported_latency_frames = chain->latency_frames;
  if (!register_ports(jack, chain->setup, error)) {
    return false;
  }
  jack_on_shutdown(jack->client, on_shutdown, jack);
  if (jack_set_process_callback(jack->client, on_process, jack) != 0 ||
      jack_set_latency_callback(jack->client, on_latency, jack) != 0 ||
      jack_set_xrun_callback(jack->client, on_xrun, jack) != 0 ||
      jack_activate(jack->client) != 0) {
    return error_fail(error, "the JACK server would not start the client; see the server's log");
  }
  if (!connect_device(jack, stream->request.direction, &jack->device_ports, error) ||
      !connect_device(jack, CAPTURE, &jack->duplex_ports, error)) {
    return false;
  }
  jack_recompute_total_latencies(jack->client);
  jack->is_patched = true; // Only now, so that the first samples are heard.
  return true;
}

static bool poll_jack(DeviceStream* stream, Error* error) {
  Jack* const jack = (Jack*)stream;
  poll(NULL, 0, POLL_MS);
  if (jack->is_orphaned) {
    return error_fail(error, "the JACK server has stopped, or dropped this client; start it again");
  }
  const uint32_t rate = jack_get_sample_rate(jack->client);
  if (rate != stream->rate) {
    return error_fail(error, "the JACK server has changed its rate to %u Hz; begin again", rate);
  }
  const uint32_t latency_frames = jack->chain->latency_frames;
  if (latency_frames != jack->reported_latency_frames) {
    jack->reported_latency_frames = latency_frames;
    jack_recompute_total_latencies(jack->client);
  }
  stream->is_done = jack->is_over;
  return true;
}

static void close_jack(DeviceStream* stream) {
  const Jack* const jack = (const Jack*)stream;
  if (jack->client) {
    jack_client_close(jack->client);
  }
}

const Backend jack_backend = {
    .stream_bytes = sizeof(Jack),
    .has_patch_bay = true,
    .dropout_names = {"xrun", "xrun"},
    .connect = connect_jack,
    .open = open_jack,
    .start = start_jack,
    .poll = poll_jack,
    .close = close_jack,
};
