// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "faces/faces.h"

#include <string.h>

const Face* face_find(const char* plugin_name) {
  static const struct {
    const char* name;
    const Face* face;
  } faces[] = {
      {"binaural", &binaural_face},
      {"chaos", &chaos_face},
      {"convolver", &convolver_face},
      {"limiter", &limiter_face},
      {"limiter_mono", &limiter_mono_face},
      {"mastering", &mastering_face},
      {"noise", &noise_face},
      {"saw", &saw_face},
      {"sequence", &sequence_face},
      {"sine", &sine_face},
      {"square", &square_face},
      {"sweep", &sweep_face},
      {"synth", &synth_face},
      {"triangle", &triangle_face},
  };
  for (size_t i = 0; i < sizeof(faces) / sizeof(faces[0]); ++i) {
    if (strcmp(faces[i].name, plugin_name) == 0) {
      return faces[i].face;
    }
  }
  return &generic_face;
}
