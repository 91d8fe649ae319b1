// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host's side of state:interface, mapPath and freePath.

#include "saved_state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// Mapped paths start inside their blocks, so that free() in place of freePath is a crash.
enum { PATH_SHIFT = 1 };

static SavedProperty* find(SavedState* state, LV2_URID key) {
  for (size_t i = 0; i < state->count; ++i) {
    if (state->properties[i].key == key) {
      return &state->properties[i];
    }
  }
  return NULL;
}

static bool is_text(LV2_URID type) {
  return type == under_test_map(LV2_ATOM__Path) || type == under_test_map(LV2_ATOM__String);
}

static LV2_State_Status store(void* handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
  SavedState* const state = handle;
  SavedProperty* property = find(state, key);
  if ((!property && state->count == MAX_PROPERTIES) || size >= MAX_PROPERTY_BYTES || size == 0) {
    return LV2_STATE_ERR_NO_SPACE;
  }
  if (flags != (LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE)) {
    return LV2_STATE_ERR_BAD_FLAGS;
  }
  if (!property) {
    property = &state->properties[state->count++];
    *property = (SavedProperty){.key = key, .type = type};
  } else if (is_text(type) != is_text(property->type)) {
    return LV2_STATE_ERR_BAD_TYPE; // Carla would give back base64 as the text, or decode the text.
  }
  property->size = size;
  memcpy(property->bytes, value, size);
  return LV2_STATE_SUCCESS;
}

static const void* retrieve(void* handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
  SavedState* const state = handle;
  SavedProperty* const property = find(state, key);
  if (!property) {
    return NULL;
  }
  *size = property->size;
  *type = state->kind == STORE_PIPEWIRE ? 0 : property->type;
  *flags = LV2_STATE_IS_POD;
  if (state->kind != STORE_LILV && is_text(property->type)) {
    property->bytes[--*size] = '#'; // Reading past the size then gives a wrong path.
  }
  return property->bytes;
}

static char* join(SavedState* state, const char* folder, const char* path) {
  const size_t size = strlen(folder) + strlen(path) + 1;
  char* const block = malloc(PATH_SHIFT + size);
  char* const joined = block + PATH_SHIFT;
  snprintf(joined, size, "%s%s", folder, path);
  ++state->paths_unfreed;
  return joined;
}

static char* abstract_path(void* handle, const char* path) {
  SavedState* const state = handle;
  const size_t length = strlen(state->project);
  return join(state, "", strncmp(path, state->project, length) == 0 ? path + length : path);
}

static char* absolute_path(void* handle, const char* path) {
  SavedState* const state = handle;
  return join(state, *path == '/' ? "" : state->project, path);
}

static void free_path(void* handle, char* path) {
  --((SavedState*)handle)->paths_unfreed;
  free(path - PATH_SHIFT);
}

SavedState state_of_file(const char* path) {
  SavedState state = {0};
  store(&state, under_test_map(under_test.file->uri), path, strlen(path) + 1,
        under_test_map(LV2_ATOM__Path), LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  return state;
}

SavedProperty* state_find(SavedState* state, const char* uri) {
  return find(state, under_test_map(uri));
}

static LV2_State_Status exchange(SavedState* state, Harness* harness, bool saves) {
  const LV2_State_Interface* const plugin =
      under_test.descriptor->extension_data(LV2_STATE__interface);
  LV2_State_Map_Path map = {state, abstract_path, absolute_path};
  LV2_State_Free_Path freeing = {state, free_path};
  const LV2_Feature* const features[] = {
      state->project ? &(LV2_Feature){LV2_STATE__mapPath, &map} : NULL,
      &(LV2_Feature){LV2_STATE__freePath, &freeing},
      NULL,
  };
  const LV2_State_Status status =
      saves ? plugin->save(harness->handle, store, state, 0, features)
            : plugin->restore(harness->handle, retrieve, state, 0, features);
  return state->paths_unfreed == 0 ? status : LV2_STATE_ERR_UNKNOWN;
}

LV2_State_Status state_save(SavedState* state, Harness* harness) {
  state->count = state->kind == STORE_CARLA ? state->count : 0;
  return exchange(state, harness, true);
}

LV2_State_Status state_restore(SavedState* state, Harness* harness) {
  SavedState copy = *state;
  return exchange(&copy, harness, false);
}

bool state_restore_first_file(Harness* harness) {
  if (!under_test.first_file) {
    return true;
  }
  SavedState state = state_of_file(under_test.first_file);
  return state_restore(&state, harness) == LV2_STATE_SUCCESS && harness->features.errors == 0;
}
