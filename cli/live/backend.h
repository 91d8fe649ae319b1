// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a sound system has to provide: its devices, and one stream to or from one of them.

#pragma once

#include "live/devices.h"
#include "live/live_chain.h"

/// About how long `poll` waits.
enum { POLL_MS = 20 };

/// What the user asks for. Its texts must outlive the stream.
typedef struct {
  Direction direction;
  const char* device;      ///< NULL for the default.
  const char* client_name; ///< NULL for "oscillade".
  uint32_t rate;           ///< To ask of a sound card that no server runs, or 0.
  bool stays_unconnected;
  bool is_duplex;           ///< Whether it also records while it plays.
  const char* input_device; ///< For that. NULL is `device` if it has an input, or else the default.
} StreamRequest;

/// The first member of a back end's own state, which starts zeroed but for `request`.
typedef struct {
  StreamRequest request;

  // Set by `connect`
  DeviceList devices;
  bool is_absent;     ///< Whether it failed because there is no such system, so another may do.
  const char* client; ///< Its name in a patch bay, if the system has one.

  // Set by `open`
  const char* device; ///< NULL if it is connected to none.
  uint32_t rate;
  uint32_t device_channels; ///< All that the device has
  AudioShape speakers;  ///< The channels in use, and their layout. They may change before `start`.
  uint32_t period;      ///< The length of its blocks, for now.
  const char* ports[2]; ///< In a patch bay, the names of the device's channels.
  uint32_t duplex_channels; ///< Those of the input, where one stream runs both ways.

  // Set while it runs
  atomic_uint dropouts;
  bool is_done; ///< Whether the chain is over, and its last sample has been played.
} DeviceStream;

/// For `open`: takes the device as it is, up to its second channel.
static inline void stream_use(DeviceStream* stream, const Device* device, uint32_t period) {
  stream->device = device->name;
  stream->rate = device->rate;
  stream->device_channels = device->channels;
  stream->speakers.channels = device->channels == 1 ? 1 : 2;
  stream->period = period;
}

/// For a duplex request: the name of its input, or NULL for the default.
static inline const char* stream_input_device(const DeviceStream* stream) {
  const StreamRequest request = stream->request;
  const bool has_input = device_list_find(&stream->devices, CAPTURE, request.device, &(Error){0});
  return request.input_device || !has_input ? request.input_device : request.device;
}

/// Its calls come in this order, on the main thread, and stop at the first that fails.
typedef struct {
  size_t stream_bytes;
  bool has_patch_bay;           ///< For MIDI, and for a stream that is duplex or unconnected.
  const char* dropout_names[2]; ///< Its word for a drop-out, in each direction.

  /// Joins the system, and lists its devices. It never starts a server.
  bool (*connect)(DeviceStream* stream, Error* error);

  /// Chooses the device.
  bool (*open)(DeviceStream* stream, Error* error);

  /// From here until `close`, it runs the chain, on a thread of its choice.
  bool (*start)(DeviceStream* stream, LiveChain* chain, Error* error);

  /// Does a moment's work or waiting, over and over. Fails if the server or the device is gone.
  bool (*poll)(DeviceStream* stream, Error* error);

  /// Is called also after a failure.
  void (*close)(DeviceStream* stream);
} Backend;

extern const Backend jack_backend;
extern const Backend pulse_backend;
extern const Backend portaudio_backend;
