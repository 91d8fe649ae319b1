// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a picture is drawn from: the plugin's values and its file.

#pragma once

#include "controls/description.h"
#include "paint/damage.h"
#include "paint/theme.h"
#include "plugin/files/store.h"
#include "plugin/files/summary.h"

enum { NO_GRIP = -1 };

/// The head of a picture holds its figures, and the field for a file.
enum { SCENE_HEAD_HEIGHT = 68, SCENE_PADDING = 20, SCENE_FILE_WIDTH = 290 };

typedef struct {
  const Description* plugin;
  double* values;  ///< In the order of the plugin's controls, and always within their ranges
  double* highest; ///< The same since the last step in time, so that no peak goes unseen
  FileStatus file;

  Box box;
  Colour colour; ///< The plugin's own, or grey while it is bypassed
  bool is_bypassed;
  int hot_grip;     ///< The one under the pointer, or NO_GRIP
  bool has_pointer; ///< On the picture
  double pointer_x;
  double pointer_y;

  double now;           ///< In seconds
  bool figures_are_due; ///< True some times a second: no faster than figures can be read
  Damage* damage;
  void* state; ///< The panel's own
} Scene;

/// The plugin must have a control of that symbol.
double scene_value(const Scene* scene, const char* symbol);
double scene_highest(const Scene* scene, const char* symbol);

/// A second colour, which turns grey with the first.
static inline Colour scene_tint(const Scene* scene, Colour colour) {
  return scene->is_bypassed ? scene->colour : colour;
}

static inline bool scene_plays_file(const Scene* scene) {
  return scene->file.summary.channels > 0;
}

/// The part of the head that is free for figures.
Box scene_head(const Scene* scene);

/// The part under the head.
Box scene_body(const Scene* scene);
