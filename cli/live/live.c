// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses the back end, and polls its stream from the start to the end.

#include "live/live.h"

#include "live/channels.h"
#include "live/interrupt.h"
#include "live/report.h"
#include "progress/terminal.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>

/// How long a device may take over the fade-out before it counts as stuck.
enum { FADE_TIMEOUT_S = 10 };

/// In the order in which they are tried.
static const Backend* const backends[] = {
#ifdef HAVE_JACK
    &jack_backend,
#endif
#ifdef HAVE_PULSEAUDIO
    &pulse_backend,
#endif
#ifdef HAVE_PORTAUDIO
    &portaudio_backend,
#endif
    NULL,
};

struct Live {
  const Backend* backend;
  DeviceStream* stream; ///< NULL once it has run.
  LiveChain chain;
  Live* input; ///< For a duplex request, where the system needs a second stream
};

static void disconnect(Live* live) {
  if (live->stream) {
    live->backend->close(live->stream);
    device_list_free(&live->stream->devices);
    free(live->stream);
    live->stream = NULL;
  }
}

/// `absences` has the cause for each system that was tried.
static void explain_absences(StreamRequest request, const Error* absences, Error* error) {
  if (!absences->status) {
    error_fail(error, "this build has no sound system%s",
               request.stays_unconnected ? " for --no-connect; build it with JACK"
                                         : "; build it with JACK, PulseAudio or PortAudio");
  } else if (request.stays_unconnected) {
    error_fail(error, "%s, and --no-connect needs one; start jackd first", absences->message);
  } else {
    error_fail(error, "%s; start a sound server%s", absences->message,
               request.is_duplex               ? ", or give a recording with -i"
               : request.direction == PLAYBACK ? ", or write a file with 'oscillade render'"
                                               : "");
  }
}

static bool connect_first(Live* live, StreamRequest request, Error* error) {
  signal(SIGPIPE, SIG_IGN); // libjack writes to the socket of a server that has died.
  signal(SIGXFSZ, SIG_IGN); // libpulse asks for 64 MiB of shared memory, but can do without.
  Error absences = {0};
  for (const Backend* const* backend = backends; *backend; ++backend) {
    // Any other would send the sound straight to the speakers, which is what was ruled out.
    if (request.stays_unconnected && !(*backend)->has_patch_bay) {
      continue;
    }
    live->backend = *backend;
    live->stream = calloc(1, live->backend->stream_bytes);
    if (!live->stream) {
      error_no_memory(error);
      return false;
    }
    live->stream->request = request;
    Error cause = {0};
    if (live->backend->connect(live->stream, &cause)) {
      return true;
    }
    if (!live->stream->is_absent) {
      *error = cause;
      return false;
    }
    disconnect(live);
    error_append(&absences, "%s%s", absences.status ? ", and " : "", cause.message);
    absences.status = cause.status;
  }
  explain_absences(request, &absences, error);
  return false;
}

bool live_list_devices(DeviceList* list, Error* error) {
  Live live = {0};
  const bool is_connected = connect_first(&live, (StreamRequest){.direction = CAPTURE}, error);
  if (is_connected) {
    *list = live.stream->devices;
    live.stream->devices = (DeviceList){0};
  }
  disconnect(&live);
  return is_connected;
}

static bool open_device(Live* live, Error* error) {
  DeviceStream* const stream = live->stream;
  if (stream->request.direction == CAPTURE && !live->backend->has_patch_bay) {
    live->chain.only_input = device_list_split_channel(&stream->devices, &stream->request.device);
  }
  return live->backend->open(stream, error);
}

static Live* open_stream(StreamRequest request, Error* error) {
  if (request.stays_unconnected && request.device) {
    error_usage(error, "--no-connect leaves no use for --device; drop one of them");
    return NULL;
  }
  Live* const live = calloc(1, sizeof(*live));
  if (!live) {
    error_no_memory(error);
    return NULL;
  }
  if (!connect_first(live, request, error) || !open_device(live, error)) {
    live_close(live);
    return NULL;
  }
  return live;
}

static bool open_input(Live* live, Error* error) {
  StreamRequest request = live->stream->request;
  request.direction = CAPTURE;
  request.device = stream_input_device(live->stream);
  request.rate = live->stream->rate;
  live->input = open_stream(request, error);
  return live->input &&
         (live->input->stream->rate == request.rate ||
          error_fail(error, "the input cannot run at the output's %u Hz; choose another with -r",
                     request.rate));
}

Live* live_open(StreamRequest request, Error* error) {
  Live* const live = open_stream(request, error);
  if (live && request.is_duplex && !live->backend->has_patch_bay && !open_input(live, error)) {
    live_close(live);
    return NULL;
  }
  return live;
}

uint32_t live_input_channels(const Live* live) {
  return live->input ? live_shape(live->input).channels : live->stream->duplex_channels;
}

bool live_has_one_clock(const Live* live) {
  return !live->input;
}

bool live_require_channels(Live* live, AudioShape wanted, Error* error) {
  if (live->chain.only_input) {
    live->stream->device_channels = 1;
  }
  return channels_require(live->stream, wanted, error);
}

void live_suit_file(Live* live, AudioShape file) {
  channels_suit_file(live->stream, file);
}

AudioShape live_shape(const Live* live) {
  const AudioShape speakers = live->stream->speakers;
  return (AudioShape){live->stream->rate, live->chain.only_input ? 1 : speakers.channels,
                      DEPTH_FLOAT, FRAMES_UNKNOWN, speakers.layout};
}

/// A recording has no fade to wait for.
static bool is_cut_short(const LiveChain* chain) {
  const DiskWriter* const writer = chain->setup.writer;
  return writer && (interrupt_has_come() || disk_writer_has_stopped(writer));
}

static bool poll_until_done(Live* live, Report* report, Error* error) {
  LiveChain* const chain = &live->chain;
  double deadline_s = HUGE_VAL;
  while (!live->stream->is_done && !is_cut_short(chain)) {
    const Live* const input = live->input;
    if (!live->backend->poll(live->stream, error) ||
        (input && !input->backend->poll(input->stream, error))) {
      return false;
    }
    report_update(report, live->stream->dropouts + (input ? input->stream->dropouts : 0));
    if (interrupt_has_come() && !atomic_exchange(&chain->is_stopping, true)) {
      deadline_s = monotonic_s() + FADE_TIMEOUT_S;
    } else if (monotonic_s() > deadline_s) {
      return error_fail(error, "%s no longer asks for audio; restart it",
                        live->stream->devices.system);
    }
  }
  return true;
}

/// Limiting costs a few milliseconds of delay, which a player or a patched effect would feel. A
/// patch bay carries floats, so the next program may still bring them down.
static bool passes_overs(const Live* live, LiveSetup setup) {
  if (live->stream->request.is_duplex) {
    return true;
  }
  if (setup.writer) {
    return disk_writer_holds_overs(setup.writer);
  }
  return live->backend->has_patch_bay &&
         (!live->stream->device || setup.needs_patching || engine_takes_midi(setup.engine));
}

/// The second stream does the hearing, for as long as the first runs.
static bool start_input(Live* input, LiveSetup* setup, Error* error) {
  const LiveSetup own = {.engine = setup->engine,
                         .exchange = {NULL, setup->exchange.hear, setup->exchange.context},
                         .passes_overs = true};
  setup->exchange.hear = NULL;
  return live_chain_open(&input->chain, own, live_shape(input), input->stream->period, error) &&
         input->backend->start(input->stream, &input->chain, error);
}

bool live_run(Live* live, LiveSetup setup, Error* error) {
  DeviceStream* const stream = live->stream;
  LiveChain* const chain = &live->chain;
  setup.passes_overs = passes_overs(live, setup);
  const bool is_duplex = stream->request.is_duplex;
  setup.has_no_input =
      !live->backend->has_patch_bay && !setup.reader && !setup.writer && !is_duplex;
  if ((live->input && !start_input(live->input, &setup, error)) ||
      !live_chain_open(chain, setup, live_shape(live), stream->period, error)) {
    return false;
  }
  interrupt_catch(is_duplex ? CAPTURE : stream->request.direction);
  Report report = report_new(live->backend, stream, chain);
  bool has_run = live->backend->start(stream, chain, error);
  if (has_run) {
    report_start(live->backend, stream, chain);
    has_run = poll_until_done(live, &report, error);
  }
  if (has_run && is_duplex && interrupt_has_come()) {
    has_run = error_fail(error, "stopped before the end, so nothing was written");
  }
  if (!has_run || is_duplex) {
    interrupt_release(); // Leaving a server that is stuck can hang, and a duplex run has work left.
  }
  disconnect(live);
  report_finish(&report);
  engine_remark(setup.engine);
  return has_run;
}

void live_close(Live* live) {
  while (live) {
    Live* const input = live->input;
    disconnect(live);
    live_chain_close(&live->chain);
    free(live);
    live = input;
  }
}
