// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Fits a plugin with any number of audio ports to some of a chain's channels.
//
// A mono plugin runs once for each channel. A stereo effect runs once for each pair of speakers and
// each lone one, and a generator likewise on two channels, but singly on more. A plugin with ports
// for all of the channels runs once.
//
// Where two channels meet one port, or two ports one channel, it gets their mean. A plugin with no
// input is added to the signal, and one with no output leaves it be. Side chains, ports outside the
// main groups and spare ports stay silent and unheard.

#pragma once

#include "engine/block.h"
#include "host/instance.h"
#include "syntax/channel_list.h"

typedef struct {
  uint32_t ports[MAX_CHANNELS];
  uint32_t count;
} AudioPorts;

/// The channels of one instance, as indices into a block.
typedef struct {
  uint32_t channels[MAX_CHANNELS];
  uint32_t count;
} ChannelGroup;

typedef struct {
  const Plugin* plugin;
  AudioPorts inputs;
  AudioPorts outputs;
  ChannelGroup groups[MAX_CHANNELS];
  Instance* instances[MAX_CHANNELS]; ///< One for each group
  uint32_t instance_count;
  uint64_t bad_samples; ///< Of another's plugin: NaN or infinite, and set to 0.

  ChannelGroup others; ///< Those that pass the plugin by
  Block delay;         ///< A ring for each of them, as long as the plugin's latency
  size_t delay_index;
} Wiring;

/// A lone channel feeds both sides of a stereo plugin.
static inline uint32_t wiring_ports_in_use(const AudioPorts* ports, const ChannelGroup* group) {
  return ports->count == 2 || ports->count < group->count ? ports->count : group->count;
}

/// Fails for a plugin that has no audio ports.
bool wiring_init(Wiring* wiring, const Plugin* plugin, Error* error);

/// Chooses the channels: those of `list`, or else the front pair for a generator, and all for an
/// effect.
bool wiring_connect(Wiring* wiring, const ChannelList* list, AudioShape bus, Error* error);

/// Whether each instance has a single channel.
bool wiring_is_mono(const Wiring* wiring);

bool wiring_instantiate(Wiring* wiring, InstanceSetup setup, Error* error);

/// As instance_settle(), for a plugin that has a latency to report or a worker.
bool wiring_settle(Wiring* wiring, Error* error);

/// As instance_set().
bool wiring_set_parameter(Wiring* wiring, const Parameter* parameter, ParameterValue value,
                          Error* error);

/// From here on, the channels that pass the plugin by are delayed by the latency that it has now.
bool wiring_activate(Wiring* wiring, Error* error);

void wiring_destroy(Wiring* wiring);

// The rest is real-time safe.

/// By how many frames the signal is delayed, as of the last run.
uint32_t wiring_latency(const Wiring* wiring);

float wiring_get(const Wiring* wiring, const Port* port);
void wiring_set(Wiring* wiring, const Port* port, float value);

/// Returns false if there is no room.
bool wiring_send_midi(Wiring* wiring, uint32_t frame, const uint8_t* bytes, uint32_t size);

/// In place.
void wiring_run(Wiring* wiring, Block block);
