// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gets an instance ready before its first frame: parameters, files and latency.

#include "base/counts.h"
#include "host/custom_uris.h"
#include "host/instance.h"
#include "host/instance_private.h"
#include "host/saved_state.h"

#include <limits.h>
#include <lv2/atom/forge.h>
#include <lv2/patch/patch.h>
#include <lv2/time/time.h>
#include <math.h>

// A load can take several jobs, each asked for in a run of its own. Some plugins report a latency a
// run late, or only once they have faded to it. Some never leave their worker alone.
enum { MIN_FRAMES = 8192, QUIET_FRAMES = 4096, QUIET_RUNS = 4, MAX_BUSY_RUNS = 256 };
enum { FREE_RUN_FRAMES = 1024, MESSAGE_BYTES = PATH_MAX + 128 };

static LV2_Atom_Forge_Ref forge_value(LV2_Atom_Forge* forge, ParameterType type,
                                      ParameterValue value) {
  switch (type) {
  case PARAMETER_PATH:
    return lv2_atom_forge_path(forge, value.text, (uint32_t)strlen(value.text));
  case PARAMETER_STRING:
    return lv2_atom_forge_string(forge, value.text, (uint32_t)strlen(value.text));
  case PARAMETER_BOOL:
    return lv2_atom_forge_bool(forge, value.number > 0.0);
  case PARAMETER_INT:
    return lv2_atom_forge_int(forge, (int32_t)value.number);
  case PARAMETER_LONG:
    return lv2_atom_forge_long(forge, (int64_t)value.number);
  case PARAMETER_FLOAT:
    return lv2_atom_forge_float(forge, (float)value.number);
  case PARAMETER_DOUBLE:
    return lv2_atom_forge_double(forge, value.number);
  case PARAMETER_UNKNOWN:
    break;
  }
  return 0;
}

/// The Turtle of LSP 1.2.5 misspells its parameters' URIs. So where a plugin has not mapped the
/// declared URI, but one of its own with the same fragment, that is taken to be the true one.
static LV2_URID key_of(const Plugin* plugin, const Parameter* parameter) {
  Urids* const urids = host_urids(plugin->host);
  const char* const fragment = strrchr(parameter->uri, '#');
  const bool is_unknown = fragment && !urids_search(urids, parameter->uri, parameter->uri);
  const LV2_URID namesake = is_unknown ? urids_search(urids, plugin->uri, fragment) : 0;
  return namesake ? namesake : urids_map(urids, parameter->uri);
}

bool instance_send_parameter(Instance* instance, const Parameter* parameter, ParameterValue value) {
  Urids* const urids = host_urids(instance->plugin->host);
  uint64_t message[MESSAGE_BYTES / sizeof(uint64_t)] = {0};
  LV2_Atom_Forge forge;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_init(&forge, &urids->map);
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)message, sizeof(message));
  lv2_atom_forge_object(&forge, &frame, 0, urids_map(urids, LV2_PATCH__Set));
  lv2_atom_forge_key(&forge, urids_map(urids, LV2_PATCH__property));
  lv2_atom_forge_urid(&forge, key_of(instance->plugin, parameter));
  lv2_atom_forge_key(&forge, urids_map(urids, LV2_PATCH__value));
  const bool fits = forge_value(&forge, parameter->type, value) != 0;
  lv2_atom_forge_pop(&forge, &frame);
  return fits &&
         instance_send(instance, instance->plugin->patch_in->index, 0, (const LV2_Atom*)message);
}

void instance_locate(Instance* instance, uint64_t frame, double bpm, double rate) {
  Urids* const urids = host_urids(instance->plugin->host);
  uint64_t message[32] = {0};
  LV2_Atom_Forge forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_init(&forge, &urids->map);
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)message, sizeof(message));
  lv2_atom_forge_object(&forge, &object, 0, urids_map(urids, LV2_TIME__Position));
  lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__frame));
  lv2_atom_forge_long(&forge, (int64_t)frame);
  lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__speed));
  lv2_atom_forge_float(&forge, 1.0f);
  if (bpm > 0.0) {
    const double beat = (double)frame / rate * bpm / 60.0;
    lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__beatsPerMinute));
    lv2_atom_forge_float(&forge, (float)bpm);
    lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__beatsPerBar));
    lv2_atom_forge_float(&forge, 4.0f);
    lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__bar));
    lv2_atom_forge_long(&forge, (int64_t)(beat / 4.0));
    lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__barBeat));
    lv2_atom_forge_float(&forge, (float)fmod(beat, 4.0));
  }
  lv2_atom_forge_pop(&forge, &object);
  instance_send(instance, instance->plugin->position_in->index, 0, (const LV2_Atom*)message);
}

static float reported_latency(Instance* instance) {
  const Port* const port = instance->plugin->latency;
  return port ? fmaxf(*instance_buffer(instance, port->index), 0.0f) : 0.0f;
}

static void run_until_quiet(Instance* instance) {
  const Features* const features = &instance->features;
  const uint32_t frames = features->min_block > 0
                              ? (uint32_t)features->min_block
                              : (uint32_t)at_most((uint32_t)features->max_block, FREE_RUN_FRAMES);
  uint32_t quiet_runs = 0;
  uint32_t busy_runs = 0;
  for (uint64_t done = 0;
       done < MIN_FRAMES || (busy_runs < MAX_BUSY_RUNS &&
                             (quiet_runs < QUIET_RUNS || quiet_runs * frames < QUIET_FRAMES));
       done += frames) {
    const float latency = reported_latency(instance);
    instance_run(instance, frames);
    const bool has_worked = features->worker && worker_catch_up(features->worker);
    const bool is_busy = has_worked || reported_latency(instance) != latency;
    busy_runs += is_busy;
    quiet_runs = is_busy ? 0 : quiet_runs + 1;
  }
}

static bool settle(Instance* instance, bool errors_count, Error* error) {
  Error logged = {0};
  instance->features.log.catcher = errors_count ? &logged : NULL;
  instance_activate(instance);
  run_until_quiet(instance);
  instance_deactivate(instance);
  instance->features.log.catcher = NULL;
  return !logged.status || error_fail(error, "%s", logged.message);
}

bool instance_settle(Instance* instance, Error* error) {
  return settle(instance, instance->plugin->loads_strictly, error);
}

/// Settles, and tells in `*is_refused` whether a job failed on the way.
static bool settle_request(Instance* instance, bool* is_refused, Error* error) {
  const unsigned failures = worker_failures(instance->features.worker);
  const bool settled = settle(instance, true, error);
  *is_refused = worker_failures(instance->features.worker) != failures;
  return settled;
}

/// Whether the plugin's state, if it keeps one, shows that it has not taken the file.
static bool lacks_file(Instance* instance, const char* path) {
  const char* const slash = strrchr(path, '/');
  SavedState state = saved_state_take(instance->lilv);
  const bool lacks = state.interface && !saved_state_mentions(&state, slash ? slash + 1 : path);
  saved_state_free(&state);
  return lacks;
}

/// Some plugins, such as x42's zeroconvolv of 2022, take a file from their state but not from a
/// message.
static bool load_through_state(Instance* instance, const Parameter* parameter, const char* path,
                               bool* is_refused, Error* error) {
  const Plugin* const plugin = instance->plugin;
  SavedState state = saved_state_take(instance->lilv);
  const bool restored = saved_state_restore_with(
      &state, key_of(plugin, parameter), urids_map(host_urids(plugin->host), LV2_ATOM__Path), path,
      strlen(path) + 1);
  saved_state_free(&state);
  if (!settle_request(instance, is_refused, error)) {
    return false;
  }
  const bool lacks = lacks_file(instance, path);
  *is_refused = *is_refused || (lacks && !restored);
  if (lacks && !*is_refused) {
    message_print("%s shows no sign of having taken '%s'", plugin->short_name, path);
  }
  return true;
}

bool instance_set(Instance* instance, const Parameter* parameter, ParameterValue value,
                  Error* error) {
  if (!instance_send_parameter(instance, parameter, value)) {
    return error_fail(error, "the value is too long; it may have %d bytes", PATH_MAX);
  }
  bool is_refused = false;
  if (!settle_request(instance, &is_refused, error)) {
    return false;
  }
  if (parameter->type == PARAMETER_PATH && !instance->plugin->loads_strictly &&
      lacks_file(instance, value.text) &&
      !load_through_state(instance, parameter, value.text, &is_refused, error)) {
    return false;
  }
  return !is_refused || error_fail(error, "the plugin refused it");
}

bool instance_give_content(Instance* instance, const void* bytes, size_t size, Error* error) {
  SavedState state = saved_state_take(instance->lilv);
  const LV2_URID key = urids_map(host_urids(instance->plugin->host), CONTENT_URI);
  const bool restored =
      state.interface && saved_state_restore_with(&state, key, instance->chunk_type, bytes, size);
  saved_state_free(&state);
  return restored ||
         error_fail(error, "%s refused what it was to play", instance->plugin->short_name);
}

bool instance_load(Instance* instance, const char* symbol, const char* path, Error* error) {
  const Parameter* const parameter = plugin_parameter(instance->plugin, symbol);
  if (!parameter || parameter->type != PARAMETER_PATH) {
    return error_fail(error, "%s takes no file called '%s'", instance->plugin->short_name, symbol);
  }
  return instance_set(instance, parameter, (ParameterValue){.text = path}, error);
}
