// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each plugin's panel.

#pragma once

#include "pictures/panel.h"

/// The generic panel, for a plugin that has none of its own.
const Panel* panel_find(const char* plugin_name);

extern const Panel generic_panel;
extern const Panel binaural_panel;
extern const Panel chaos_panel;
extern const Panel convolver_panel;
extern const Panel limiter_panel;
extern const Panel limiter_mono_panel;
extern const Panel mastering_panel;
extern const Panel noise_panel;
extern const Panel saw_panel;
extern const Panel sequence_panel;
extern const Panel sine_panel;
extern const Panel square_panel;
extern const Panel sweep_panel;
extern const Panel synth_panel;
extern const Panel triangle_panel;

/// The last card of every generator.
#define MIXING_CARD " | level pan combine"
