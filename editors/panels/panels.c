// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The list of the panels, by their plugins' names.

#include "panels/panels.h"

#include <string.h>

const Panel* panel_find(const char* plugin_name) {
  static const struct {
    const char* name;
    const Panel* panel;
  } panels[] = {
      {"binaural", &binaural_panel},
      {"chaos", &chaos_panel},
      {"convolver", &convolver_panel},
      {"limiter", &limiter_panel},
      {"limiter_mono", &limiter_mono_panel},
      {"mastering", &mastering_panel},
      {"noise", &noise_panel},
      {"saw", &saw_panel},
      {"sequence", &sequence_panel},
      {"sine", &sine_panel},
      {"square", &square_panel},
      {"sweep", &sweep_panel},
      {"synth", &synth_panel},
      {"triangle", &triangle_panel},
  };
  for (size_t i = 0; i < sizeof(panels) / sizeof(panels[0]); ++i) {
    if (strcmp(panels[i].name, plugin_name) == 0) {
      return panels[i].panel;
    }
  }
  return &generic_panel;
}
