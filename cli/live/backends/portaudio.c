// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sound card with no server before it, through PortAudio: ALSA, Core Audio and the like. The main
// thread feeds or empties its buffer.

#include "live/backend.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <portaudio.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { PERIOD_FRAMES = 256 };

/// The main thread has no real-time priority, so the buffer must cover its waits. A recording can
/// afford a long one.
static const double buffer_s[] = {[PLAYBACK] = 0.15, [CAPTURE] = 0.5};

typedef struct {
  DeviceStream stream;
  bool is_initialised;
  PaStreamParameters parameters;
  PaStream* audio;
  LiveChain* chain;
  long buffer_frames;
  long silent_frames; ///< Those written after the end.
  float period[MAX_CHANNELS * PERIOD_FRAMES];
} PortAudio;

/// PortAudio, ALSA and libjack all print their troubles, and only some of that can be turned off.
/// So standard error leads nowhere during each call. Returns what it was, for unmute().
static int mute(void) {
  const int terminal = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  if (terminal >= 0 && nowhere >= 0) {
    dup2(nowhere, STDERR_FILENO);
  }
  if (nowhere >= 0) {
    close(nowhere);
  }
  return terminal;
}

/// Passes `result` on.
static long unmute(int terminal, long result) {
  if (terminal >= 0) {
    dup2(terminal, STDERR_FILENO);
    close(terminal);
  }
  return result;
}

static const char* cause_of(long failure) {
  const char* const host_text = Pa_GetLastHostErrorInfo()->errorText;
  return failure == paUnanticipatedHostError && host_text && *host_text
             ? host_text
             : Pa_GetErrorText((PaError)failure);
}

static bool list_direction(DeviceList* list, Direction direction, Error* error) {
  const bool plays = direction == PLAYBACK;
  const PaDeviceIndex usual = plays ? Pa_GetDefaultOutputDevice() : Pa_GetDefaultInputDevice();
  for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); ++index) {
    const PaDeviceInfo* const info = Pa_GetDeviceInfo(index);
    const int channels = plays ? info->maxOutputChannels : info->maxInputChannels;
    const Device device = {.name = info->name,
                           .description = Pa_GetHostApiInfo(info->hostApi)->name,
                           .direction = direction,
                           .channels = (uint32_t)channels,
                           .rate = (uint32_t)lround(info->defaultSampleRate),
                           .index = (uint32_t)index,
                           .is_default = index == usual};
    if (channels > 0 && !device_list_add(list, device, error)) {
      return false;
    }
  }
  return true;
}

static sigjmp_buf before_abort;

static void on_abort(int signal_number) {
  siglongjmp(before_abort, signal_number);
}

/// PortAudio 19.6 fails an assertion where ALSA's configuration is missing, or names no device.
static PaError initialise(void) {
  static struct sigaction before;
  sigaction(SIGABRT, &(struct sigaction){.sa_handler = on_abort}, &before);
  volatile PaError failure = paDeviceUnavailable;
  if (sigsetjmp(before_abort, true) == 0) {
    failure = Pa_Initialize();
  }
  sigaction(SIGABRT, &before, NULL);
  return failure;
}

static bool connect_portaudio(DeviceStream* stream, Error* error) {
  PortAudio* const card = (PortAudio*)stream;
  const int terminal = mute();
  const long failure = unmute(terminal, initialise());
  card->is_initialised = failure == paNoError;
  stream->is_absent = !card->is_initialised || Pa_GetDeviceCount() <= 0;
  if (stream->is_absent) {
    error_fail(error, "PortAudio finds no sound card");
    return failure ? error_append(error, " (%s)", cause_of(failure)) : false;
  }
  stream->devices.system = "PortAudio";
  return list_direction(&stream->devices, PLAYBACK, error) &&
         list_direction(&stream->devices, CAPTURE, error);
}

static PaError open_audio(PortAudio* card, uint32_t rate) {
  const bool plays = card->stream.request.direction == PLAYBACK;
  PaStream* audio = NULL;
  const PaError failure =
      Pa_OpenStream(&audio, plays ? NULL : &card->parameters, plays ? &card->parameters : NULL,
                    rate, PERIOD_FRAMES, paNoFlag, NULL, NULL);
  if (!failure) {
    card->audio = audio;
    card->stream.rate = rate;
  }
  return failure;
}

static bool refuse(const DeviceStream* stream, const char* what, long failure, Error* error) {
  return error_fail(error, "the %s '%s' %s (%s)", direction_name(stream->request.direction),
                    stream->device, what, cause_of(failure));
}

static bool open_portaudio(DeviceStream* stream, Error* error) {
  PortAudio* const card = (PortAudio*)stream;
  const StreamRequest request = stream->request;
  const Device* const device =
      device_list_find(&stream->devices, request.direction, request.device, error);
  if (!device) {
    return false;
  }
  stream_use(stream, device, PERIOD_FRAMES);
  card->parameters = (PaStreamParameters){.device = (PaDeviceIndex)device->index,
                                          .channelCount = (int)stream->speakers.channels,
                                          .sampleFormat = paFloat32,
                                          .suggestedLatency = buffer_s[request.direction]};
  const int terminal = mute();
  const bool has_wanted_rate = request.rate && open_audio(card, request.rate) == paNoError;
  const long failure = unmute(terminal, has_wanted_rate ? 0 : open_audio(card, device->rate));
  if (failure) {
    refuse(stream, "cannot be opened", failure, error);
    return error_append(error, "; close the program that has it, or choose another --device");
  }
  const PaStreamInfo* const info = Pa_GetStreamInfo(card->audio);
  const double latency_s = fmax(info->inputLatency, info->outputLatency);
  card->buffer_frames = lround(fmax(latency_s, buffer_s[PLAYBACK]) * stream->rate) + PERIOD_FRAMES;
  return true;
}

static bool start_portaudio(DeviceStream* stream, LiveChain* chain, Error* error) {
  PortAudio* const card = (PortAudio*)stream;
  card->chain = chain;
  const int terminal = mute();
  long failure = paNoError;
  if (card->parameters.channelCount != (int)stream->speakers.channels) {
    Pa_CloseStream(card->audio);
    card->parameters.channelCount = (int)stream->speakers.channels;
    failure = open_audio(card, stream->rate);
  }
  failure = unmute(terminal, failure ? failure : Pa_StartStream(card->audio));
  return !failure || refuse(stream, "would not start", failure, error);
}

/// In 5.1 and 7.1, ALSA has the rear pair before the centre and the LFE.
static void order_for_alsa(PortAudio* card) {
  const AudioShape speakers = card->stream.speakers;
  const PaHostApiIndex host = Pa_GetDeviceInfo(card->parameters.device)->hostApi;
  if (speakers.channels < 6 || speakers.channels % 2 != 0 ||
      Pa_GetHostApiInfo(host)->type != paALSA ||
      !route_is_straight(speakers, (AudioShape){.channels = speakers.channels})) {
    return;
  }
  for (size_t i = 0; i < PERIOD_FRAMES; ++i) {
    float* const middle = card->period + i * speakers.channels + 2;
    const float swapped[] = {middle[2], middle[3], middle[0], middle[1]};
    memcpy(middle, swapped, sizeof(swapped));
  }
}

// With ALSA, stopping a stream drops what is in its buffer. So silence pushes the end through:
// twice the latency, as that figure leaves out a period and whatever lies behind the PCM.
static long play_period(PortAudio* card) {
  if (live_chain_is_over(card->chain)) {
    memset(card->period, 0, sizeof(card->period));
    card->silent_frames += PERIOD_FRAMES;
    card->stream.is_done = card->silent_frames > 2 * card->buffer_frames;
  } else {
    live_chain_run_interleaved(card->chain, card->period, card->stream.speakers.channels,
                               PERIOD_FRAMES);
    order_for_alsa(card);
  }
  const int terminal = mute();
  return unmute(terminal, Pa_WriteStream(card->audio, card->period, PERIOD_FRAMES));
}

static long record_period(PortAudio* card) {
  const int terminal = mute();
  const long result = unmute(terminal, Pa_ReadStream(card->audio, card->period, PERIOD_FRAMES));
  if (result == paNoError || result == paInputOverflowed) {
    live_chain_run_interleaved(card->chain, card->period, card->stream.speakers.channels,
                               PERIOD_FRAMES);
    card->stream.is_done = live_chain_is_over(card->chain);
  }
  return result;
}

// It moves a buffer at most, so that a device with no clock, such as a file, cannot outrun the
// disk.
static bool poll_portaudio(DeviceStream* stream, Error* error) {
  PortAudio* const card = (PortAudio*)stream;
  const bool plays = stream->request.direction == PLAYBACK;
  poll(NULL, 0, POLL_MS);
  const int terminal = mute();
  long result = unmute(terminal, plays ? Pa_GetStreamWriteAvailable(card->audio)
                                       : Pa_GetStreamReadAvailable(card->audio));
  long frames = result < card->buffer_frames ? result : card->buffer_frames;
  for (; result >= 0 && frames >= PERIOD_FRAMES && !stream->is_done; frames -= PERIOD_FRAMES) {
    result = plays ? play_period(card) : record_period(card);
    if (result == paOutputUnderflowed || result == paInputOverflowed) {
      ++stream->dropouts;
      result = paNoError;
    }
  }
  return result >= 0 || refuse(stream, "has stopped", result, error);
}

static void close_portaudio(DeviceStream* stream) {
  const PortAudio* const card = (const PortAudio*)stream;
  if (card->is_initialised) {
    const int terminal = mute();
    unmute(terminal, Pa_Terminate()); // It closes the stream too.
  }
}

const Backend portaudio_backend = {
    .stream_bytes = sizeof(PortAudio),
    .dropout_names = {"underrun", "overrun"},
    .connect = connect_portaudio,
    .open = open_portaudio,
    .start = start_portaudio,
    .poll = poll_portaudio,
    .close = close_portaudio,
};
