// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "presets/carried_file.h"

#include "base/hash.h"
#include "plugin/files/origin.h"
#include "presets/storage.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Each text has a folder of its own, so a path that undo has kept never comes to mean another.
void carried_file_place(EditorPreset* preset, const char* name) {
  char hash[17];
  snprintf(hash, sizeof(hash), "%016" PRIx64, hash_bytes(preset->text, preset->text_size));
  const StoragePath cache = storage_cache_folder();
  const StoragePath folder = path_join(cache.text, hash);
  const StoragePath path = path_join(folder.text, name);
  preset->copy_path = *path.text ? strdup(path.text) : NULL;
}

static bool holds_text(const char* path, const EditorPreset* preset) {
  size_t size = 0;
  char* const bytes = path ? storage_read(path, &size) : NULL;
  const bool is_same = bytes && size == preset->text_size && memcmp(bytes, preset->text, size) == 0;
  free(bytes);
  return is_same;
}

const char* carried_file_provide(const EditorPreset* preset) {
  const char* path = preset->path ? preset->path : "";
  if (*path && preset->origin && file_origin_is_better(preset->origin, path)) {
    path = preset->origin;
  }
  if (!preset->text || holds_text(path, preset)) {
    return path;
  }
  if (!preset->copy_path || holds_text(preset->copy_path, preset)) {
    return preset->copy_path;
  }
  storage_make_parents(preset->copy_path);
  const int error = storage_write(preset->copy_path, preset->text, preset->text_size);
  return error ? NULL : preset->copy_path;
}
