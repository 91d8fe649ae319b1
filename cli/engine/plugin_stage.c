// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/plugin_stage.h"

#include "dsp/base/ramp.h"
#include "engine/stereo.h"

#include <lv2/midi/midi.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  GRID_FRAMES = 64, // Controls move on this grid, wherever the blocks begin.
  MAX_LIVE_MESSAGES = 1024,
  FULL_VELOCITY = 127,
};

typedef struct {
  uint64_t frame;
  uint8_t bytes[3];
  uint8_t size;
} LiveMessage;

typedef struct {
  Stage stage;
  Settings settings;
  Stereo stereo;
  const Port* glide; ///< Of one of our plugins, or NULL.
  size_t place;
  double rate;
  uint64_t position;
  uint64_t steady_from; ///< The frame after which no control moves.
  size_t next_event;
  LiveMessage live[MAX_LIVE_MESSAGES];
  size_t live_count;
  size_t next_live;
} PluginStage;

static uint64_t frame_at(const PluginStage* self, double time_s) {
  return (uint64_t)llround(time_s * self->rate);
}

static bool is_pitch(const PluginStage* self, const Control* control) {
  return self->glide && strcmp(control->port->unit, "Hz") == 0;
}

/// How far ahead to aim a control, for it to be on time. Our plugins take RAMP_SECONDS to reach a
/// value, and a pitch takes the glide that fit_glide() sets.
static double lead_s(const PluginStage* self, const Control* control) {
  const bool is_ramped = self->settings.plugin->is_ours && !is_pitch(self, control) &&
                         control->curve.shape != CURVE_STEPS;
  return is_ramped ? RAMP_SECONDS : GRID_FRAMES / self->rate;
}

/// Seed 0 asks for different noise each time, but a render must repeat. Seeds are counted down
/// from the top, out of the way of those that people choose.
static void fix_seed(PluginStage* self) {
  const Port* const seed = plugin_port(self->settings.plugin, "seed");
  if (seed && stereo_get(&self->stereo, seed) == 0.0f) {
    stereo_set(&self->stereo, seed, seed->maximum - (float)self->place);
  }
}

static bool is_glide_chosen(const PluginStage* self) {
  const Preset* const preset = self->settings.preset;
  for (size_t i = 0; preset && i < preset->value_count; ++i) {
    if (strcmp(preset->values[i].symbol, self->glide->symbol) == 0 &&
        preset->values[i].value != self->glide->default_value) {
      return true;
    }
  }
  return settings_control(&self->settings, self->glide->index) != NULL;
}

/// Makes a moving pitch take one step of the grid to each value, unless the chain sets a glide.
static void fit_glide(PluginStage* self) {
  for (size_t i = 0; i < self->settings.control_count; ++i) {
    const Control* const control = &self->settings.controls[i];
    if (control->curve.count > 1 && is_pitch(self, control) && !is_glide_chosen(self)) {
      const double per_second = strcmp(self->glide->unit, "ms") == 0 ? 1000.0 : 1.0;
      stereo_set(&self->stereo, self->glide, (float)(GRID_FRAMES / self->rate * per_second));
    }
  }
}

static bool start(Stage* stage, const StageSetup* setup, Error* error) {
  PluginStage* const self = (PluginStage*)stage;
  self->rate = setup->rate;
  const InstanceSetup instance = {self->rate, setup->max_block, self->settings.preset, setup->live};
  if (!settings_fit(&self->settings, self->rate, setup->length_s, error) ||
      !stereo_instantiate(&self->stereo, instance, error)) {
    return false;
  }
  for (size_t i = 0; i < self->settings.control_count; ++i) {
    const Control* const control = &self->settings.controls[i];
    stereo_set(&self->stereo, control->port, control_at(control, 0.0));
  }
  fit_glide(self);
  if (self->settings.plugin->is_ours && !setup->live) {
    fix_seed(self);
  }
  const double last_move_s = settings_last_move_s(&self->settings);
  self->steady_from = last_move_s > 0.0 ? frame_at(self, last_move_s) + 2ULL * GRID_FRAMES : 0;
  stage->latency_frames = stereo_activate(&self->stereo, setup->max_block);
  return true;
}

/// Moves the controls if this is a point of the grid. Returns when to come back.
static uint64_t move_controls(PluginStage* self) {
  if (self->position >= self->steady_from) {
    return UINT64_MAX;
  }
  const uint64_t past_point = self->position % GRID_FRAMES;
  const bool is_due = past_point == 0 && self->position > 0; // A plugin starts with no ramp.
  for (size_t i = 0; is_due && i < self->settings.control_count; ++i) {
    const Control* const control = &self->settings.controls[i];
    if (control->curve.count > 1) {
      const double time_s = (double)self->position / self->rate + lead_s(self, control);
      stereo_set(&self->stereo, control->port, control_at(control, time_s));
    }
  }
  return self->position - past_point + GRID_FRAMES;
}

/// Sends the notes that are due now. Returns when the next is due.
static uint64_t send_notes(PluginStage* self) {
  const Melody* const melody = &self->settings.melody;
  for (; self->next_event < melody->count; ++self->next_event) {
    const NoteEvent event = melody->events[self->next_event];
    const uint64_t due = frame_at(self, event.time_s);
    if (due > self->position) {
      return due;
    }
    const uint8_t on[] = {LV2_MIDI_MSG_NOTE_ON, event.key, FULL_VELOCITY};
    const uint8_t off[] = {LV2_MIDI_MSG_NOTE_OFF, event.key, 0};
    stereo_send_midi(&self->stereo, 0, event.is_on ? on : off, sizeof(on));
  }
  return UINT64_MAX;
}

static void send_live_messages(PluginStage* self, uint64_t until) {
  for (; self->next_live < self->live_count; ++self->next_live) {
    const LiveMessage* const message = &self->live[self->next_live];
    if (message->frame >= until) {
      return;
    }
    const uint64_t offset = message->frame > self->position ? message->frame - self->position : 0;
    stereo_send_midi(&self->stereo, (uint32_t)offset, message->bytes, message->size);
  }
  self->next_live = self->live_count = 0;
}

static uint64_t earlier(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

static void process(Stage* stage, float* left, float* right, uint32_t frames) {
  PluginStage* const self = (PluginStage*)stage;
  const uint64_t first = self->position;
  while (self->position < first + frames) {
    const uint64_t until = earlier(first + frames, earlier(move_controls(self), send_notes(self)));
    send_live_messages(self, until);
    const uint64_t done = self->position - first;
    stereo_run(&self->stereo, left + done, right + done, (uint32_t)(until - self->position));
    self->position = until;
  }
}

static void take_midi(Stage* stage, uint32_t offset, const uint8_t* bytes, size_t size) {
  PluginStage* const self = (PluginStage*)stage;
  LiveMessage message = {.frame = self->position + offset, .size = (uint8_t)size};
  if (size > 0 && size <= sizeof(message.bytes) && self->live_count < MAX_LIVE_MESSAGES) {
    memcpy(message.bytes, bytes, size);
    self->live[self->live_count++] = message;
  }
}

static void destroy(Stage* stage) {
  PluginStage* const self = (PluginStage*)stage;
  stereo_destroy(&self->stereo);
  melody_free(&self->settings.melody);
  free(self);
}

Stage* plugin_stage_new(Settings settings, size_t place, Error* error) {
  PluginStage* const self = calloc(1, sizeof(PluginStage));
  if (!self) {
    melody_free(&settings.melody);
    error_no_memory(error);
    return NULL;
  }
  self->stage = (Stage){.start = start,
                        .process = process,
                        .take_midi = settings.plugin->midi_in ? take_midi : NULL,
                        .destroy = destroy,
                        .name = settings.plugin->short_name,
                        .length_s = settings.melody.length_s};
  self->settings = settings;
  self->glide = settings.plugin->is_ours ? plugin_port(settings.plugin, "glide") : NULL;
  self->place = place;
  if (!stereo_init(&self->stereo, settings.plugin, error)) {
    destroy(&self->stage);
    return NULL;
  }
  return &self->stage;
}
