// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A spectrum at chosen frequencies, by Goertzel's recurrence.

#pragma once

#include <stddef.h>

enum { MAX_BINS = 1024 };

/// The amplitude of the sinusoid at each frequency, which is in cycles a frame.
void goertzel(const float* samples, size_t frames, const double* frequencies, double* amplitudes,
              size_t bins);
