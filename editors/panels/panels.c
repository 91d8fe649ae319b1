// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The panels, in the order of the descriptions. The build defines FOR_EACH_PLUGIN.

#include "panels/panels.h"

#define X(name) extern const Panel name##_panel;
FOR_EACH_PLUGIN
#undef X

const Panel* panel_of(const Description* plugin) {
#define X(name) &name##_panel,
  static const Panel* const panels[] = {FOR_EACH_PLUGIN};
#undef X
  return panels[plugin - descriptions];
}
