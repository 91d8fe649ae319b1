// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/host_features.h"

#include "host/host.h"

#include <lv2/atom/atom.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/parameters/parameters.h>
#include <lv2/state/state.h>
#include <stdio.h>
#include <string.h>

LV2_LOG_FUNC(3, 0)
static int log_vprintf(LV2_Log_Handle handle, LV2_URID type, const char* format,
                       va_list arguments) {
  const Features* const features = handle;
  if (type != features->log_error && type != features->log_warning) {
    return 0;
  }
  char text[512];
  const int length = vsnprintf(text, sizeof(text), format, arguments);
  message_print("%s: %.*s", features->plugin_name, (int)strcspn(text, "\n"), text);
  return length;
}

LV2_LOG_FUNC(3, 4)
static int log_printf(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = log_vprintf(handle, type, format, arguments);
  va_end(arguments);
  return length;
}

static LV2_Options_Option option(Urids* urids, const char* key, const char* type,
                                 const void* value) {
  return (LV2_Options_Option){.context = LV2_OPTIONS_INSTANCE,
                              .key = urids_map(urids, key),
                              .size = sizeof(int32_t),
                              .type = urids_map(urids, type),
                              .value = value};
}

static bool wants_worker(const Plugin* plugin) {
  LilvNode* const uri = lilv_new_uri(plugin->world, LV2_WORKER__schedule);
  const bool wanted = lilv_plugin_has_feature(plugin->lilv, uri);
  lilv_node_free(uri);
  return wanted;
}

static bool is_offered(const Features* features, const char* uri) {
  for (const LV2_Feature* const* feature = features->list; *feature; ++feature) {
    if (strcmp((*feature)->URI, uri) == 0) {
      return true;
    }
  }
  // These two describe the plugin, and ask only that it gets buffers of its own.
  return strcmp(uri, LV2_CORE__hardRTCapable) == 0 || strcmp(uri, LV2_CORE__inPlaceBroken) == 0;
}

static bool check_required(const Features* features, const Plugin* plugin, Error* error) {
  bool complete = true;
  LilvNodes* const required = lilv_plugin_get_required_features(plugin->lilv);
  LILV_FOREACH(nodes, i, required) {
    const char* const uri = lilv_node_as_string(lilv_nodes_get(required, i));
    if (!is_offered(features, uri)) {
      complete = complete ? error_fail(error, "%s needs a host feature that oscillade lacks: %s",
                                       plugin->short_name, uri)
                          : error_append(error, ", %s", uri);
    }
  }
  lilv_nodes_free(required);
  return complete;
}

bool features_init(Features* features, const Plugin* plugin, double rate, uint32_t max_block,
                   bool live, Error* error) {
  Urids* const urids = host_urids(plugin->host);
  *features = (Features){
      .features = {{LV2_URID__map, &urids->map},
                   {LV2_URID__unmap, &urids->unmap},
                   {LV2_OPTIONS__options, features->options},
                   {LV2_LOG__log, &features->log},
                   {LV2_BUF_SIZE__boundedBlockLength, NULL},
                   {LV2_STATE__loadDefaultState, NULL},
                   {LV2_CORE__isLive, NULL}},
      .options = {option(urids, LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &features->rate),
                  option(urids, LV2_BUF_SIZE__minBlockLength, LV2_ATOM__Int, &features->min_block),
                  option(urids, LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, &features->max_block),
                  option(urids, LV2_BUF_SIZE__nominalBlockLength, LV2_ATOM__Int,
                         &features->max_block),
                  option(urids, LV2_BUF_SIZE__sequenceSize, LV2_ATOM__Int,
                         &features->sequence_bytes)},
      .log = {features, log_printf, log_vprintf},
      .log_error = urids_map(urids, LV2_LOG__Error),
      .log_warning = urids_map(urids, LV2_LOG__Warning),
      .plugin_name = plugin->short_name,
      .rate = (float)rate,
      .max_block = (int32_t)max_block,
      .sequence_bytes = FEATURES_SEQUENCE_BYTES,
  };
  size_t count = 0;
  for (; features->features[count].URI; ++count) {
    features->list[count] = &features->features[count];
  }
  if (wants_worker(plugin)) {
    features->worker = worker_new(live);
    if (!features->worker) {
      return error_no_memory(error);
    }
    features->features[count] =
        (LV2_Feature){LV2_WORKER__schedule, worker_schedule(features->worker)};
    features->list[count] = &features->features[count];
  }
  return check_required(features, plugin, error);
}
