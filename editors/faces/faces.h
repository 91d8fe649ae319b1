// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each plugin's face.

#pragma once

#include "pictures/face.h"

/// The generic face, for a plugin that has none of its own.
const Face* face_find(const char* plugin_name);

extern const Face generic_face;
extern const Face binaural_face;
extern const Face chaos_face;
extern const Face convolver_face;
extern const Face limiter_face;
extern const Face limiter_mono_face;
extern const Face mastering_face;
extern const Face noise_face;
extern const Face saw_face;
extern const Face sequence_face;
extern const Face sine_face;
extern const Face square_face;
extern const Face sweep_face;
extern const Face synth_face;
extern const Face triangle_face;

/// The last card of every generator.
#define MIXING_CARD " | level pan combine"
