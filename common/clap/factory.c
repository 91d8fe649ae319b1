// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A binary's one exported symbol. The build defines FOR_EACH_PLUGIN as `X(sine) X(saw) ...`.

#include "clap/editor_module.h"
#include "clap/life_cycle.h"
#include "platform/locks.h"

#include <stdio.h>
#include <string.h>

#define X(name) extern const PluginClass name##_class;
FOR_EACH_PLUGIN
#undef X

#define X(name) &name##_class,
static const PluginClass* const classes[] = {FOR_EACH_PLUGIN};

enum { CLASS_COUNT = sizeof(classes) / sizeof(classes[0]) };

typedef struct {
  clap_plugin_descriptor_t descriptor;
  char name[CLAP_NAME_SIZE];
  const char* features[4];
} FactoryEntry;

static FactoryEntry entries[CLASS_COUNT];

/// A generator mixes its sound into its input, so it goes where a host puts effects.
static void list_features(const Description* plugin, const char* features[4]) {
  static const char* const by_category[][2] = {
      [CATEGORY_ANALYZER] = {CLAP_PLUGIN_FEATURE_AUDIO_EFFECT, CLAP_PLUGIN_FEATURE_ANALYZER},
      [CATEGORY_GENERATOR] = {CLAP_PLUGIN_FEATURE_AUDIO_EFFECT, CLAP_PLUGIN_FEATURE_UTILITY},
      [CATEGORY_INSTRUMENT] = {CLAP_PLUGIN_FEATURE_INSTRUMENT, CLAP_PLUGIN_FEATURE_SYNTHESIZER},
      [CATEGORY_LIMITER] = {CLAP_PLUGIN_FEATURE_AUDIO_EFFECT, CLAP_PLUGIN_FEATURE_LIMITER},
      [CATEGORY_REVERB] = {CLAP_PLUGIN_FEATURE_AUDIO_EFFECT, CLAP_PLUGIN_FEATURE_REVERB},
  };
  static const char* const by_channels[] = {CLAP_PLUGIN_FEATURE_MONO, CLAP_PLUGIN_FEATURE_STEREO,
                                            CLAP_PLUGIN_FEATURE_SURROUND};
  features[0] = by_category[plugin->category][0];
  features[1] = by_category[plugin->category][1];
  features[2] = by_channels[min_u32(plugin->channel_count, 3) - 1];
}

static void list_plugins(void) {
  for (size_t i = 0; i < CLASS_COUNT; ++i) {
    const Description* const plugin = description_find(classes[i]->info->uri);
    FactoryEntry* const entry = &entries[i];
    snprintf(entry->name, sizeof(entry->name), "Oscillade %s", plugin->title);
    list_features(plugin, entry->features);
    entry->descriptor = (clap_plugin_descriptor_t){.clap_version = CLAP_VERSION_INIT,
                                                   .id = plugin->uri,
                                                   .name = entry->name,
                                                   .vendor = "Oscillade",
                                                   .url = "",
                                                   .manual_url = "",
                                                   .support_url = "",
                                                   .version = RELEASE,
                                                   .description = plugin->summary,
                                                   .features = entry->features};
  }
}

static uint32_t count_plugins(const clap_plugin_factory_t* factory) {
  (void)factory;
  return CLASS_COUNT;
}

static const clap_plugin_descriptor_t* describe(const clap_plugin_factory_t* factory,
                                                uint32_t index) {
  (void)factory;
  return index < CLASS_COUNT ? &entries[index].descriptor : NULL;
}

static const clap_plugin_t* create(const clap_plugin_factory_t* factory, const clap_host_t* host,
                                   const char* id) {
  (void)factory;
  for (size_t i = 0; id && clap_version_is_compatible(host->clap_version) && i < CLASS_COUNT; ++i) {
    if (strcmp(id, entries[i].descriptor.id) == 0) {
      return instance_new(classes[i], &entries[i].descriptor, host);
    }
  }
  return NULL;
}

static void start(void) {
  list_plugins();
  editor_module_locate();
}

static bool init(const char* plugin_path) {
  (void)plugin_path;
  static Once once = ONCE_INIT; // A host and a wrapper within it may each call this
  once_run(&once, start);
  return true;
}

static void deinit(void) {
}

static const void* get_factory(const char* id) {
  static const clap_plugin_factory_t factory = {count_plugins, describe, create};
  return strcmp(id, CLAP_PLUGIN_FACTORY_ID) == 0 ? &factory : NULL;
}

const clap_plugin_entry_t clap_entry = {CLAP_VERSION_INIT, init, deinit, get_factory};
