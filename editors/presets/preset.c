// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "presets/preset.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

EditorSettings settings_none(void) {
  EditorSettings settings = {0};
  for (size_t i = 0; i < MAX_CONTROLS; ++i) {
    settings.values[i] = NAN;
  }
  return settings;
}

bool values_agree(float a, float b) {
  return fabsf(a - b) <= 1e-7f + 3e-7f * fabsf(a);
}

EditorPreset* preset_new(const char* uri) {
  EditorPreset* const preset = calloc(1, sizeof(*preset));
  char* const copy = strdup(uri);
  if (!preset || !copy) {
    free(copy);
    free(preset);
    return NULL;
  }
  const EditorSettings none = settings_none();
  memcpy(preset->values, none.values, sizeof(none.values));
  preset->uri = copy;
  return preset;
}

void preset_free(EditorPreset* preset) {
  if (preset) {
    free(preset->own_file);
    free(preset->copy_path);
    free(preset->text);
    free(preset->origin);
    free(preset->path);
    free(preset->folded_name);
    free(preset->name);
    free(preset->uri);
    free(preset);
  }
}

static bool is_path(const char* candidate, const char* path) {
  return candidate && strcmp(candidate, path) == 0;
}

static bool has_file(const EditorPreset* preset, const char* path) {
  if (!*path) {
    return !preset->path && !preset->text;
  }
  return is_path(preset->path, path) || is_path(preset->origin, path) ||
         is_path(preset->copy_path, path);
}

bool preset_matches(const EditorPreset* preset, const EditorSettings* settings) {
  bool sets_anything = settings->file != NULL;
  for (size_t i = 0; i < MAX_CONTROLS; ++i) {
    if (!isnan(preset->values[i]) && !values_agree(preset->values[i], settings->values[i])) {
      return false;
    }
    sets_anything |= !isnan(preset->values[i]);
  }
  return sets_anything && !preset->is_damaged &&
         (!settings->file || has_file(preset, settings->file));
}
