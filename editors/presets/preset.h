// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A preset, and the settings that it stands for.

#pragma once

#include "controls/description.h"
#include "plugin/ports.h"

typedef struct EditorPreset EditorPreset;

/// Some or all of what a user can set. It owns nothing.
typedef struct {
  float values[MAX_CONTROLS]; ///< In the order of the plugin's controls. NaN leaves one alone
  const char* file;           ///< A path, or empty for none. NULL leaves the file alone
  const EditorPreset* preset; ///< Where they came from, or NULL
} EditorSettings;

/// It owns its texts. Those that it lacks are NULL.
struct EditorPreset {
  char* uri;
  char* name;
  char* folded_name; ///< By name_fold()
  float values[MAX_CONTROLS];

  char* path;   ///< Of its file, as the plugin knew it
  char* origin; ///< The same with no links in it
  char* text;   ///< The file's content, if the preset carries that
  size_t text_size;
  char* copy_path; ///< Where that content goes, since a plugin takes only paths from its editor

  char* own_file; ///< The Turtle file that holds this preset and nothing else
  bool is_factory;
  bool is_damaged;
};

/// Bypass is the host's business, and a trigger holds no value.
static inline bool control_is_setting(const Control* control) {
  return !control->is_output && !control->is_bypass && control->kind != CONTROL_TRIGGER;
}

/// Settings that leave everything alone.
EditorSettings settings_none(void);

/// Allows for a host's rounding. False if either is NaN.
bool values_agree(float a, float b);

/// One that sets nothing. NULL if memory runs out.
EditorPreset* preset_new(const char* uri);
void preset_free(EditorPreset* preset);

/// Whether it sets something, and all of that is as in `settings`.
bool preset_matches(const EditorPreset* preset, const EditorSettings* settings);
