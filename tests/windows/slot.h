// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A small host that needs no lilv, so that it is the same program on Linux and on Windows. It knows
// the ports from the build's tables, and loads the binary that OSCILLADE_BINARY names.

#pragma once

#include "lv2/inline_display.h"
#include "plugin/ports.h"
#include "sound.h"

#include <lv2/atom/forge.h>
#include <lv2/log/log.h>
#include <lv2/worker/worker.h>

#define SEQUENCE_FILE_URI "urn:oscillade:sequence#file"

enum { SLOT_EVENT_BYTES = 16384 };

typedef struct {
  const char* name;
  const char* uri;
  const PortInfo* ports;
  uint32_t port_count;
} Subject;

/// Every plugin of the binary, and then one with no name.
extern const Subject subjects[];

const Subject* subject_named(const char* name);

typedef struct {
  const Subject* subject;
  const LV2_Descriptor* descriptor;
  LV2_Handle instance;
  float controls[MAX_CONTROLS]; ///< By their place. Inputs start at their defaults
  bool has_work;
  bool wants_drawing;
  char log[SLOT_EVENT_BYTES]; ///< The last line

  LV2_Worker_Schedule worker;
  LV2_Log_Log logger;
  DisplayQueue queue;
  LV2_Atom_Forge forge;
  LV2_Atom_Forge_Frame sequence;
  uint64_t events_in[SLOT_EVENT_BYTES / sizeof(uint64_t)];
  uint64_t events_out[SLOT_EVENT_BYTES / sizeof(uint64_t)];
} Slot;

/// Activated, and in the pool.
Slot* slot_new(const Subject* subject, double rate);

/// NULL if there is no such control.
float* slot_control(Slot* slot, const char* symbol);

// These queue an event for the next run, in order of time.
void slot_send_midi(Slot* slot, uint32_t frame, const uint8_t bytes[3]);
void slot_send_transport(Slot* slot, int64_t position, float speed);
void slot_send_file(Slot* slot, const char* path);

/// Runs once, in place, and then does any work that was asked for.
void slot_run(Slot* slot, Sound sound);

/// NULL unless the plugin has asked to be drawn.
const DisplaySurface* slot_draw(Slot* slot, uint32_t max_width, uint32_t max_height);

/// What a plugin saved, in the pool.
typedef struct State State;

State* slot_save(Slot* slot);
void slot_restore(Slot* slot, State* state);

/// Empty if there is no such property.
const char* state_text(const State* state, const char* key);

/// NULL removes it.
void state_set_text(State* state, const char* key, const char* text);
