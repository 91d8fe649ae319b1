// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/saved_state.h"

#include <stdlib.h>
#include <string.h>

struct StateProperty {
  StateProperty* older;
  uint32_t key;
  uint32_t type;
  uint32_t flags;
  size_t size;
  char value[];
};

static LV2_State_Status store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
  SavedState* const state = handle;
  StateProperty* const property = arena_array(&state->arena, 1, sizeof(StateProperty) + size);
  if (!property) {
    return LV2_STATE_ERR_NO_SPACE;
  }
  *property = (StateProperty){state->newest, key, type, flags, size};
  if (size > 0) {
    memcpy(property->value, value, size);
  }
  state->newest = property;
  return LV2_STATE_SUCCESS;
}

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
  const StateProperty* property = ((const SavedState*)handle)->newest;
  while (property && property->key != key) {
    property = property->older;
  }
  if (property && size) {
    *size = property->size;
  }
  if (property && type) {
    *type = property->type;
  }
  if (property && flags) {
    *flags = property->flags;
  }
  return property ? property->value : NULL;
}

static char* copy_path(LV2_State_Map_Path_Handle handle, const char* path) {
  (void)handle;
  return strdup(path);
}

static void free_path(LV2_State_Free_Path_Handle handle, char* path) {
  (void)handle;
  free(path);
}

static LV2_State_Map_Path map_path = {NULL, copy_path, copy_path};
static LV2_State_Free_Path path_freer = {NULL, free_path};
static const LV2_Feature map_feature = {LV2_STATE__mapPath, &map_path};
static const LV2_Feature free_feature = {LV2_STATE__freePath, &path_freer};
static const LV2_Feature* const features[] = {&map_feature, &free_feature, NULL};

SavedState saved_state_take(LilvInstance* instance) {
  SavedState state = {.interface = lilv_instance_get_extension_data(instance, LV2_STATE__interface),
                      .plugin = lilv_instance_get_handle(instance)};
  if (state.interface) {
    state.interface->save(state.plugin, store, &state, LV2_STATE_IS_POD, features);
  }
  return state;
}

void saved_state_free(SavedState* state) {
  arena_free(&state->arena);
}

bool saved_state_mentions(const SavedState* state, const char* text) {
  const size_t length = strlen(text);
  for (const StateProperty* property = state->newest; property; property = property->older) {
    for (size_t at = 0; at + length <= property->size; ++at) {
      if (memcmp(property->value + at, text, length) == 0) {
        return true;
      }
    }
  }
  return false;
}

bool saved_state_restore_with(SavedState* state, LV2_URID key, LV2_URID type, const void* value,
                              size_t size) {
  return store(state, key, value, size, type, LV2_STATE_IS_POD) == LV2_STATE_SUCCESS &&
         state->interface->restore(state->plugin, retrieve, state, 0, features) ==
             LV2_STATE_SUCCESS;
}
