// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/state.h"

#include "lv2/wrapper.h"
#include "platform/heap.h"
#include "platform/paths.h"
#include "plugin/files/origin.h"

#include <lv2/core/lv2_util.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FLAGS = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE };

/// What the host passes to save() or to restore().
typedef struct {
  LV2_State_Store_Function store;
  LV2_State_Retrieve_Function retrieve;
  LV2_State_Handle handle;
  const LV2_Feature* const* features;
} StateAccess;

static bool embeds_content(const Wrapper* self) {
  return self->core->type->file->max_embedded_bytes > 0;
}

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
  const LV2_State_Map_Path* const map = lv2_features_data(access->features, LV2_STATE__mapPath);
  char* const mapped = map && *path ? map->abstract_path(map->handle, path) : NULL;
  char* const origin = *path ? file_origin(path) : NULL;
  // An empty path would be read back as the state's own folder.
  const LV2_URID type = *path ? urids->path : urids->string;
  LV2_State_Status status = save_text(access, key, type, mapped && *mapped ? mapped : path);
  if (!status) {
    status = save_text(access, origin_key, urids->string, origin ? origin : path);
  }
  free(origin);
  free_mapped(access, mapped);
  return status;
}

// Carla never drops a key, keeps a key's first type, and rejects a size of 0. So every save writes
// every key, and a lone null stands for no content.
LV2_State_Status lv2_state_save(LV2_Handle instance, LV2_State_Store_Function store,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features) {
  (void)flags;
  const Wrapper* const self = instance;
  const FileUrids* const urids = &self->patch.urids;
  if (!urids->file) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  const StateAccess access = {.store = store, .handle = handle, .features = features};
  const SavedFiles saved = file_loader_begin_save(self->core->files);
  LV2_State_Status status = save_path(urids, &access, urids->file, urids->origin, saved.chosen);
  if (!status) {
    status = save_path(urids, &access, urids->fallback, urids->fallback_origin, saved.playing);
  }
  if (!status && embeds_content(self)) {
    status = store(handle, urids->content, saved.content ? saved.content : "",
                   saved.content ? saved.content_size : 1, urids->chunk, FLAGS);
  }
  file_loader_end_save(self->core->files);
  return status;
}

typedef struct {
  const char* bytes; ///< NULL if there is no such property
  size_t size;
  uint32_t type;
} Property;

static Property find(const StateAccess* access, LV2_URID key) {
  Property property = {0};
  uint32_t flags = 0;
  property.bytes = access->retrieve(access->handle, key, &property.size, &property.type, &flags);
  return property;
}

/// PipeWire gives no type.
static bool is_text(const FileUrids* urids, Property property) {
  return !property.bytes || property.type == urids->path || property.type == urids->string ||
         property.type == 0;
}

/// Carla and PipeWire leave the closing null out of the size, and so it may not be read.
static size_t text_length(Property property) {
  return property.bytes ? strnlen(property.bytes, property.size) : 0;
}

/// A text that is too long fills the room.
static void copy_text(Property property, char text[FILE_PATH_BYTES + 1]) {
  const size_t length = text_length(property);
  snprintf(text, FILE_PATH_BYTES + 1, "%.*s",
           length < FILE_PATH_BYTES ? (int)length : FILE_PATH_BYTES, length ? property.bytes : "");
}

/// A preset has a text, and a saved state a chunk, in which a lone null stands for no content.
static size_t content_size(const FileUrids* urids, Property content) {
  return content.type == urids->chunk && content.size > 1 ? content.size : text_length(content);
}

/// Writes the absolute path, or "" for none.
static void resolve(const FileUrids* urids, const StateAccess* access, Property property,
                    LV2_URID origin_key, char path[FILE_PATH_BYTES + 1]) {
  copy_text(property, path);
  if (!*path) {
    return;
  }
  const LV2_State_Map_Path* const map = lv2_features_data(access->features, LV2_STATE__mapPath);
  char* const mapped = map ? map->absolute_path(map->handle, path) : NULL;
  if (mapped) {
    snprintf(path, FILE_PATH_BYTES + 1, "%s", mapped);
    free_mapped(access, mapped);
  }
  const Property saved_origin = find(access, origin_key);
  char origin[FILE_PATH_BYTES + 1];
  copy_text(is_text(urids, saved_origin) ? saved_origin : (Property){0}, origin);
  if (*origin && file_origin_is_better(origin, path)) {
    memcpy(path, origin, strlen(origin) + 1);
  }
}

LV2_State_Status lv2_state_restore(LV2_Handle instance, LV2_State_Retrieve_Function retrieve,
                                   LV2_State_Handle handle, uint32_t flags,
                                   const LV2_Feature* const* features) {
  (void)flags;
  const Wrapper* const self = instance;
  const FileUrids* const urids = &self->patch.urids;
  if (!urids->file) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  const StateAccess access = {.retrieve = retrieve, .handle = handle, .features = features};
  const Property file = find(&access, urids->file);
  const Property fallback = find(&access, urids->fallback);
  Property content = embeds_content(self) ? find(&access, urids->content) : (Property){0};
  const bool is_chunk = content.bytes && content.type == urids->chunk;
  if (!is_text(urids, file) || !is_text(urids, fallback) ||
      !(is_chunk || is_text(urids, content))) {
    wrapper_log(instance, LOG_ERROR, "", "the saved state is damaged, and is not restored");
    return LV2_STATE_ERR_BAD_TYPE;
  }
  content.size = content.bytes ? content_size(urids, content) : 0;

  char chosen[FILE_PATH_BYTES + 1];
  char playing[FILE_PATH_BYTES + 1];
  resolve(urids, &access, file, urids->origin, chosen);
  resolve(urids, &access, fallback, urids->fallback_origin, playing);
  // Release 1.4 saved no fallback when it refused a file and the default played on. So only a file
  // that is gone, or whose content was saved, is taken to be the one that played.
  const bool chosen_played =
      !fallback.bytes && (content.size > 0 || !path_target_exists(path_target(chosen)));
  file_loader_restore(self->core->files,
                      &(SavedFiles){chosen, chosen_played ? chosen : playing,
                                    content.size ? content.bytes : NULL, content.size});
  return LV2_STATE_SUCCESS;
}
