// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An octave filter of IEC 61260: a Butterworth band-pass with four pairs of poles.

#pragma once

#include "impulse/signal.h"

/// `centre` is in cycles a frame, and the octave lies under half the rate. It starts from silence,
/// and may work in place.
void octave_filter(double centre, const Complex* in, Complex* out, size_t frames);
