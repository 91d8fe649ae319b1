// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/files/state.h"

#include "lv2/files/origin.h"
#include "platform/heap.h"

#include <lv2/core/lv2_util.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FLAGS = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE };

static void free_mapped(const StateAccess* access, char* path) {
  const LV2_State_Free_Path* const host = lv2_features_data(access->features, LV2_STATE__freePath);
  if (host && path) {
    host->free_path(host->handle, path);
  } else {
    heap_free_foreign(path);
  }
}

static LV2_State_Status save_text(const StateAccess* access, LV2_URID key, LV2_URID type,
                                  const char* text) {
  return access->store(access->handle, key, text, strlen(text) + 1, type, FLAGS);
}

static LV2_State_Status save_path(const FileUrids* urids, const StateAccess* access, LV2_URID key,
                                  LV2_URID origin_key, const char* path) {
  if (!*path) { // As a path, it would be read back as the state's own folder
    return save_text(access, key, urids->string, path);
  }
  const LV2_State_Map_Path* const map = lv2_features_data(access->features, LV2_STATE__mapPath);
  char* const mapped = map ? map->abstract_path(map->handle, path) : NULL;
  char* const origin = file_origin(path);
  LV2_State_Status status = save_text(access, key, urids->path, mapped && *mapped ? mapped : path);
  if (!status) {
    status = save_text(access, origin_key, urids->string, origin ? origin : path);
  }
  free(origin);
  free_mapped(access, mapped);
  return status;
}

LV2_State_Status file_state_save(const FileStore* store, const FileUrids* urids,
                                 const StateAccess* access) {
  LV2_State_Status status = LV2_STATE_SUCCESS;
  if (store->status.path[0]) {
    status = save_path(urids, access, urids->file, urids->origin, store->status.path);
  }
  if (!status && file_store_plays_file(store) && strcmp(store->playing, store->status.path) != 0) {
    status = save_path(urids, access, urids->fallback, urids->fallback_origin, store->playing);
  }
  if (!status && store->content) {
    status = access->store(access->handle, urids->content, store->content, store->content_size,
                           urids->chunk, FLAGS);
  }
  return status;
}

typedef struct {
  const char* bytes; ///< NULL if there is no such property
  size_t size;
  uint32_t type;
} Property;

static Property retrieve(const StateAccess* access, LV2_URID key) {
  Property property = {0};
  uint32_t flags = 0;
  property.bytes = access->retrieve(access->handle, key, &property.size, &property.type, &flags);
  return property;
}

static bool is_text(const FileUrids* urids, Property property) {
  return (property.type == urids->path || property.type == urids->string) &&
         memchr(property.bytes, '\0', property.size);
}

/// Writes the absolute path, or "" for none. One that is too long fills the room.
static void resolve(const FileUrids* urids, const StateAccess* access, Property property,
                    LV2_URID origin_key, char path[FILE_PATH_BYTES + 1]) {
  const LV2_State_Map_Path* const map = lv2_features_data(access->features, LV2_STATE__mapPath);
  const char* const saved = property.bytes ? property.bytes : "";
  char* const mapped = map && *saved ? map->absolute_path(map->handle, saved) : NULL;
  const char* best = mapped ? mapped : saved;
  const Property origin = retrieve(access, origin_key);
  if (*saved && origin.bytes && is_text(urids, origin) &&
      file_origin_is_better(origin.bytes, best)) {
    best = origin.bytes;
  }
  snprintf(path, FILE_PATH_BYTES + 1, "%s", best);
  free_mapped(access, mapped);
}

LV2_State_Status file_state_restore(FileStore* store, const FileUrids* urids,
                                    const StateAccess* access) {
  const Property file = retrieve(access, urids->file);
  const Property fallback = retrieve(access, urids->fallback);
  Property content =
      store->type->most_embedded_bytes ? retrieve(access, urids->content) : (Property){0};
  if ((file.bytes && !is_text(urids, file)) || (fallback.bytes && !is_text(urids, fallback)) ||
      (content.bytes && content.type != urids->chunk && !is_text(urids, content))) {
    file_log(&store->log, store->log.error, "", "the saved state is damaged, and is not restored");
    return LV2_STATE_ERR_BAD_TYPE;
  }
  if (!content.bytes || content.type != urids->chunk) {
    content.size = content.bytes ? strlen(content.bytes) : 0;
  }

  char path[FILE_PATH_BYTES + 1];
  resolve(urids, access, file, urids->origin, path);
  if (!fallback.bytes) {
    file_store_choose(store, path, content.bytes, content.size);
  } else if (!file_store_choose(store, path, NULL, 0)) {
    resolve(urids, access, fallback, urids->fallback_origin, path);
    file_store_fall_back(store, path, content.bytes, content.size);
  }
  return LV2_STATE_SUCCESS;
}
