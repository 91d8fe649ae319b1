// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "panels/generator.h"

#include "dsp/base/maths.h"
#include "dsp/mix/mixer.h"
#include "pictures/figure.h"

static bool is_on(const Scene* scene, const char* symbol) {
  return description_control(scene->plugin, symbol) && scene_value(scene, symbol) > 0.0;
}

bool is_tremolo(const Scene* scene) {
  return (Combine)scene_value(scene, "combine") == COMBINE_TREMOLO && !is_on(scene, "modulation");
}

double tremolo_depth(const Scene* scene) {
  const double level = scene_value(scene, "level");
  return level > SILENT_DB ? db_to_gain(level) : 0.0;
}

void paint_tremolo_depth(const Scene* scene, Painter* painter, int index) {
  paint_figure(painter, head_figure(scene, index), "Tremolo depth",
               reading_number(100.0 * tremolo_depth(scene), 0, "%"), COLOUR_TEXT);
}

const char* if_never_gated(const Scene* scene) {
  return is_on(scene, "sync") || is_on(scene, "keys")
             ? NULL
             : "No effect unless keys or the transport open and close the sound.";
}

const char* if_played_by_keys(const Scene* scene) {
  return is_on(scene, "keys") ? "No effect while keys set the pitch." : NULL;
}

const char* if_in_beats(const Scene* scene) {
  return is_on(scene, "beats") ? "No effect while Beats sets the period." : NULL;
}
