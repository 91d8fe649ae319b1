// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Fits a plugin with any number of audio ports into a stereo chain.
//
// A mono effect runs twice. Otherwise a lone input gets the mean of the channels, and a lone output
// feeds both. A plugin with no input is added to the signal, and one with no output leaves it be.
// Side chains, and ports past the second, stay silent and unheard.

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
} Stereo;

/// Fails for a plugin that has no audio ports.
bool stereo_init(Stereo* stereo, const Plugin* plugin, Error* error);

bool stereo_instantiate(Stereo* stereo, InstanceSetup setup, Error* error);

/// Activates at the present controls, and returns by how many frames the signal is delayed.
uint32_t stereo_activate(Stereo* stereo, uint32_t max_block);

void stereo_destroy(Stereo* stereo);

// The rest is real-time safe.

float stereo_get(const Stereo* stereo, const Port* port);
void stereo_set(Stereo* stereo, const Port* port, float value);

/// A message for which there is no room is dropped.
void stereo_send_midi(Stereo* stereo, uint32_t frame, const uint8_t* bytes, uint32_t size);

/// In place.
void stereo_run(Stereo* stereo, float* left, float* right, uint32_t frames);
