// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "live/pulse_output.h"

#include <pulse/pulseaudio.h>
#include <stdlib.h>
#include <string.h>

// The main thread has no real-time priority, so the buffer must cover its waits.
enum { BUFFER_MS = 150, PERIOD_FRAMES = 256, FRAME_BYTES = 2 * sizeof(float) };

typedef struct {
  Output output;
  pa_mainloop* loop;
  pa_context* context;
  pa_stream* stream;
  Performance* performance;
  const char* server_name;
  bool is_draining;
} PulseOutput;

/// Waits for news from the server, for a moment at most.
static bool iterate(PulseOutput* pulse) {
  return pa_mainloop_prepare(pulse->loop, OUTPUT_TEND_MS * (int)PA_USEC_PER_MSEC) >= 0 &&
         pa_mainloop_poll(pulse->loop) >= 0 && pa_mainloop_dispatch(pulse->loop) >= 0 &&
         PA_CONTEXT_IS_GOOD(pa_context_get_state(pulse->context)) &&
         (!pulse->stream || PA_STREAM_IS_GOOD(pa_stream_get_state(pulse->stream)));
}

static const char* last_failure(const PulseOutput* pulse) {
  return pa_strerror(pa_context_errno(pulse->context));
}

/// Writes whole periods, even if that is a little more than the server has asked for.
static void feed(PulseOutput* pulse) {
  Performance* const performance = pulse->performance;
  const size_t wanted = pa_stream_writable_size(pulse->stream) / FRAME_BYTES;
  for (size_t done = 0; done < wanted && !performance_is_over(performance); done += PERIOD_FRAMES) {
    memset(performance->left, 0, sizeof(performance->left));
    memset(performance->right, 0, sizeof(performance->right));
    performance_run(performance, PERIOD_FRAMES);

    float interleaved[PERIOD_FRAMES][2];
    for (uint32_t i = 0; i < PERIOD_FRAMES; ++i) {
      interleaved[i][0] = performance->left[i];
      interleaved[i][1] = performance->right[i];
    }
    pa_stream_write(pulse->stream, interleaved, sizeof(interleaved), NULL, 0, PA_SEEK_RELATIVE);
  }
}

static void on_underflow(pa_stream* stream, void* context) {
  (void)stream;
  PulseOutput* const pulse = context;
  if (!pulse->is_draining) {
    ++pulse->output.dropouts;
  }
}

static void on_drained(pa_stream* stream, int success, void* context) {
  (void)stream;
  (void)success;
  PulseOutput* const pulse = context;
  pulse->output.is_done = true;
}

static bool tend(Output* output, Error* error) {
  PulseOutput* const pulse = (PulseOutput*)output;
  if (!iterate(pulse)) {
    return error_fail(error, "the %s server has stopped, or dropped this stream (%s)",
                      pulse->server_name, last_failure(pulse));
  }
  if (pulse->performance->is_stopping && pa_stream_is_suspended(pulse->stream) == 1) {
    output->is_done = true; // Nobody would hear the fade-out.
    return true;
  }
  feed(pulse);
  if (performance_is_over(pulse->performance) && !pulse->is_draining) {
    pa_operation* const drain = pa_stream_drain(pulse->stream, on_drained, pulse);
    pulse->is_draining = drain != NULL;
    if (drain) {
      pa_operation_unref(drain);
    }
  }
  return true;
}

static bool open_stream(PulseOutput* pulse, pa_stream_flags_t flags, Error* error) {
  const pa_sample_spec spec = {
      .format = PA_SAMPLE_FLOAT32NE, .rate = pulse->output.rate, .channels = 2};
  const pa_buffer_attr buffering = {
      .tlength = (uint32_t)pa_usec_to_bytes(BUFFER_MS * PA_USEC_PER_MSEC, &spec),
      // The server chooses the rest.
      .maxlength = UINT32_MAX,
      .prebuf = UINT32_MAX,
      .minreq = UINT32_MAX,
  };
  pulse->stream = pa_stream_new(pulse->context, "Playback", &spec, NULL);
  bool is_good = pulse->stream && pa_stream_connect_playback(pulse->stream, NULL, &buffering, flags,
                                                             NULL, NULL) == 0;
  while (is_good && pa_stream_get_state(pulse->stream) != PA_STREAM_READY) {
    is_good = iterate(pulse);
  }
  if (is_good) {
    return true;
  }
  const char* const sink = getenv("PULSE_SINK");
  error_fail(error, "%s refused to play (%s); ", pulse->server_name, last_failure(pulse));
  return sink && *sink
             ? error_append(error, "check that it has the sink '%s', from PULSE_SINK", sink)
             : error_append(error, "check that it has an output device");
}

static bool start(Output* output, Performance* performance, Error* error) {
  PulseOutput* const pulse = (PulseOutput*)output;
  pulse->performance = performance;
  if (!open_stream(pulse, PA_STREAM_ADJUST_LATENCY, error)) {
    return false;
  }
  pa_stream_set_underflow_callback(pulse->stream, on_underflow, pulse);

  if (performance->performer->take_midi) {
    message_print("there is no MIDI input without JACK");
  }
  message_print("no JACK server; playing through %s at %u Hz; Ctrl-C stops", pulse->server_name,
                output->rate);
  return true;
}

static void close_output(Output* output) {
  PulseOutput* const pulse = (PulseOutput*)output;
  if (pulse->stream) {
    pa_stream_unref(pulse->stream);
  }
  if (pulse->context) {
    pa_context_disconnect(pulse->context);
    pa_context_unref(pulse->context);
  }
  if (pulse->loop) {
    pa_mainloop_free(pulse->loop);
  }
  free(pulse);
}

static void on_server_info(pa_context* context, const pa_server_info* info, void* user) {
  (void)context;
  PulseOutput* const pulse = user;
  const bool is_pipewire = info && info->server_name && strstr(info->server_name, "PipeWire");
  pulse->server_name = is_pipewire ? "PipeWire" : "PulseAudio";
  pulse->output.rate = info ? info->sample_spec.rate : 48000;
}

static void on_sink_info(pa_context* context, const pa_sink_info* info, int is_last, void* user) {
  (void)context;
  PulseOutput* const pulse = user;
  if (!is_last) {
    pulse->output.rate = info->sample_spec.rate;
  }
}

static bool await(PulseOutput* pulse, pa_operation* operation) {
  bool is_good = operation != NULL;
  while (is_good && pa_operation_get_state(operation) == PA_OPERATION_RUNNING) {
    is_good = iterate(pulse);
  }
  if (operation) {
    pa_operation_unref(operation);
  }
  return is_good;
}

static bool join_server(PulseOutput* pulse, const char* name, Error* error) {
  const bool has_name = name && pa_utf8_valid(name);
  pulse->loop = pa_mainloop_new();
  if (pulse->loop) {
    pulse->context =
        pa_context_new(pa_mainloop_get_api(pulse->loop), has_name ? name : "oscillade");
  }
  if (!pulse->context) {
    return error_no_memory(error);
  }

  pa_context* const context = pulse->context;
  bool is_good = pa_context_connect(context, NULL, PA_CONTEXT_NOAUTOSPAWN, NULL) == 0;
  while (is_good && pa_context_get_state(context) != PA_CONTEXT_READY) {
    is_good = iterate(pulse);
  }
  return (is_good && await(pulse, pa_context_get_server_info(context, on_server_info, pulse))) ||
         error_fail(error, "neither PulseAudio nor PipeWire answers (%s)", last_failure(pulse));
}

// At the rate of the speakers, the server's resampler stays out of the way. PULSE_SINK, client.conf
// and the server's memory all have a say in which sink that is, so a silent stream goes to find
// out.
static void find_sink_rate(PulseOutput* pulse) {
  if (open_stream(pulse, PA_STREAM_START_CORKED | PA_STREAM_FIX_RATE, &(Error){0})) {
    const uint32_t sink = pa_stream_get_device_index(pulse->stream);
    await(pulse, pa_context_get_sink_info_by_index(pulse->context, sink, on_sink_info, pulse));
    pa_stream_disconnect(pulse->stream);
  }
  if (pulse->stream) {
    pa_stream_unref(pulse->stream);
    pulse->stream = NULL;
  }
}

Output* pulse_output_open(const char* name, Error* error) {
  PulseOutput* const pulse = calloc(1, sizeof(*pulse));
  if (!pulse) {
    error_no_memory(error);
    return NULL;
  }
  pulse->output = (Output){.start = start,
                           .tend = tend,
                           .close = close_output,
                           .period = PERIOD_FRAMES,
                           .dropout_name = "underrun"};
  if (!join_server(pulse, name, error)) {
    close_output(&pulse->output);
    return NULL;
  }
  find_sink_rate(pulse);
  return &pulse->output;
}
