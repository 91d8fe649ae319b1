// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays or records through the first sound system that is there: JACK, PulseAudio or PipeWire, or
// else the sound card itself, through PortAudio.

#pragma once

#include "live/backend.h"

typedef struct Live Live;

/// Fills `list`, which is to be freed even on failure.
bool live_list_devices(DeviceList* list, Error* error);

/// Finds the device, but makes no sound yet.
Live* live_open(StreamRequest request, Error* error);

/// As channels_require() and channels_suit_file(). Without them, it uses two channels at most.
bool live_require_channels(Live* live, AudioShape wanted, Error* error);
void live_suit_file(Live* live, AudioShape file);

/// The device's rate, and the channels in use.
AudioShape live_shape(const Live* live);

/// Of a duplex request: the input's channels, and whether one stream serves both directions.
uint32_t live_input_channels(const Live* live);
bool live_has_one_clock(const Live* live);

/// Says on standard error what it does, and runs until the end or Ctrl-C. Call it once.
/// A duplex run fails if it is stopped early. Nothing of the setup is used after it returns.
bool live_run(Live* live, LiveSetup setup, Error* error);

/// Accepts NULL.
void live_close(Live* live);
