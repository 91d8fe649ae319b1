// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The built-in room: seeded noise that decays, the sooner the higher its band.
//
// Each band is noise of its own through a low-pass at the band's top. Its power is what that band
// should have, less what the bands above it give, so the powers add up with no crossover's ripple.
// Every room is made of the same noise, so a fade between two like rooms is coherent.

#pragma once

#include "dsp/convolver/response.h"
#include "dsp/noise/white.h"

typedef struct {
  float decay_seconds; ///< To fall 60 dB, under 2 kHz
  float damping;       ///< From 0 to 1
} RoomSettings;

static inline bool room_settings_equal(RoomSettings a, RoomSettings b) {
  return a.decay_seconds == b.decay_seconds && a.damping == b.damping;
}

/// The room fades out from 60 dB down, and ends here.
#define ROOM_LENGTH_IN_DECAYS 1.2

uint32_t room_frames(RoomSettings settings, double rate);

/// The whole room, or NULL. Give it to memory_free(). Not real-time safe.
Response* room_new(RoomSettings settings, double rate, CpuPath path);

// The rest is real-time safe, and makes the same room piece by piece.

enum { ROOM_BANDS = 4, ROOM_SECTIONS = 3 };

/// A value for each band, once for each channel.
typedef float BandLanes[2 * ROOM_BANDS];

/// A second-order low-pass, in transposed direct form II.
typedef struct {
  BandLanes zeros[3];
  BandLanes poles[2];
  BandLanes states[2];
} RoomSection;

/// A power that falls by the same factor in each frame.
typedef struct {
  double start;
  double rate; ///< The factor is e^-rate
} RoomDecay;

/// Starts zeroed.
typedef struct {
  Tile pieces[2][FFT_LONGEST / TILE];
  RoomSection sections[ROOM_SECTIONS];
  White white;
  RoomDecay bands[ROOM_BANDS + 1]; ///< The last is silent
  RoomDecay onset;                 ///< The share of the power that has yet to build up
  uint32_t frames;
  Response* response;
} RoomBuilder;

/// Starts on a stereo response that was made for `capacity` frames. A longer room is cut off there.
void room_begin(RoomBuilder* builder, RoomSettings settings, double rate, Response* response,
                uint32_t capacity);

/// Writes each piece that starts at `frame` or before. Returns whether the response is whole.
bool room_build(RoomBuilder* builder, uint64_t frame, CpuPath path);

/// For room.c: the tile of frames from `frame`, which follows the last.
DECLARE_KERNEL(void, room_render, RoomBuilder* builder, uint32_t frame, float* left, float* right);
