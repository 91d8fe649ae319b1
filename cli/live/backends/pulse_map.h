// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Our speakers as PulseAudio's positions.

#pragma once

#include "media/speakers.h"

#include <pulse/channelmap.h>

/// Gives each channel its place among a device's `positions`. If one has none it fails, and the map
/// then only counts the channels.
bool pulse_map_speakers(pa_channel_map* map, AudioShape speakers, uint64_t positions);
