// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// LV2's life cycle, written once for every kind of plugin.

#pragma once

#include "dsp/base/frames.h"
#include "lv2/display.h"
#include "lv2/events.h"
#include "lv2/ports.h"

/// A host that offers this feature draws its own curves finely, so its readings are not joined.
#define DENSE_AUTOMATION_URI "urn:oscillade:feature:denseAutomation"

typedef enum {
  STAGE_ACTIVATED, ///< The plugin has yet to be started
  STAGE_STARTED,   ///< Nothing has been heard, so a new control value still needs no ramp
  STAGE_RUNNING,
} Stage;

typedef struct Kind Kind;

/// What an LV2_Handle points to. A kind's own instance has this as its first member.
typedef struct {
  const Kind* kind;
  const PluginType* type;
  void* plugin; ///< The `self` of the type's hooks
  Stage stage;
  CpuPath path;
  double rate;
  uint64_t now;      ///< Frames since activation
  uint32_t moving;   ///< A bit for each control that follows a line
  uint32_t can_wait; ///< And for each whose changes the plugin needs only when it next renders
  bool joins_readings;
  bool set_is_due; ///< The plugin has yet to hear of such a change
  Ports ports;
  Automation automation[MOST_CONTROLS];
  EventTypes event_types;
  Display display;
  ALIGNED float unheard[CHUNK]; ///< For an output that is not connected
} Instance;

/// How generators, instruments and effects differ. All but `run` may be NULL.
struct Kind {
  size_t size; ///< Of its instance

  /// Its runs often play what the plugin made earlier. So of the numbers that arrive meanwhile, the
  /// plugin gets only the last.
  bool renders_ahead;

  bool (*init)(Instance* instance);

  /// Goes before the plugin's `start` or `set`.
  void (*set)(Instance* instance);

  /// Does 1 to `frames` frames, which are at most a chunk, and returns how many.
  uint32_t (*run)(Instance* instance, const Audio* audio, uint32_t frames);

  void (*midi)(Instance* instance, const uint8_t* message, uint32_t size);
  void (*transport)(Instance* instance, const Transport* news);
};

typedef struct {
  LV2_Descriptor descriptor; ///< First, so that the host's pointer to it leads here
  const Kind* kind;
  const PluginType* type;
  const PortInfo* ports;
  uint32_t port_count;
} Adapter;

LV2_Handle adapter_instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                               const LV2_Feature* const* features);
void adapter_connect_port(LV2_Handle handle, uint32_t index, void* data);
void adapter_activate(LV2_Handle handle);
void adapter_run(LV2_Handle handle, uint32_t frames);
void adapter_cleanup(LV2_Handle handle);
const void* adapter_extension_data(const char* uri);

/// For a kind's own short cut past adapter_run(): takes in the controls that have changed, while
/// running, at the start of a run of `frames`.
void adapter_read_changes(Instance* self, uint32_t frames);

/// For that too: makes the frames from `at` to `end` of the host's buffers.
void adapter_run_between(Instance* self, uint32_t at, uint32_t end);

uint32_t adapter_follow_lines(Instance* self, uint32_t frames);

/// For a kind, before it has the plugin make up to `frames`: moves the automated controls, and
/// returns how many of the frames may pass until the next call.
static inline uint32_t adapter_automate(Instance* self, uint32_t frames) {
  return self->moving || self->set_is_due ? adapter_follow_lines(self, frames) : frames;
}

/// Defines NAME_adapter for bundle.c, from a Generator, Instrument or Effect that is called `name`.
#define DEFINE_ADAPTER(name, kind, run, extension_data)                                            \
  const Adapter name##_adapter = {{name##_uri, adapter_instantiate, adapter_connect_port,          \
                                   adapter_activate, run, NULL, adapter_cleanup, extension_data},  \
                                  &(kind),                                                         \
                                  &(name).plugin,                                                  \
                                  name##_ports,                                                    \
                                  sizeof(name##_ports) / sizeof(PortInfo)}
