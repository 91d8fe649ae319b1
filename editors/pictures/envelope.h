// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An ADSR envelope with three handles, from the controls attack, decay, sustain and release.

#pragma once

#include "pictures/panel.h"

void envelope_draw(const Scene* scene, Painter* painter, Box room);
size_t envelope_grips(const Scene* scene, Box room, Grip grips[MOST_GRIPS]);
