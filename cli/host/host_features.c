// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/host_features.h"

#include "base/counts.h"
#include "host/custom_uris.h"

#include <lv2/atom/atom.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/parameters/parameters.h>
#include <lv2/state/state.h>
#include <string.h>

static LV2_Options_Option option(Urids* urids, const char* key, const char* type,
                                 const void* value) {
  return (LV2_Options_Option){.context = LV2_OPTIONS_INSTANCE,
                              .key = urids_map(urids, key),
                              .size = sizeof(int32_t),
                              .type = urids_map(urids, type),
                              .value = value};
}

static bool is_offered(const Features* features, const char* uri) {
  for (const LV2_Feature* const* feature = features->list; *feature; ++feature) {
    if (strcmp((*feature)->URI, uri) == 0) {
      return true;
    }
  }
  // The first two ask only for buffers of the plugin's own. Lilv gives the others with each state.
  static const char* const implied[] = {LV2_CORE__hardRTCapable, LV2_CORE__inPlaceBroken,
                                        LV2_STATE__mapPath, LV2_STATE_PREFIX "freePath"};
  for (size_t i = 0; i < COUNT_OF(implied); ++i) {
    if (strcmp(implied[i], uri) == 0) {
      return true;
    }
  }
  return false;
}

static bool check_required(const Features* features, const Plugin* plugin, Error* error) {
  bool complete = true;
  LilvNodes* const required = lilv_plugin_get_required_features(plugin->lilv);
  LILV_FOREACH(nodes, i, required) {
    const char* const uri = lilv_node_as_string(lilv_nodes_get(required, i));
    if (is_offered(features, uri)) {
      continue;
    }
    if (strcmp(uri, LV2_CORE__isLive) == 0) { // Some reverbs ask for it, and render well.
      message_print("%s asks to run in real time; if it sounds wrong, use 'oscillade play'",
                    plugin->short_name);
    } else {
      complete = complete ? error_fail(error, "%s needs a host feature that oscillade lacks: %s",
                                       plugin->short_name, uri)
                          : error_append(error, ", %s", uri);
    }
  }
  lilv_nodes_free(required);
  return complete;
}

static void offer(Features* features, const char* uri, void* data) {
  features->features[features->count] = (LV2_Feature){uri, data};
  features->list[features->count] = &features->features[features->count];
  ++features->count;
}

static void offer_block_lengths(Features* features, InstanceSetup setup) {
  offer(features, LV2_BUF_SIZE__boundedBlockLength, NULL);
  if (setup.fixed_block) {
    offer(features, LV2_BUF_SIZE__fixedBlockLength, NULL);
  }
  if (setup.fixed_block && (setup.max_block & (setup.max_block - 1)) == 0) {
    offer(features, LV2_BUF_SIZE__powerOf2BlockLength, NULL);
  }
}

bool features_init(Features* features, const Plugin* plugin, InstanceSetup setup, Error* error) {
  Urids* const urids = host_urids(plugin->host);
  *features = (Features){
      .options = {option(urids, LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &features->rate),
                  option(urids, LV2_BUF_SIZE__minBlockLength, LV2_ATOM__Int, &features->min_block),
                  option(urids, LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, &features->max_block),
                  option(urids, LV2_BUF_SIZE__nominalBlockLength, LV2_ATOM__Int,
                         &features->max_block),
                  option(urids, LV2_BUF_SIZE__sequenceSize, LV2_ATOM__Int,
                         &features->sequence_bytes)},
      .rate = (float)setup.rate,
      .min_block = setup.fixed_block ? (int32_t)setup.max_block : 0,
      .max_block = (int32_t)setup.max_block,
      .sequence_bytes = FEATURES_SEQUENCE_BYTES,
  };
  plugin_log_init(&features->log, plugin->short_name, urids);
  offer(features, LV2_URID__map, &urids->map);
  offer(features, LV2_URID__unmap, &urids->unmap);
  offer(features, LV2_OPTIONS__options, features->options);
  offer(features, LV2_LOG__log, &features->log.feature);
  offer(features, LV2_STATE__loadDefaultState, NULL);
  offer_block_lengths(features, setup);
  if (setup.live) {
    offer(features, LV2_CORE__isLive, NULL);
  }
  if (setup.dense_automation) {
    offer(features, FEATURE_URI("denseAutomation"), NULL);
  }
  if (plugin->has_worker) {
    features->worker = worker_new(setup.live);
    if (!features->worker) {
      return error_no_memory(error);
    }
    offer(features, LV2_WORKER__schedule, worker_schedule(features->worker));
  }
  return check_required(features, plugin, error);
}
