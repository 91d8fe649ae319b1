// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "live/jack_output.h"

#include "base/counts.h"

#include <jack/jack.h>
#include <jack/midiport.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum { OUT_L, OUT_R, IN_L, IN_R, MIDI_IN, PORTS };
enum { CONNECT_PATIENCE_MS = 1000 };

typedef struct {
  Output output;
  jack_client_t* client;
  jack_port_t* ports[PORTS];
  size_t port_count;
  bool connect;
  Performance* performance;
  uint32_t reported_latency_frames;
  atomic_bool is_patched;
  atomic_bool is_over;
  atomic_bool is_orphaned;
} JackOutput;

/// Hands over the events from number `next` on that fall before `end`, and returns the next.
static uint32_t pass_midi(const Performer* performer, void* events, uint32_t next, uint32_t start,
                          uint32_t end) {
  const uint32_t count = jack_midi_get_event_count(events);
  jack_midi_event_t event;
  while (next < count && jack_midi_event_get(&event, events, next) == 0 && event.time < end) {
    const uint32_t offset = event.time > start ? event.time - start : 0;
    performer->take_midi(performer->context, offset, event.buffer, event.size);
    ++next;
  }
  return next;
}

// The buffer size may change at any time. Slices make that no concern of the performer's.
static void perform(Performance* performance, void* const buffers[PORTS], uint32_t frames) {
  uint32_t next_event = 0;
  for (uint32_t start = 0; start < frames; start += PERFORMER_MAX_FRAMES) {
    const uint32_t count = (uint32_t)at_most(frames - start, PERFORMER_MAX_FRAMES);
    const size_t size = count * sizeof(float);
    if (buffers[MIDI_IN]) {
      next_event =
          pass_midi(performance->performer, buffers[MIDI_IN], next_event, start, start + count);
    }
    memcpy(performance->left, (const float*)buffers[IN_L] + start, size);
    memcpy(performance->right, (const float*)buffers[IN_R] + start, size);
    performance_run(performance, count);
    memcpy((float*)buffers[OUT_L] + start, performance->left, size);
    memcpy((float*)buffers[OUT_R] + start, performance->right, size);
  }
}

static int on_process(jack_nframes_t frames, void* context) {
  JackOutput* const jack = context;
  void* buffers[PORTS] = {0};
  for (size_t i = 0; i < PORTS; ++i) {
    if (i < MIDI_IN || jack->ports[i]) {
      buffers[i] = jack_port_get_buffer(jack->ports[i], frames);
    }
  }

  // Told a cycle late, so that the clients downstream have had the last samples.
  const bool is_over = performance_is_over(jack->performance);
  atomic_store(&jack->is_over, is_over);
  if (atomic_load(&jack->is_patched) && !is_over) {
    perform(jack->performance, buffers, frames);
  } else {
    memset(buffers[OUT_L], 0, frames * sizeof(float));
    memset(buffers[OUT_R], 0, frames * sizeof(float));
  }
  return 0;
}

/// The range that covers those of the ports in use, among `count`.
static jack_latency_range_t joint_latency(jack_port_t* const* ports, size_t count,
                                          jack_latency_callback_mode_t mode) {
  jack_latency_range_t joint = {UINT32_MAX, 0};
  for (size_t i = 0; i < count; ++i) {
    if (jack_port_connected(ports[i])) {
      jack_latency_range_t range;
      jack_port_get_latency_range(ports[i], mode, &range);
      joint.min = range.min < joint.min ? range.min : joint.min;
      joint.max = range.max > joint.max ? range.max : joint.max;
    }
  }
  return joint.min <= joint.max ? joint : (jack_latency_range_t){0, 0};
}

// Capture latency flows from the inputs to the outputs, and playback latency the other way.
static void on_latency(jack_latency_callback_mode_t mode, void* context) {
  JackOutput* const jack = context;
  const bool is_capture = mode == JackCaptureLatency;
  jack_latency_range_t range =
      is_capture ? joint_latency(jack->ports + IN_L, jack->port_count - IN_L, mode)
                 : joint_latency(jack->ports, IN_L, mode);
  const uint32_t own_frames = atomic_load(&jack->performance->latency_frames);
  range.min += own_frames;
  range.max += own_frames;
  for (size_t i = 0; i < jack->port_count; ++i) {
    if ((i < IN_L) == is_capture) {
      jack_port_set_latency_range(jack->ports[i], mode, &range);
    }
  }
}

static void on_shutdown(void* context) {
  JackOutput* const jack = context;
  atomic_store(&jack->is_orphaned, true);
}

static int on_xrun(void* context) {
  JackOutput* const jack = context;
  if (atomic_load(&jack->is_patched) && !atomic_load(&jack->is_over)) {
    atomic_fetch_add(&jack->output.dropouts, 1);
  }
  return 0;
}

static bool register_ports(JackOutput* jack, Error* error) {
  static const char* const names[PORTS] = {"out_l", "out_r", "in_l", "in_r", "midi_in"};
  jack->port_count = jack->performance->performer->take_midi ? PORTS : MIDI_IN;
  for (size_t i = 0; i < jack->port_count; ++i) {
    const char* const type = i == MIDI_IN ? JACK_DEFAULT_MIDI_TYPE : JACK_DEFAULT_AUDIO_TYPE;
    const unsigned long direction = i < IN_L ? JackPortIsOutput : JackPortIsInput;
    jack->ports[i] = jack_port_register(jack->client, names[i], type, direction, 0);
    if (!jack->ports[i]) {
      return error_fail(error, "JACK refused the port '%s'; raise jackd's --port-max", names[i]);
    }
  }
  return true;
}

/// Waits for the cycle in which the connection takes effect, so that the first samples are heard.
/// A busy server is late with it, and a patch bay may undo it first.
static bool connect_port(JackOutput* jack, size_t port, const char* speaker) {
  if (jack_connect(jack->client, jack_port_name(jack->ports[port]), speaker) != 0) {
    return false;
  }
  for (int waited_ms = 0;
       waited_ms < CONNECT_PATIENCE_MS && !jack_port_connected_to(jack->ports[port], speaker);
       waited_ms += OUTPUT_TEND_MS) {
    poll(NULL, 0, OUTPUT_TEND_MS);
  }
  return true;
}

static bool connect_speakers(JackOutput* jack) {
  const char** const speakers = jack_get_ports(jack->client, NULL, JACK_DEFAULT_AUDIO_TYPE,
                                               JackPortIsPhysical | JackPortIsInput);
  if (!speakers) {
    return false;
  }
  const bool is_connected = speakers[0] && connect_port(jack, OUT_L, speakers[0]) &&
                            connect_port(jack, OUT_R, speakers[speakers[1] ? 1 : 0]);
  jack_free((void*)speakers);
  return is_connected;
}

static bool start(Output* output, Performance* performance, Error* error) {
  JackOutput* const jack = (JackOutput*)output;
  jack->performance = performance;
  jack->reported_latency_frames = atomic_load(&performance->latency_frames);
  if (!register_ports(jack, error)) {
    return false;
  }
  jack_on_shutdown(jack->client, on_shutdown, jack);
  if (jack_set_process_callback(jack->client, on_process, jack) != 0 ||
      jack_set_latency_callback(jack->client, on_latency, jack) != 0 ||
      jack_set_xrun_callback(jack->client, on_xrun, jack) != 0 ||
      jack_activate(jack->client) != 0) {
    return error_fail(error, "the JACK server would not start the client; see the server's log");
  }

  const char* patch = ", not connected";
  if (jack->connect) {
    patch = connect_speakers(jack) ? "" : ", but found no speakers to connect to";
  }
  jack_recompute_total_latencies(jack->client);
  atomic_store(&jack->is_patched, true);
  message_print("playing through JACK as '%s' at %u Hz%s; Ctrl-C stops",
                jack_get_client_name(jack->client), output->rate, patch);
  return true;
}

static bool tend(Output* output, Error* error) {
  JackOutput* const jack = (JackOutput*)output;
  poll(NULL, 0, OUTPUT_TEND_MS);
  if (atomic_load(&jack->is_orphaned)) {
    return error_fail(error, "the JACK server has stopped, or dropped this client; start it again");
  }
  const uint32_t rate = jack_get_sample_rate(jack->client);
  if (rate != output->rate) {
    return error_fail(error, "the JACK server has changed its rate to %u Hz; play again", rate);
  }
  const uint32_t latency_frames = atomic_load(&jack->performance->latency_frames);
  if (latency_frames != jack->reported_latency_frames) {
    jack->reported_latency_frames = latency_frames;
    jack_recompute_total_latencies(jack->client);
  }
  output->is_done = atomic_load(&jack->is_over);
  return true;
}

static void close_output(Output* output) {
  JackOutput* const jack = (JackOutput*)output;
  jack_client_close(jack->client);
  free(jack);
}

/// libjack prints half a dozen lines about sockets whenever it finds no server.
static void ignore_message(const char* message) {
  (void)message;
}

static jack_client_t* open_client(const char* name, bool* is_absent, Error* error) {
  // JACK 2 takes one byte less than it says, and the size counts the terminator.
  const size_t longest = (size_t)jack_client_name_size() - 2;
  if (name && (name[0] == '\0' || strlen(name) > longest || strchr(name, ':'))) {
    error_usage(error, "--name '%s' must have 1 to %zu characters, and no colon", name, longest);
    return NULL;
  }

  jack_set_error_function(ignore_message);
  jack_set_info_function(ignore_message);
  jack_status_t status = 0;
  jack_client_t* const client =
      jack_client_open(name ? name : "oscillade", JackNoStartServer, &status);
  if (!client) {
    *is_absent = status & JackServerFailed;
    error_fail(error, *is_absent ? "no JACK server is running"
                                 : "the JACK server refused a new client; see the server's log");
  } else if (name && (status & JackNameNotUnique)) {
    jack_client_close(client);
    error_fail(error, "JACK already has a client called '%s'; choose another --name", name);
    return NULL;
  }
  return client;
}

Output* jack_output_open(const char* name, bool connect, bool* is_absent, Error* error) {
  *is_absent = false;
  JackOutput* const jack = calloc(1, sizeof(*jack));
  if (!jack) {
    error_no_memory(error);
    return NULL;
  }
  jack->client = open_client(name, is_absent, error);
  if (!jack->client) {
    free(jack);
    return NULL;
  }
  jack->connect = connect;
  jack->output = (Output){.start = start,
                          .tend = tend,
                          .close = close_output,
                          .rate = jack_get_sample_rate(jack->client),
                          .period = jack_get_buffer_size(jack->client),
                          .dropout_name = "xrun"};
  return &jack->output;
}
