// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An ADSR envelope with three handles.

#pragma once

#include "pictures/panel.h"

/// Its title, and the symbols of its controls.
typedef struct {
  const char* title;
  const char* attack;
  const char* decay;
  const char* sustain;
  const char* release;
} EnvelopeControls;

/// `room` holds the title too. `remark` follows that.
void envelope_draw(const Scene* scene, Painter* painter, const EnvelopeControls* controls, Box room,
                   const char* remark, Colour colour);

/// Returns their number.
size_t envelope_grips(const Scene* scene, const EnvelopeControls* controls, Box room, Grip* grips);
