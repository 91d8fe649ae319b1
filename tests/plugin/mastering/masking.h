// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plain model of masking: bands of half a Bark, a triangular spread, and a decay in time.

#pragma once

#include "sound.h"

/// The mean over channels, bands and frames of 23 ms of the noise's power over the least that can
/// be heard beside the masker, in dB. A power of 1 is heard at `full_scale_spl` dB SPL.
double noise_to_mask_db(Sound masker, Sound noise, double rate, double full_scale_spl);
