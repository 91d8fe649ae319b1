// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A CLAP plugin of the build in a host that holds it to the headers' rules about threads.
// Rigs live in the pool, and any breach fails the test. One thread plays both of CLAP's.

#pragma once

#include "check.h"
#include "clap/exchange.h"
#include "pool.h"
#include "sound.h"

enum { MAX_CLAP_EVENTS = 256, MAX_STATE_BYTES = 16384 };

typedef union {
  clap_event_header_t header;
  clap_event_param_value_t value;
  clap_event_param_gesture_t gesture;
  clap_event_note_t note;
  clap_event_midi_t midi;
  clap_event_transport_t transport;
} ClapEvent;

typedef struct {
  ClapEvent events[MAX_CLAP_EVENTS];
  uint32_t count;
  uint32_t room;
} ClapEvents;

typedef struct {
  uint8_t bytes[MAX_STATE_BYTES];
  size_t size;
} ClapState;

typedef struct {
  clap_host_t host;
  const clap_plugin_t* plugin;
  const clap_plugin_params_t* params;
  ClapEvents in;  ///< For the next block or flush
  ClapEvents out; ///< All that the plugin has sent
  const clap_event_transport_t* transport;
  bool is_active;
  bool is_activating;
  bool is_in_audio_thread;

  // What the plugin has asked for or told.
  bool wants_callback;
  bool has_timer;
  unsigned flush_requests;
  unsigned restarts;
  unsigned latency_changes;
  unsigned rescans;
  unsigned dirty_marks;
} ClapRig;

/// The short names of all the build's plugins, up to a NULL.
const char* const* clap_rig_names(void);

/// One that is not active yet.
ClapRig* clap_rig_new(const char* name);

/// Deactivates first, if it is active.
void clap_rig_activate(ClapRig* rig, double rate);

const void* clap_rig_extension(const ClapRig* rig, const char* id);

/// A parameter's id is the index of its port.
clap_id clap_rig_id(const ClapRig* rig, const char* symbol);
double clap_rig_value(const ClapRig* rig, const char* symbol);

/// Events go in order of time.
void clap_rig_send(ClapRig* rig, uint32_t frame, uint16_t type, ClapEvent event);
void clap_rig_send_value(ClapRig* rig, uint32_t frame, clap_id id, double value);

/// Sets a parameter with no audio.
void clap_rig_set(ClapRig* rig, const char* symbol, double value);
void clap_rig_flush(ClapRig* rig);

/// One block, on up to two channels, and then the main thread's turn.
void clap_rig_run(ClapRig* rig, Sound in, Sound out);

/// As the editor does.
void clap_rig_choose(ClapRig* rig, const char* path);

/// What the editor is shown, or NULL for a plugin that has no file.
const FileStatus* clap_rig_file(const ClapRig* rig);

/// The streams pass only a few bytes a call, as a host's may.
ClapState* clap_rig_save(ClapRig* rig);
bool clap_rig_load(ClapRig* rig, const void* bytes, size_t size);
