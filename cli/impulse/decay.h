// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Schroeder's decay curve of one band, freed of the noise by Lundeby's method.

#pragma once

#include "impulse/envelope.h"

/// Starts as `{0}`. The envelope is to be freed.
typedef struct {
  DecayEnvelope curve; ///< The energy that is left at the start of each step, up to the noise
  double hidden;       ///< That under the noise, if the decay goes on as it ends
  double beat;         ///< The noise's energy in one cycle of the bandwidth
} Decay;

/// `band` starts with the response, and ends in noise. `width` is its bandwidth, in cycles a frame.
bool decay_measure(Decay* decay, const Signal* band, double width, Error* error);

/// The energy from a frame on, or NaN if that lies under the noise.
double decay_energy(const Decay* decay, size_t frame);

/// The frames in which it would fall 60 dB, by a line from `from_db` to `to_db`, both negative.
/// It is NaN unless the noise is at least 10 dB further down, and too faint to bend the line.
double decay_time(const Decay* decay, double from_db, double to_db);
