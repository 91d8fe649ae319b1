// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The response of the synth's filter, with a handle for its cutoff and resonance.

#pragma once

#include "pictures/panel.h"

bool synth_filter_is_on(const Scene* scene);

/// Where the cutoff is with the filter's envelope at `share` of its peak, for middle C.
double synth_filter_cutoff(const Scene* scene, double share);

void synth_filter_draw(const Scene* scene, Painter* painter, Box room);
Grip synth_filter_grip(const Scene* scene, Box room);
