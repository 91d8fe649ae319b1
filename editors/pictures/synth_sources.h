// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The wave that the synth's two sources make together, before unison and the filter.

#pragma once

#include "paint/painter.h"
#include "pictures/scene.h"

void synth_sources_draw(const Scene* scene, Painter* painter, Box room);
