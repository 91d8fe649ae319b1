// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The channels on their way from a source, through a chain, to a target.
//
// The chain runs on the bus, which has the target's channels, and two for mono. But where the chain
// names speakers of a source that is to be mixed down, the bus has the source's.

#pragma once

#include "engine/engine.h"

/// Of its shapes, only the channels and the layouts count.
typedef struct {
  AudioShape source;
  AudioShape bus;
  AudioShape target;
  Remix to_bus; ///< With no outputs where it would change nothing, like the next
  Remix from_bus;
} Route;

Route route_plan(const Engine* engine, AudioShape source, AudioShape target);

/// The first of stereo, 5.1 and 7.1 that has each channel that the chain names, or else 7.1.
AudioShape route_least_shape(const Engine* engine);

/// Whether the two have the same speakers in the same order.
bool route_is_straight(AudioShape from, AudioShape to);

/// Whether each channel has a place of its own in `to`.
bool route_is_lossless(AudioShape from, AudioShape to);

/// The channels that hold a shape in a block: mono comes in both of two.
static inline uint32_t route_channels(AudioShape shape) {
  return shape.channels > 2 ? shape.channels : 2;
}

// The rest works in place, on a block with room for MAX_CHANNELS, and is real-time safe.

/// From the source to the bus.
void route_in(const Route* route, Block* block);

/// From the bus to the target. Returns whether mono has lost a difference between left and right.
bool route_out(const Route* route, Block* block);
