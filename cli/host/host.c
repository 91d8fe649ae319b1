// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/host.h"

#include "base/arena.h"
#include "base/suggest.h"
#include "host/bundle.h"
#include "host/user_presets.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct Described {
  struct Described* next;
  Plugin plugin;
} Described;

struct Host {
  // Two worlds, so that another installed version of the bundle never displaces our own.
  LilvWorld* own;    ///< NULL if the bundle is not near the executable.
  LilvWorld* system; ///< NULL until needed.
  Described* described;
  Arena arena;
  Urids urids;
  pthread_mutex_t lock;
};

static LilvWorld* system_world(Host* host) {
  if (!host->system) {
    host->system = lilv_world_new();
    if (host->system) {
      lilv_world_load_all(host->system);
    }
  }
  return host->system;
}

static LilvWorld* own_world(Host* host) {
  return host->own ? host->own : system_world(host);
}

Host* host_new(Error* error) {
  Host* const host = calloc(1, sizeof(Host));
  if (!host) {
    error_no_memory(error);
    return NULL;
  }
  urids_init(&host->urids);
  pthread_mutex_init(&host->lock, NULL);

  char path[PATH_MAX];
  host->own = bundle_locate(path) ? lilv_world_new() : NULL;
  if (host->own) {
    LilvNode* const bundle = lilv_new_file_uri(host->own, NULL, path);
    lilv_world_load_bundle(host->own, bundle);
    lilv_node_free(bundle);
    user_presets_load(host->own);
  }
  if (!own_world(host)) {
    host_free(host);
    error_no_memory(error);
    return NULL;
  }
  if (!host_own_name(host, 0)) {
    host_free(host);
    error_fail(error, "cannot find the plugins; put oscillade.lv2 in %s, or its folder in LV2_PATH",
               OSCILLADE_LV2DIR);
    return NULL;
  }
  return host;
}

void host_free(Host* host) {
  if (host) {
    arena_free(&host->arena);
    lilv_world_free(host->system);
    lilv_world_free(host->own);
    urids_destroy(&host->urids);
    pthread_mutex_destroy(&host->lock);
    free(host);
  }
}

static const char* uri_of(const LilvPlugin* plugin) {
  return lilv_node_as_uri(lilv_plugin_get_uri(plugin));
}

/// Returns NULL for a URI that is not one of ours.
static const char* short_name_in(const char* uri) {
  static const char prefix[] = "urn:oscillade:";
  return strncmp(uri, prefix, strlen(prefix)) == 0 ? uri + strlen(prefix) : NULL;
}

static const Plugin* describe(Host* host, LilvWorld* world, const LilvPlugin* lilv, Error* error) {
  for (const Described* known = host->described; known; known = known->next) {
    if (known->plugin.lilv == lilv) {
      return &known->plugin;
    }
  }
  Plugin plugin = plugin_describe(host, world, lilv, &host->arena);
  const char* const short_name = short_name_in(plugin.uri);
  plugin.short_name = short_name ? short_name : plugin.uri;
  Described* const described = arena_array(&host->arena, 1, sizeof(Described));
  if (host->arena.exhausted) {
    error_no_memory(error);
    return NULL;
  }
  *described = (Described){host->described, plugin};
  host->described = described;
  return &described->plugin;
}

static const Plugin* find_own(Host* host, const char* name, Error* error) {
  Suggestion suggestion = {.word = name};
  const LilvPlugins* const plugins = lilv_world_get_all_plugins(own_world(host));
  LILV_FOREACH(plugins, i, plugins) {
    const LilvPlugin* const plugin = lilv_plugins_get(plugins, i);
    const char* const short_name = short_name_in(uri_of(plugin));
    if (short_name && strcasecmp(short_name, name) == 0) {
      return describe(host, own_world(host), plugin, error);
    }
    if (short_name) {
      suggestion_offer(&suggestion, short_name);
    }
  }
  error_usage(error, "no plugin is called '%.100s'", name);
  if (!suggestion_append(&suggestion, error)) {
    error_append(error,
                 "; 'oscillade list' names them, and others go by the URI that 'lv2ls' shows");
  }
  return NULL;
}

static const Plugin* find_foreign(Host* host, const char* uri, Error* error) {
  LilvWorld* const world = system_world(host);
  if (!world) {
    error_no_memory(error);
    return NULL;
  }
  Suggestion suggestion = {.word = uri};
  const LilvPlugins* const plugins = lilv_world_get_all_plugins(world);
  LILV_FOREACH(plugins, i, plugins) {
    const LilvPlugin* const plugin = lilv_plugins_get(plugins, i);
    if (strcmp(uri_of(plugin), uri) == 0) {
      return describe(host, world, plugin, error);
    }
    suggestion_offer(&suggestion, uri_of(plugin));
  }
  error_usage(error, "no installed plugin has the URI '%.200s'", uri);
  if (!suggestion_append(&suggestion, error)) {
    error_append(error, "; 'lv2ls' lists those in LV2_PATH");
  }
  return NULL;
}

const Plugin* host_find(Host* host, const char* name, Error* error) {
  const char* const short_name = strchr(name, ':') ? short_name_in(name) : name;
  host_lock(host);
  const Plugin* const plugin =
      short_name ? find_own(host, short_name, error) : find_foreign(host, name, error);
  host_unlock(host);
  return plugin;
}

const char* host_own_name(Host* host, size_t index) {
  const char* found = NULL;
  size_t count = 0;
  host_lock(host);
  const LilvPlugins* const plugins = lilv_world_get_all_plugins(own_world(host));
  LILV_FOREACH(plugins, i, plugins) {
    const char* const name = short_name_in(uri_of(lilv_plugins_get(plugins, i)));
    if (name && count++ == index) {
      found = name;
    }
  }
  host_unlock(host);
  return found;
}

const char* host_uri_ending_in(Host* host, const char* name) {
  const char* found = NULL;
  host_lock(host);
  const LilvPlugins* const plugins =
      system_world(host) ? lilv_world_get_all_plugins(host->system) : NULL;
  LILV_FOREACH(plugins, i, plugins) {
    const char* const uri = uri_of(lilv_plugins_get(plugins, i));
    const size_t lead = strlen(uri) - strlen(name);
    if (!found && strlen(uri) > strlen(name) && strchr("/#:", uri[lead - 1]) &&
        strcasecmp(uri + lead, name) == 0) {
      found = uri;
    }
  }
  host_unlock(host);
  return found;
}

Urids* host_urids(Host* host) {
  return &host->urids;
}

void host_lock(Host* host) {
  pthread_mutex_lock(&host->lock);
}

void host_unlock(Host* host) {
  pthread_mutex_unlock(&host->lock);
}
