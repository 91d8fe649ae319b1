// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/core.h"

#include "dsp/base/memory.h"

static const double lowest_rate = 8000.0;
static const double highest_rate = 384000.0;

static bool attach_files(Core* core, const HostServices* host) {
  core->files = file_loader_new(core->type->file, core->controls.rate, core->path, host);
  return core->files && core->type->attach(core->plugin, core->files);
}

Core* core_new(const PluginClass* plugin, double rate, const HostServices* host) {
  const Kind* const kind = plugin->kind;
  const PluginType* const type = plugin->type;
  Core* const core =
      rate >= lowest_rate && rate <= highest_rate ? memory_new(kind->size + type->size) : NULL;
  if (!core) {
    return NULL;
  }
  core->kind = kind;
  core->type = type;
  core->plugin = (char*)core + kind->size;
  core->path = cpu_best_path();
  core->timeline = timeline_new(rate);
  controls_init(&core->controls, plugin->info, type, core->plugin, rate,
                !host->has_dense_automation);
  display_init(&core->display, host, &core->controls);
  core->has_outputs = type->report || type->file || display_is_shown(&core->display);
  if (kind->init) {
    kind->init(core);
  }
  if (!type->init(core->plugin, rate, core->path) || (type->file && !attach_files(core, host))) {
    core_free(core);
    return NULL;
  }
  return core;
}

void core_free(Core* core) {
  if (core->type->release) {
    core->type->release(core->plugin);
  }
  file_loader_free(core->files);
  display_free(&core->display);
  memory_free(core);
}

static bool has_latency(const Core* core) {
  return controls_find(&core->controls, ROLE_LATENCY) != NULL;
}

bool core_activates_with_controls(const Core* core) {
  return core->type->prepare || has_latency(core);
}

void core_reset(Core* core) {
  // Hosts tell only of changes, so a transport that stood is taken to stand.
  if (!core->timeline.is_known || core->timeline.speed != 0.0) {
    core->timeline = timeline_new(core->controls.rate);
  }
  core->is_running = false;
  core->now = core->timeline_now = 0;
  if (core->kind->activate) {
    core->kind->activate(core);
  }
  controls_reset(&core->controls);
  core->controls.due = ALL_CONTROLS;
}

void core_activate(Core* core) {
  core_reset(core);
  if (core->type->prepare) {
    core->type->prepare(core->plugin, core->controls.values);
  }
  if (has_latency(core)) {
    core_apply_controls(core);
    core->type->report(core->plugin, core->controls.values);
  }
}

void core_apply_due_controls(Core* core) {
  if (!core->is_running) {
    controls_reset(&core->controls);
  }
  if (core->kind->set) {
    core->kind->set(core);
  }
  if (core_plugin_is_due(core)) {
    (core->is_running ? core->type->set : core->type->start)(core->plugin, core->controls.values);
  }
  core->controls.due = 0;
}

void core_midi(Core* core, const uint8_t* message, uint32_t size) {
  if (core->kind->midi) {
    core->is_running = true;
    core->kind->midi(core, message, size);
  }
}

void core_transport(Core* core, const Transport* news) {
  const Timeline expected = core_timeline(core, 0);
  const TimelineChange change = timeline_follow(&expected, news);
  core->timeline = change.told;
  core->timeline_now = core->now;
  if (core->kind->transport) {
    core->kind->transport(core, &change);
  }
}

void core_restart(Core* core) {
  core->timeline = core_timeline(core, 0);
  core->now = core->timeline_now = 0;
  core->is_running = false;
  core_apply_controls(core);
  core->is_running = true;
}

void core_end_block(Core* core, uint32_t frames) {
  if (core->type->report) {
    core->type->report(core->plugin, core->controls.values);
  }
  if (core->watched_frames > 0) {
    core->watched_frames -= min_u32(frames, core->watched_frames);
    if (core->watched_frames == 0) {
      core->type->watch(core->plugin, false);
    }
  }
  if (core->files) {
    file_loader_wake_worker(core->files);
  }
  if (display_is_shown(&core->display)) {
    display_update(&core->display, core->plugin, frames);
  }
}

void core_watch(Core* core) {
  if (!core->type->watch) {
    return;
  }
  if (core->watched_frames == 0) {
    core->type->watch(core->plugin, true);
  }
  core->watched_frames = frames_in(WATCH_SECONDS, core->controls.rate);
}

uint32_t core_read_feed(Core* core, void* bytes, uint32_t room) {
  return core->watched_frames > 0 ? core->type->feed(core->plugin, bytes, room) : 0;
}
