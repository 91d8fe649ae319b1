// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Looks values up by their symbols, and splits a picture into head and body.

#include "pictures/scene.h"

#include <assert.h>

static ptrdiff_t index_of(const Scene* scene, const char* symbol) {
  const Control* const control = description_control(scene->plugin, symbol);
  assert(control);
  return control - scene->plugin->controls;
}

double scene_value(const Scene* scene, const char* symbol) {
  return scene->values[index_of(scene, symbol)];
}

double scene_highest(const Scene* scene, const char* symbol) {
  return scene->highest[index_of(scene, symbol)];
}

Box scene_head(const Scene* scene) {
  Box head = box_inset(box_row(scene->box, 14.0, SCENE_HEAD_HEIGHT - 20.0), SCENE_PADDING, 0.0);
  box_cut_left(&head, scene->plugin->file ? SCENE_FILE_WIDTH + 16.0 : 0.0);
  return head;
}

Box scene_body(const Scene* scene) {
  Box body = scene->box;
  box_cut_top(&body, SCENE_HEAD_HEIGHT);
  box_cut_bottom(&body, 6.0);
  box_cut_left(&body, SCENE_PADDING);
  box_cut_right(&body, 6.0);
  return body;
}
