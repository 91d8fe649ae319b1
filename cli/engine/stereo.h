// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Fits a plugin with any number of audio ports into a stereo chain.
//
// A mono effect runs twice. Otherwise a lone input gets the mean of the channels, and a lone output
// feeds both. A plugin with no input is added to the signal, and one with no output leaves it be.
// Side chains, ports outside the main groups and ports past the second stay silent and unheard.

#pragma once

#include "host/instance.h"

typedef struct {
  uint32_t ports[2];
  uint32_t count;
} AudioPorts;

typedef struct {
  const Plugin* plugin;
  AudioPorts inputs;
  AudioPorts outputs;
  Instance* instances[2];
  uint32_t instance_count;
  uint64_t bad_samples; ///< Of another's plugin: NaN or infinite, and set to 0.
} Stereo;

/// Fails for a plugin that has no audio ports.
bool stereo_init(Stereo* stereo, const Plugin* plugin, Error* error);

bool stereo_instantiate(Stereo* stereo, InstanceSetup setup, Error* error);

/// As instance_settle(), for a plugin that has a latency to report or a worker.
bool stereo_settle(Stereo* stereo, Error* error);

/// As instance_set().
bool stereo_set_parameter(Stereo* stereo, const Parameter* parameter, ParameterValue value,
                          Error* error);

void stereo_activate(Stereo* stereo);

void stereo_destroy(Stereo* stereo);

// The rest is real-time safe.

/// By how many frames the signal is delayed, as of the last run.
uint32_t stereo_latency(const Stereo* stereo);

float stereo_get(const Stereo* stereo, const Port* port);
void stereo_set(Stereo* stereo, const Port* port, float value);

/// Returns false if there is no room.
bool stereo_send_midi(Stereo* stereo, uint32_t frame, const uint8_t* bytes, uint32_t size);

/// In place.
void stereo_run(Stereo* stereo, float* left, float* right, uint32_t frames);
