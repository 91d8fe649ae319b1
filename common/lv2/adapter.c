// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/adapter.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "dsp/base/ramp.h"

#include <lv2/core/lv2_util.h>

static const double lowest_rate = 8000.0;
static const double highest_rate = 384000.0;

static bool is_offered(const LV2_Feature* const* features, const char* uri) {
  while (features && *features && strcmp((*features)->URI, uri) != 0) {
    ++features;
  }
  return features && *features;
}

static bool is_continuous(const Instance* self, uint32_t place) {
  const PortKind kind = self->ports.infos[place]->kind;
  return kind == PORT_NUMBER || kind == PORT_ANGLE;
}

/// Not a trigger, which may be let go again within a grain. Nor a glide time, as a pitch that came
/// before it must move by the old one.
static uint32_t controls_that_can_wait(const Instance* self) {
  uint32_t places = 0;
  for (uint32_t place = 0; self->kind->renders_ahead && place < self->ports.input_count; ++place) {
    if (is_continuous(self, place) && strcmp(self->ports.infos[place]->symbol, "glide") != 0) {
      places |= 1U << place;
    }
  }
  return places;
}

LV2_Handle adapter_instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                               const LV2_Feature* const* features) {
  (void)bundle;
  const Adapter* const adapter = (const Adapter*)descriptor;
  const Kind* const kind = adapter->kind;
  const PluginType* const type = adapter->type;
  Instance* const self =
      rate >= lowest_rate && rate <= highest_rate ? memory_new(kind->size + type->size) : NULL;
  if (!self) {
    return NULL;
  }

  self->kind = kind;
  self->type = type;
  self->plugin = (char*)self + kind->size;
  self->path = cpu_best_path();
  self->rate = rate;
  self->joins_readings = !is_offered(features, DENSE_AUTOMATION_URI);
  ports_init(&self->ports, adapter->ports, adapter->port_count);
  self->can_wait = controls_that_can_wait(self);
  display_init(&self->display, lv2_features_data(features, DISPLAY_QUEUE_URI), type, &self->ports,
               rate);
  const LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  if (map && ports_have(&self->ports, PORT_EVENTS_IN)) {
    self->event_types = event_types_map(map);
  }
  if (!type->init(self->plugin, rate, self->path) || (kind->init && !kind->init(self)) ||
      (type->extensions && !type->extensions->connect(self->plugin, features))) {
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
  memory_free(self);
}

void adapter_connect_port(LV2_Handle handle, uint32_t index, void* data) {
  ports_connect(&((Instance*)handle)->ports, index, data);
}

static void apply_controls(Instance* self) {
  self->set_is_due = false;
  if (self->kind->set) {
    self->kind->set(self);
  }
  if (self->stage == STAGE_RUNNING) {
    self->type->set(self->plugin, self->ports.controls);
  } else {
    self->type->start(self->plugin, self->ports.controls);
    self->stage = STAGE_STARTED;
  }
}

static void start(Instance* self) {
  ports_read_all(&self->ports);
  apply_controls(self);
}

static ControlTiming timing_of(const Instance* self, uint32_t place) {
  ControlTiming timing = {.ramp_frames = frames_in(RAMP_SECONDS, self->rate),
                          .longest_delay = UINT32_MAX};
  if (self->type->timing) {
    const float* const controls = self->ports.controls;
    self->type->timing(self->plugin, controls, controls + place, self->rate, &timing);
  }
  return timing;
}

/// Whether the control is to reach the host's new `value` along a line, rather than take it now.
static bool draws_line(Instance* self, uint32_t place, float value, uint32_t frames) {
  Automation* const automation = &self->automation[place];
  return self->joins_readings && is_continuous(self, place) &&
         automation_count_reading(automation, self->now, frames) &&
         automation_draw_line(automation, self->ports.controls[place],
                              (AutomationPoint){self->now, value}, timing_of(self, place));
}

void adapter_read_changes(Instance* self, uint32_t frames) {
  const uint32_t changed = ports_changed_places(&self->ports);
  const bool can_wait = (changed & ~self->can_wait) == 0;
  if (self->set_is_due && !can_wait) {
    apply_controls(self);
  }
  bool any_is_due = false;
  for (uint32_t rest = changed; rest; rest &= rest - 1) {
    const uint32_t place = (uint32_t)__builtin_ctz(rest);
    const float value = ports_read(&self->ports, place);
    if (draws_line(self, place, value, frames)) {
      self->moving |= 1U << place;
    } else {
      self->moving &= ~(1U << place);
      self->ports.controls[place] = value;
      any_is_due = true;
    }
  }
  if (any_is_due && can_wait) {
    self->set_is_due = true;
    self->kind->set(self);
  } else if (any_is_due) {
    apply_controls(self);
  }
}

uint32_t adapter_follow_lines(Instance* self, uint32_t frames) {
  for (uint32_t rest = self->moving; rest; rest &= rest - 1) {
    const uint32_t place = (uint32_t)__builtin_ctz(rest);
    const uint32_t frames_left =
        automation_follow(&self->automation[place], self->now, &self->ports.controls[place]);
    if (frames_left > 0) {
      frames = fewer(frames, fewer(frames_left, timing_step_frames(timing_of(self, place))));
    } else {
      self->moving &= ~(1U << place);
    }
  }
  apply_controls(self);
  return frames;
}

static void report(Instance* self) {
  if (self->type->report) {
    self->type->report(self->plugin, self->ports.controls);
    ports_write(&self->ports);
  }
}

void adapter_activate(LV2_Handle handle) {
  Instance* const self = handle;
  const Extensions* const extensions = self->type->extensions;
  self->stage = STAGE_ACTIVATED;
  self->now = self->moving = 0;
  for (uint32_t place = 0; place < self->ports.input_count; ++place) {
    const PortInfo* const info = self->ports.infos[place];
    self->automation[place] =
        automation_new(self->rate, info->kind == PORT_ANGLE ? info->maximum : 0.0f);
  }
  if (extensions && extensions->activate) {
    ports_read_all(&self->ports);
    extensions->activate(self->plugin, self->ports.controls);
  }
  // PipeWire reads the latency now, and never again.
  if (ports_control(&self->ports, "latency")) {
    start(self);
    report(self);
  }
}

void adapter_run_between(Instance* self, uint32_t at, uint32_t end) {
  static const ALIGNED float silence[CHUNK];
  const Audio* const connected = &self->ports.audio;
  while (at < end) {
    Audio audio;
    for (int side = 0; side < 2; ++side) {
      audio.in[side] = connected->in[side] ? connected->in[side] + at : silence;
      audio.out[side] = connected->out[side] ? connected->out[side] + at : self->unheard;
    }
    self->stage = STAGE_RUNNING;
    const uint32_t done = self->kind->run(self, &audio, fewer(end - at, CHUNK));
    at += done;
    self->now += done;
  }
}

static void deliver(Instance* self, const LV2_Atom* atom) {
  const Kind* const kind = self->kind;
  if (self->set_is_due) {
    apply_controls(self);
  }
  Transport news;
  if (kind->midi && atom->type == self->event_types.midi) {
    kind->midi(self, (const uint8_t*)(atom + 1), atom->size);
  } else if (kind->transport && events_read_transport(&self->event_types, atom, &news)) {
    kind->transport(self, &news);
  } else if (self->type->extensions) {
    self->type->extensions->receive(self->plugin, atom);
  }
}

/// Runs up to each event and delivers it. Returns the frame that it has reached.
static uint32_t run_events(Instance* self, uint32_t frames) {
  EventReader reader = events_open(&self->event_types, self->ports.events_in);
  uint32_t reached = 0;
  for (const LV2_Atom_Event* event; (event = events_next(&reader));) {
    const uint32_t due = (uint32_t)clamp((double)event->time.frames, reached, frames);
    adapter_run_between(self, reached, due);
    reached = due;
    self->stage = STAGE_RUNNING;
    deliver(self, &event->body);
  }
  return reached;
}

void adapter_run(LV2_Handle handle, uint32_t frames) {
  Instance* const self = handle;
  if (self->stage == STAGE_RUNNING) {
    if (ports_changed(&self->ports)) {
      adapter_read_changes(self, frames);
    }
  } else if (self->stage == STAGE_ACTIVATED || ports_changed(&self->ports)) {
    start(self);
  }
  adapter_run_between(self, self->ports.events_in ? run_events(self, frames) : 0, frames);
  report(self);
  if (self->type->extensions) {
    self->type->extensions->notify(self->plugin, self->ports.events_out);
  }
  if (display_is_shown(&self->display)) {
    display_update(&self->display, self->plugin, frames);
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
