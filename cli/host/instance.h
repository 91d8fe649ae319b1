// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A running plugin. One thread at a time may use an instance; different instances are independent.

#pragma once

#include "host/host.h"
#include "host/instance_setup.h"

#include <lv2/atom/atom.h>

typedef struct Instance Instance;

/// Every port starts connected to a buffer of the instance's own: controls hold their defaults or
/// the preset's values, and inputs are silent.
Instance* instance_new(const Plugin* plugin, InstanceSetup setup, Error* error);

/// Deactivates first, if need be. Takes NULL.
void instance_free(Instance* instance);

void instance_activate(Instance* instance);
void instance_deactivate(Instance* instance);

/// For extension data.
LilvInstance* instance_lilv(Instance* instance);

/// Queues a patch:Set for the start of the next run. Returns false if there is no room for it.
bool instance_send_parameter(Instance* instance, const Parameter* parameter, ParameterValue value);

/// Activates, runs at the present controls until the worker is idle and the latency stands still,
/// and deactivates. The audio ports must hold `max_block` frames. Fails with the plugin's own words
/// if one that loads strictly logs an error meanwhile.
bool instance_settle(Instance* instance, Error* error);

/// Sends a parameter and settles. An error that any plugin logs meanwhile, or a failed job, is a
/// refusal.
bool instance_set(Instance* instance, const Parameter* parameter, ParameterValue value,
                  Error* error);

/// Likewise, for the path parameter called `symbol`.
bool instance_load(Instance* instance, const char* symbol, const char* path, Error* error);

/// Gives one of our own plugins the content of a file, as a saved state does.
bool instance_give_content(Instance* instance, const void* bytes, size_t size, Error* error);

/// Queues word of a transport that rolls from `frame`, for the start of the next run. With a `bpm`
/// above 0 it tells that too, and the place in bars of four beats. The plugin must have
/// `position_in`.
void instance_locate(Instance* instance, uint64_t frame, double bpm, double rate);

// The rest is real-time safe.

/// The instance's own buffer for a port: one float for a control, `max_block` for audio or CV.
float* instance_buffer(Instance* instance, uint32_t port);

/// Connects a port to the caller's memory, or to NULL.
void instance_connect(Instance* instance, uint32_t port, void* data);

/// Queues an event for the next run on an atom input's own buffer, in order of `frame`.
/// Returns false if there is no room.
bool instance_send(Instance* instance, uint32_t port, uint32_t frame, const LV2_Atom* atom);

/// Likewise, for a MIDI message to the plugin's `midi_in`, which it must have.
bool instance_send_midi(Instance* instance, uint32_t frame, const uint8_t* bytes, uint32_t size);

/// Runs, then drops the queued events. `frames` may pass `max_block` if the plugin takes any
/// buffers, and its audio ports are all connected to the caller's memory.
void instance_run(Instance* instance, uint32_t frames);
