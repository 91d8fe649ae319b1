// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Looks plugins and controls up in the generated tables.

#include "controls/description.h"

#include "dsp/base/maths.h"

#include <string.h>

const Description* description_find(const char* uri) {
  for (size_t i = 0; i < description_count; ++i) {
    if (strcmp(descriptions[i].uri, uri) == 0) {
      return &descriptions[i];
    }
  }
  return NULL;
}

const Control* description_control(const Description* plugin, const char* symbol) {
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (strcmp(plugin->controls[i].symbol, symbol) == 0) {
      return &plugin->controls[i];
    }
  }
  return NULL;
}

bool control_has_off(const Control* control) {
  return control->quantity == QUANTITY_LEVEL && control->minimum <= SILENT_DB;
}

double control_accept(const Control* control, double value) {
  const double held =
      isnan(value) ? control->initial : clamp(value, control->minimum, control->maximum);
  switch (control->kind) {
  case CONTROL_NUMBER:
    return (double)(float)held; // As a port holds it, so that the host's echo is no change
  case CONTROL_INTEGER:
  case CONTROL_CHOICE:
    return round(held);
  default:
    return held > 0.0 ? 1.0 : 0.0;
  }
}
