// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/user_presets.h"

#include "base/small_file.h"
#include "platform/paths.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MANIFEST_BYTES = 1 << 16 };

/// Spares the time to parse other makers' bundles, and lilv's complaints about them.
static bool mentions_our_plugins(const char* bundle) {
  char path[PATH_MAX + sizeof("manifest.ttl")];
  snprintf(path, sizeof(path), "%smanifest.ttl", bundle);
  size_t size = 0;
  char* const text = path_target(path) == PATH_TO_FILE
                         ? small_file_read(path, MAX_MANIFEST_BYTES, &size, &(Error){0})
                         : NULL;
  if (text) {
    text[size < MAX_MANIFEST_BYTES ? size : MAX_MANIFEST_BYTES] = '\0';
  }
  const bool mentions = text && strstr(text, "urn:oscillade:");
  free(text);
  return mentions;
}

/// Another copy of our plugins must not take the place of the command's own.
static bool has_only_presets(const LilvNode* bundle) {
  LilvWorld* const trial = lilv_world_new();
  if (!trial) {
    return false;
  }
  LilvNode* const uri = lilv_new_uri(trial, lilv_node_as_uri(bundle));
  lilv_world_load_bundle(trial, uri);
  const bool has_plugins = lilv_plugins_size(lilv_world_get_all_plugins(trial)) > 0;
  lilv_node_free(uri);
  lilv_world_free(trial);
  return !has_plugins;
}

static void load_folder(LilvWorld* world, const char* path) {
  DIR* const folder = opendir(path);
  if (!folder) {
    return;
  }
  for (const struct dirent* entry; (entry = readdir(folder));) {
    char bundle[PATH_MAX];
    if (*entry->d_name != '.' && strcmp(entry->d_name, "oscillade.lv2") != 0 &&
        snprintf(bundle, sizeof(bundle), "%s/%s/", path, entry->d_name) < (int)sizeof(bundle) &&
        mentions_our_plugins(bundle)) {
      LilvNode* const uri = lilv_new_file_uri(world, NULL, bundle);
      if (uri && has_only_presets(uri)) {
        lilv_world_load_bundle(world, uri);
      }
      lilv_node_free(uri);
    }
  }
  closedir(folder);
}

void user_presets_load(LilvWorld* world) {
  const char* const home = getenv("HOME");
  const char* const folders = getenv("LV2_PATH");
  for (const char* at = folders ? folders : "~/.lv2"; *at; at += *at == ':') {
    const bool is_at_home = home && *at == '~';
    at += is_at_home;
    const size_t length = strcspn(at, ":");
    char path[PATH_MAX];
    snprintf(path, sizeof(path), "%s%.*s", is_at_home ? home : "", (int)length, at);
    load_folder(world, path);
    at += length;
  }
}
