// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/adapter.h"

#include "dsp/simd/denormals.h"
#include "lv2/display.h"
#include "lv2/events.h"

#include <lv2/core/lv2_util.h>
#include <stdlib.h>

static const double lowest_rate = 8000.0;
static const double highest_rate = 384000.0;

typedef enum {
  STAGE_ACTIVATED, ///< The plugin has yet to be started
  STAGE_STARTED,   ///< Nothing has been heard, so a new control value still needs no ramp
  STAGE_RUNNING,
} Stage;

typedef struct {
  ALIGNED float sound[2][CHUNK]; ///< A generator's last rendering
  uint32_t sound_next;
  uint32_t sound_end;
  const PluginType* type;
  Stage stage;
  bool mixes_alone; ///< Running on four buffers, with no events, meters or display to serve
  CpuPath path;
  uint32_t ramp_frames;
  Mixer mixer;
  Ports ports;
  EventTypes event_types;
  Display display;
  ALIGNED float unheard[CHUNK]; ///< For an output that is not connected
  char plugin[];
} Instance;

LV2_Handle adapter_instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                               const LV2_Feature* const* features) {
  (void)bundle;
  const Adapter* const adapter = (const Adapter*)descriptor;
  const PluginType* const type = adapter->type;
  const LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  if (!(rate >= lowest_rate && rate <= highest_rate) || (type->midi && !map)) {
    return NULL;
  }
  Instance* const self = memory_new(sizeof(Instance) + type->size);
  if (!self) {
    return NULL;
  }

  self->type = type;
  self->path = cpu_best_path();
  self->ramp_frames = frames_in(RAMP_SECONDS, rate);
  if (map && (type->midi || type->transport)) {
    self->event_types = event_types_map(map);
  }
  ports_init(&self->ports, adapter->ports, adapter->port_count);
  display_init(&self->display, lv2_features_data(features, DISPLAY_QUEUE_URI), type,
               &self->ports.controls, rate);
  if (!type->init(self->plugin, rate, self->path)) {
    adapter_cleanup(self);
    return NULL;
  }
  return self;
}

void adapter_cleanup(LV2_Handle handle) {
  Instance* const self = handle;
  if (self->type->release) {
    self->type->release(self->plugin);
  }
  display_free(&self->display);
  free(self);
}

void adapter_connect_port(LV2_Handle handle, uint32_t index, void* data) {
  Instance* const self = handle;
  ports_connect(&self->ports, index, data);
  self->mixes_alone &= data != NULL;
}

static void apply_controls(Instance* self) {
  ports_read(&self->ports);
  const Controls* const controls = &self->ports.controls;
  const bool running = self->stage == STAGE_RUNNING;
  if (self->type->render) {
    const MixerSettings mixing = {self->type->owns_level ? 1.0f : level_to_gain(controls->level),
                                  controls->pan, (Combine)controls->combine,
                                  controls->enabled > 0.0f};
    mixer_set(&self->mixer, &mixing, running ? self->ramp_frames : 0);
  }
  if (running) {
    self->type->set(self->plugin, controls);
  } else {
    self->type->start(self->plugin, controls);
    self->stage = STAGE_STARTED;
  }
}

static void report(Instance* self) {
  if (self->type->report) {
    self->type->report(self->plugin, &self->ports.controls);
    ports_write(&self->ports);
  }
}

void adapter_activate(LV2_Handle handle) {
  Instance* const self = handle;
  self->stage = STAGE_ACTIVATED;
  self->mixes_alone = false;
  self->sound_next = self->sound_end = 0;
  // PipeWire reads the latency now, and never again.
  if (self->type->has_latency) {
    apply_controls(self);
    report(self);
  }
}

static void render(Instance* self, uint32_t frames) {
  const PluginType* const type = self->type;
  self->sound_next = 0;
  self->sound_end = type->sample_exact ? frames : round_up(frames, GRAIN);
  type->render(self->plugin, (float* const[]){self->sound[0], self->sound[1]}, self->sound_end);
  if (self->display.queue.queue_draw) {
    scope_feed(&self->display.scope, self->sound[0], self->sound_end);
  }
}

static inline void mix(Instance* self, const Audio* audio, uint32_t frames) {
  const float* const left = self->sound[0] + self->sound_next;
  const float* const right = self->sound[self->type->stereo] + self->sound_next;
  self->sound_next += frames;
  ON_PATH(self->path, mixer_run)(&self->mixer, left, right, audio, frames);
}

/// Returns how many of the frames, at least one, it has done.
static uint32_t run_some(Instance* self, const Audio* audio, uint32_t frames) {
  self->stage = STAGE_RUNNING;
  if (self->type->process) {
    const uint64_t fpu_mode_found = denormals_flush();
    self->type->process(self->plugin, audio, frames);
    denormals_restore(fpu_mode_found);
    return frames;
  }
  if (self->sound_next == self->sound_end) {
    render(self, frames);
  }
  const uint32_t count = fewer(frames, self->sound_end - self->sound_next);
  mix(self, audio, count);
  return count;
}

static void run_between(Instance* self, uint32_t start, uint32_t end) {
  static const ALIGNED float silence[CHUNK];
  const Audio* const connected = &self->ports.audio;
  while (start < end) {
    Audio audio;
    for (int side = 0; side < 2; ++side) {
      audio.in[side] = connected->in[side] ? connected->in[side] + start : silence;
      audio.out[side] = connected->out[side] ? connected->out[side] + start : self->unheard;
    }
    start += run_some(self, &audio, fewer(end - start, CHUNK));
  }
}

/// Runs up to each event and delivers it. Returns the frame that it has reached.
static uint32_t run_events(Instance* self, uint32_t frames) {
  const PluginType* const type = self->type;
  EventReader reader = events_open(&self->event_types, self->ports.events);
  uint32_t reached = 0;
  for (const LV2_Atom_Event* event; (event = events_next(&reader));) {
    const uint32_t due = (uint32_t)clamp((double)event->time.frames, reached, frames);
    run_between(self, reached, due);
    reached = due;
    self->stage = STAGE_RUNNING;

    Transport transport;
    if (type->midi && event->body.type == self->event_types.midi) {
      type->midi(self->plugin, (const uint8_t*)(event + 1), event->body.size);
    } else if (type->transport &&
               events_read_transport(&self->event_types, &event->body, &transport) &&
               type->transport(self->plugin, &transport, self->sound_end - self->sound_next)) {
      self->sound_next = self->sound_end;
    }
  }
  return reached;
}

static __attribute__((noinline)) void run_in_full(Instance* self, bool changed, uint32_t frames) {
  if (changed || self->stage == STAGE_ACTIVATED) {
    apply_controls(self);
  }
  run_between(self, self->ports.events ? run_events(self, frames) : 0, frames);
  report(self);
  if (self->display.queue.queue_draw) {
    display_update(&self->display, self->plugin, &self->ports.controls, frames);
  } else if (!self->mixes_alone && !self->type->report && !self->type->midi &&
             !self->type->transport) {
    const Audio* const audio = &self->ports.audio;
    self->mixes_alone = audio->in[0] && audio->in[1] && audio->out[0] && audio->out[1];
  }
}

void adapter_run(LV2_Handle handle, uint32_t frames) {
  Instance* const self = handle;
  const bool changed = ports_changed(&self->ports);
  // A host that splits its blocks at each automation point makes many runs that only need mixing.
  if (!changed && self->mixes_alone && frames <= self->sound_end - self->sound_next) {
    mix(self, &self->ports.audio, frames);
  } else {
    run_in_full(self, changed, frames);
  }
}

static DisplaySurface* render_display(LV2_Handle handle, uint32_t most_width,
                                      uint32_t most_height) {
  return display_render(&((Instance*)handle)->display, most_width, most_height);
}

const void* adapter_extension_data(const char* uri) {
  static const DisplayInterface display = {render_display};
  return strcmp(uri, DISPLAY_INTERFACE_URI) == 0 ? &display : NULL;
}
