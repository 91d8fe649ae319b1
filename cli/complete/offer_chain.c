// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the plugins. Other people's are read only for a URI, as there may be hundreds.

#include "complete/offer_chain.h"

#include "chain/include.h"
#include "complete/offer_settings.h"
#include "host/host.h"

#include <string.h>
#include <sys/stat.h>

static bool looks_like_uri(const char* word) {
  return strchr(word, ':') || strncmp(word, "htt", 3) == 0 || strncmp(word, "urn", 3) == 0;
}

/// With no descriptions: the URIs are in the manifests, but each name is in a file of its own.
static void offer_uris(Candidates* candidates) {
  LilvWorld* const world = lilv_world_new();
  if (!world) {
    return;
  }
  lilv_world_load_all(world);
  const LilvPlugins* const plugins = lilv_world_get_all_plugins(world);
  LILV_FOREACH(plugins, i, plugins) {
    const LilvNode* const uri = lilv_plugin_get_uri(lilv_plugins_get(plugins, i));
    candidates_add(candidates, "plugin", lilv_node_as_uri(uri), "");
  }
  lilv_world_free(world);
}

static void offer_plugins_of(Candidates* candidates, Host* host) {
  if (looks_like_uri(candidates->word)) {
    offer_uris(candidates);
    return;
  }
  const char* name = NULL;
  for (size_t i = 0; host && (name = host_own_name(host, i)); ++i) {
    const Plugin* const plugin = candidates->describes ? host_find(host, name, &(Error){0}) : NULL;
    candidates_add(candidates, "plugin", name, plugin ? plugin->name : "");
  }
}

void offer_plugins(Candidates* candidates) {
  Host* const host = host_new(&(Error){0});
  offer_plugins_of(candidates, host);
  host_free(host);
}

/// Settings after a .chain file go to its last plugin. A pipe of that name is left unread.
static const char* last_link_in(const char* path, Arena* arena) {
  struct stat status;
  char* const word = arena_array(arena, strlen(path) + 1, 1);
  const char* link = NULL;
  Script script = {0};
  Script files = {0};
  if (word && stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
    memcpy(word, path, strlen(path) + 1);
    if (include_all(&script, &files, &word, 1, arena, &(Error){0})) {
      for (size_t i = 0; i < script.count; ++i) {
        link = word_value(&script.words[i]) ? link : script.words[i].text;
      }
    }
  }
  script_free(&script);
  script_free(&files);
  return link;
}

void offer_chain_word(Candidates* candidates, const char* link) {
  static const char* const extensions[] = {".chain", ".sbg", NULL};
  if (link && word_has_extension(&(Word){.text = link}, ".chain")) {
    link = last_link_in(link, &candidates->arena);
  }
  Host* const host = host_new(&(Error){0});
  const Plugin* const plugin = host && link ? host_find(host, link, &(Error){0}) : NULL;
  if (plugin) {
    offer_settings(candidates, plugin);
  }
  if (!word_value(&(Word){.text = candidates->word})) {
    offer_plugins_of(candidates, host);
    candidates->extensions = extensions;
  }
  host_free(host);
}
