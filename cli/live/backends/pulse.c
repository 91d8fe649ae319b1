// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stream to or from PulseAudio or PipeWire, which the main thread feeds or empties.

#include "base/counts.h"
#include "live/backend.h"
#include "live/backends/pulse_map.h"
#include "live/backends/pulse_server.h"
#include "progress/terminal.h"

#include <stdlib.h>
#include <string.h>

// The main thread has no real-time priority, so the buffer must cover its waits.
enum { PLAYBACK_BUFFER_MS = 150, CAPTURE_FRAGMENT_MS = 50, PERIOD_FRAMES = 256 };

enum { MAX_WAITING_EVENTS = 32 };

typedef struct {
  DeviceStream stream;
  PulseServer server;
  pa_stream* audio;
  LiveChain* chain;
  const Device* device;
  bool is_draining;
  double read_up_to_s; ///< The time of the latest frame that was captured, as far as is known.
  size_t period_bytes_read;
  float period[MAX_CHANNELS * PERIOD_FRAMES];
} PulseStream;

static pa_sample_spec spec_of(const DeviceStream* stream) {
  return (pa_sample_spec){PA_SAMPLE_FLOAT32NE, stream->rate, (uint8_t)stream->speakers.channels};
}

static bool iterate(PulseStream* pulse, int ms) {
  return pulse_server_iterate(&pulse->server, ms) &&
         PA_STREAM_IS_GOOD(pa_stream_get_state(pulse->audio));
}

static void on_dropout(pa_stream* audio, void* context) {
  (void)audio;
  PulseStream* const pulse = context;
  if (!pulse->is_draining) {
    ++pulse->stream.dropouts;
  }
}

static void on_drained(pa_stream* audio, int success, void* context) {
  (void)audio;
  (void)success;
  PulseStream* const pulse = context;
  pulse->stream.is_done = true;
}

/// Writes whole periods, even if that is a little more than the server has asked for.
static void play(PulseStream* pulse) {
  LiveChain* const chain = pulse->chain;
  if (chain->is_stopping && pa_stream_is_suspended(pulse->audio) == 1) {
    pulse->stream.is_done = true; // Nobody would hear the fade-out.
    return;
  }
  const size_t size = sizeof(float) * PERIOD_FRAMES * pulse->stream.speakers.channels;
  const size_t wanted = pa_stream_writable_size(pulse->audio);
  for (size_t done = 0; done < wanted && !live_chain_is_over(chain); done += size) {
    live_chain_run_interleaved(chain, pulse->period, pulse->stream.speakers.channels,
                               PERIOD_FRAMES);
    pa_stream_write(pulse->audio, pulse->period, size, NULL, 0, PA_SEEK_RELATIVE);
  }
  if (live_chain_is_over(chain) && !pulse->is_draining) {
    pa_operation* const drain = pa_stream_drain(pulse->audio, on_drained, pulse);
    pulse->is_draining = drain != NULL;
    if (drain) {
      pa_operation_unref(drain);
    }
  }
}

/// Gathers whole periods. `bytes` is NULL for a hole in the stream, which becomes silence.
static void take_fragment(PulseStream* pulse, const char* bytes, size_t size) {
  const size_t period_bytes = sizeof(float) * PERIOD_FRAMES * pulse->stream.speakers.channels;
  for (size_t done = 0; done < size;) {
    const size_t part = at_most(size - done, period_bytes - pulse->period_bytes_read);
    char* const position = (char*)pulse->period + pulse->period_bytes_read;
    if (bytes) {
      memcpy(position, bytes + done, part);
    } else {
      memset(position, 0, part);
    }
    done += part;
    pulse->period_bytes_read = (pulse->period_bytes_read + part) % period_bytes;
    if (pulse->period_bytes_read == 0) {
      live_chain_run_interleaved(pulse->chain, pulse->period, pulse->stream.speakers.channels,
                                 PERIOD_FRAMES);
    }
  }
}

// The server tells nobody when a recorder's queue overflows, so the clock has to.
static void record(PulseStream* pulse) {
  const pa_sample_spec spec = spec_of(&pulse->stream);
  const double bytes_per_s = (double)pa_bytes_per_second(&spec);
  const double queue_s = pa_stream_get_buffer_attr(pulse->audio)->maxlength / bytes_per_s;
  const double now_s = monotonic_s();
  const bool has_overflowed = now_s - pulse->read_up_to_s > queue_s;
  pulse->stream.dropouts += has_overflowed;
  if (has_overflowed || pa_stream_readable_size(pulse->audio) == 0) {
    pulse->read_up_to_s = now_s;
  }
  const void* bytes = NULL;
  size_t size = 0;
  while (pa_stream_peek(pulse->audio, &bytes, &size) == 0 && size > 0) {
    pulse->stream.dropouts += !bytes;
    pulse->read_up_to_s += (double)size / bytes_per_s;
    take_fragment(pulse, bytes, size);
    pa_stream_drop(pulse->audio);
  }
  pulse->stream.is_done = live_chain_is_over(pulse->chain);
}

/// A source that is suspended gives nothing for that time.
static void on_suspension(pa_stream* audio, void* context) {
  const PulseStream* const pulse = context;
  if (pa_stream_is_suspended(audio) == 1 && pulse->chain->position > 0) {
    on_dropout(audio, context);
  }
}

static bool refuse_stream(const PulseStream* pulse, Error* error) {
  const Direction direction = pulse->stream.request.direction;
  const char* const variable = pulse_device_variable(direction);
  const char* const name = getenv(variable);
  error_fail(error, "%s refused to %s (%s); ", pulse->stream.devices.system,
             direction == PLAYBACK ? "play" : "record", pulse_server_failure(&pulse->server));
  return name && *name && !pulse->stream.request.device
             ? error_append(error, "check that it has the %s '%s', from %s",
                            direction == PLAYBACK ? "sink" : "source", name, variable)
             : error_append(error, "check its %ss with 'oscillade devices'",
                            direction_name(direction));
}

static bool open_audio(PulseStream* pulse, const pa_channel_map* map, pa_stream_flags_t flags,
                       Error* error) {
  const StreamRequest request = pulse->stream.request;
  const bool plays = request.direction == PLAYBACK;
  const pa_sample_spec spec = spec_of(&pulse->stream);
  const pa_buffer_attr buffering = {
      .tlength = (uint32_t)pa_usec_to_bytes(PLAYBACK_BUFFER_MS * PA_USEC_PER_MSEC, &spec),
      .fragsize = (uint32_t)pa_usec_to_bytes(CAPTURE_FRAGMENT_MS * PA_USEC_PER_MSEC, &spec),
      // The server chooses the rest.
      .maxlength = UINT32_MAX,
      .prebuf = UINT32_MAX,
      .minreq = UINT32_MAX,
  };
  pa_stream* const audio =
      pa_stream_new(pulse->server.context, plays ? "Playback" : "Recording", &spec, map);
  pulse->audio = audio;
  bool is_good =
      audio &&
      (plays ? pa_stream_connect_playback(audio, request.device, &buffering, flags, NULL, NULL)
             : pa_stream_connect_record(audio, request.device, &buffering, flags)) == 0;
  while (is_good && pa_stream_get_state(audio) != PA_STREAM_READY) {
    is_good = iterate(pulse, POLL_MS);
  }
  return is_good || refuse_stream(pulse, error);
}

static void close_audio(PulseStream* pulse) {
  if (pulse->audio) {
    pa_stream_disconnect(pulse->audio);
    pa_stream_unref(pulse->audio);
    pulse->audio = NULL;
  }
}

// The environment, client.conf and the server's memory all have a say in which device is ours, so
// a silent stream goes to find out.
static const Device* find_usual_device(PulseStream* pulse, Error* error) {
  DeviceStream* const stream = &pulse->stream;
  stream->rate = 48000;
  stream->speakers.channels = 2;
  const bool is_open = open_audio(pulse, NULL, PA_STREAM_START_CORKED | PA_STREAM_FIX_RATE, error);
  const uint32_t index = is_open ? pa_stream_get_device_index(pulse->audio) : PA_INVALID_INDEX;
  close_audio(pulse);
  for (size_t i = 0; i < stream->devices.count; ++i) {
    const Device* const device = &stream->devices.devices[i];
    if (device->direction == stream->request.direction && device->index == index) {
      return device;
    }
  }
  return is_open ? device_list_find(&stream->devices, stream->request.direction, NULL, error)
                 : NULL;
}

static bool connect_pulse(DeviceStream* stream, Error* error) {
  PulseStream* const pulse = (PulseStream*)stream;
  stream->is_absent = !pulse_server_join(&pulse->server, stream->request.client_name, error);
  return !stream->is_absent && pulse_server_list(&pulse->server, &stream->devices, error);
}

// At the device's own rate, the server's resampler stays out of the way.
static bool open_pulse(DeviceStream* stream, Error* error) {
  const StreamRequest request = stream->request;
  const Device* const device =
      request.device ? device_list_find(&stream->devices, request.direction, request.device, error)
                     : find_usual_device((PulseStream*)stream, error);
  if (device) {
    stream_use(stream, device, PERIOD_FRAMES);
    stream->rate = request.is_duplex && request.rate ? request.rate : stream->rate;
    ((PulseStream*)stream)->device = device;
  }
  return device != NULL;
}

static bool start_pulse(DeviceStream* stream, LiveChain* chain, Error* error) {
  PulseStream* const pulse = (PulseStream*)stream;
  pulse->chain = chain;
  // If the device that was asked for is unplugged, no other is to stand in for it.
  const pa_stream_flags_t moves = stream->request.device ? PA_STREAM_DONT_MOVE : PA_STREAM_NOFLAGS;
  // Only plain mono and stereo are left to the server to spread over the speakers. By their names,
  // it would send nothing to or from channels such as "aux0".
  pa_channel_map map;
  const uint32_t channels = stream->speakers.channels;
  const bool is_exact =
      channels > 2 || (channels == 2 && engine_names_channels(chain->setup.engine));
  const bool by_index = is_exact
                            ? !pulse_map_speakers(&map, stream->speakers, pulse->device->positions)
                            : pulse->device->maps_by_index;
  const pa_stream_flags_t mixes = by_index   ? PA_STREAM_NO_REMAP_CHANNELS
                                  : is_exact ? PA_STREAM_NO_REMIX_CHANNELS
                                             : PA_STREAM_NOFLAGS;
  if (!open_audio(pulse, is_exact ? &map : NULL, PA_STREAM_ADJUST_LATENCY | moves | mixes, error)) {
    return false;
  }
  if (stream->request.direction == PLAYBACK) {
    pa_stream_set_underflow_callback(pulse->audio, on_dropout, pulse);
  } else {
    pa_stream_set_suspended_callback(pulse->audio, on_suspension, pulse);
    pulse->read_up_to_s = monotonic_s();
  }
  return true;
}

static bool poll_pulse(DeviceStream* stream, Error* error) {
  PulseStream* const pulse = (PulseStream*)stream;
  bool is_good = iterate(pulse, POLL_MS);
  // Two streams take turns on this thread, so each must clear all that has come for it.
  for (int i = 0; is_good && stream->request.is_duplex && i < MAX_WAITING_EVENTS; ++i) {
    is_good = iterate(pulse, 0);
  }
  if (!is_good) {
    return error_fail(error, "the %s server has stopped, or dropped this stream (%s)",
                      stream->devices.system, pulse_server_failure(&pulse->server));
  }
  (stream->request.direction == PLAYBACK ? play : record)(pulse);
  return true;
}

static void close_pulse(DeviceStream* stream) {
  PulseStream* const pulse = (PulseStream*)stream;
  close_audio(pulse);
  pulse_server_leave(&pulse->server);
}

const Backend pulse_backend = {
    .stream_bytes = sizeof(PulseStream),
    .dropout_names = {"underrun", "overrun"},
    .connect = connect_pulse,
    .open = open_pulse,
    .start = start_pulse,
    .poll = poll_pulse,
    .close = close_pulse,
};
