// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// For a plugin with no panel of its own: its inputs in their order, and a figure for each output.

#include "panels/panels.h"
#include "pictures/figure.h"

enum { COLUMNS = 4, MOST_OUTPUTS = 3 * COLUMNS };

static Box figure_box(const Scene* scene, int place) {
  const Box room = scene->plugin->file ? scene_body(scene) : box_inset(scene->box, 28.0, 28.0);
  const int row = place / COLUMNS;
  return (Box){room.x + room.width * (place % COLUMNS) / COLUMNS, room.y + 80.0 * row + 8.0,
               room.width / COLUMNS, 56.0};
}

/// The output at that place among them, or NULL.
static const Control* output_at(const Scene* scene, int place) {
  for (size_t i = 0; place < MOST_OUTPUTS && i < scene->plugin->control_count; ++i) {
    if (scene->plugin->controls[i].is_output && place-- == 0) {
      return &scene->plugin->controls[i];
    }
  }
  return NULL;
}

static void advance(Scene* scene) {
  Reading* const shown = scene->state;
  const Control* output = NULL;
  for (int i = 0; (output = output_at(scene, i)); ++i) {
    figure_update(scene, figure_box(scene, i), &shown[i],
                  reading_of(output, scene_value(scene, output->symbol)));
  }
}

static void draw_live(const Scene* scene, Painter* painter) {
  const Reading* const shown = scene->state;
  const Control* output = NULL;
  for (int i = 0; (output = output_at(scene, i)); ++i) {
    paint_figure(painter, figure_box(scene, i), output->name, shown[i], scene->colour);
  }
}

const Panel generic_panel = {
    .colour = COLOUR_TEAL,
    .state_size = MOST_OUTPUTS * sizeof(Reading),
    .advance = advance,
    .draw_live = draw_live,
};
