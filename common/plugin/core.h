// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A running plugin, in no format: its life cycle, controls, events and blocks.
//
// A format's wrapper does this for each block, in the audio thread:
//
//     core_set_control() for each that has changed, and core_begin_block()
//     core_process() up to each event, and then core_midi() or core_transport()
//     core_process() for the rest, and core_end_block()

#pragma once

#include "dsp/mix/audio.h"
#include "plugin/base/host.h"
#include "plugin/controls.h"
#include "plugin/display.h"

#define WATCH_SECONDS 2.0

typedef struct Kind Kind;

/// A host's buffers for one block. The channels count in whole pairs, up to the last that is
/// connected.
typedef struct {
  Audio audio;
  bool has_gaps; ///< Whether any of them is NULL, for a port that is not connected
} HostBuffers;

/// A kind's own state has this as its first member.
typedef struct {
  const Kind* kind;
  const PluginType* type;
  void* plugin;      ///< The `self` of the type's hooks
  FileLoader* files; ///< Or NULL
  CpuPath path;
  bool has_outputs;        ///< Beside audio: meters, a file or a display
  bool is_running;         ///< Until something has been heard, a new control value needs no ramp
  uint64_t now;            ///< Frames since the plugin was last started
  uint32_t watched_frames; ///< Until the feed stops
  Timeline timeline;       ///< As it was at `timeline_now`
  uint64_t timeline_now;
  ControlSet mixer_controls; ///< Those of which the plugin need not hear
  Controls controls;
  Display display;
  ALIGNED float unheard[CHUNK]; ///< For an output that is not connected
} Core;

/// How generators, instruments and effects differ. All but `process` may be NULL.
struct Kind {
  size_t size;     ///< Of its state
  bool needs_midi; ///< Without it, it could never sound
  void (*init)(Core* core);
  void (*activate)(Core* core);

  /// Takes up the controls that are due, before the plugin's `start` or `set`.
  void (*set)(Core* core);

  /// See core_process().
  void (*process)(Core* core, const HostBuffers* buffers, uint32_t at, uint32_t end);

  void (*midi)(Core* core, const uint8_t* message, uint32_t size);
  void (*transport)(Core* core, const TimelineChange* change);
};

typedef struct {
  const PluginInfo* info;
  const Kind* kind;
  const PluginType* type;
} PluginClass;

/// Defines NAME_class for the wrappers, from a Generator, Instrument or Effect called `name`.
#define DEFINE_PLUGIN(name, kind)                                                                  \
  const PluginClass name##_class = {&name##_info, &(kind), &(name).plugin}

// Outside the audio thread.

/// Returns NULL if memory runs out, or if the rate is not from 8 to 384 kHz.
Core* core_new(const PluginClass* plugin, double rate, const HostServices* host);
void core_free(Core* core);

/// Whether core_activate() has a use for the controls, which otherwise can wait for the first
/// block.
bool core_activates_with_controls(const Core* core);

/// Forgets the past. A plugin that has a latency then knows it.
void core_activate(Core* core);

// In the audio thread.

/// Forgets the past, without the longer work of core_activate().
void core_reset(Core* core);

/// For a change at the start of the next `frames`.
static inline void core_set_control(Core* core, uint32_t slot, float value, uint32_t frames) {
  controls_receive(&core->controls, slot, value, core->now, frames);
  core->controls.due |= core->is_running ? 0 : ALL_CONTROLS;
}

/// Whether any of the values that are due concerns the plugin itself.
static inline bool core_plugin_is_due(const Core* core) {
  return (core->controls.due & ~core->mixer_controls) != 0;
}

/// Passes the values that are due to the kind, and then to the plugin's `start` or `set`.
void core_apply_due_controls(Core* core);

/// The same for all of them.
static inline void core_apply_controls(Core* core) {
  core->controls.due = ALL_CONTROLS;
  core_apply_due_controls(core);
}

static inline void core_begin_block(Core* core) {
  if (core->controls.due) {
    core_apply_due_controls(core);
  }
}

/// Makes the frames from `at` to `end` of the buffers.
static inline void core_process(Core* core, const HostBuffers* buffers, uint32_t at, uint32_t end) {
  core->kind->process(core, buffers, at, end);
}

void core_midi(Core* core, const uint8_t* message, uint32_t size);
void core_transport(Core* core, const Transport* news);

/// For a kind: the timeline so many frames from now.
static inline Timeline core_timeline(const Core* core, uint32_t frames) {
  return timeline_after(&core->timeline, (double)(core->now - core->timeline_now + frames));
}

/// For a kind: starts the plugin afresh at the host's last values, as if it had never run.
void core_restart(Core* core);

/// Brings the outputs among the controls up to date, and serves the worker and the display.
/// It has nothing to do unless `has_outputs`.
void core_end_block(Core* core, uint32_t frames);

/// An editor asks for the feed. It stops by itself after WATCH_SECONDS, as an editor may vanish
/// with no word, so an open one asks again before that.
void core_watch(Core* core);

/// Follows core_end_block(). See the plugin's `feed`.
uint32_t core_read_feed(Core* core, void* bytes, uint32_t room);
