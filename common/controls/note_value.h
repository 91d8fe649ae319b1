// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Lengths in beats as note values, where a beat is a quarter note: 1/8, 1/4. and 1/8T.

#pragma once

#include <stdbool.h>

/// NULL if that length is none of the usual ones.
const char* note_value_name(double beats);

/// Reads any fraction of a whole note, with a dot or a T for a triplet after it.
bool note_value_parse(const char* text, double* beats);

// The useful lengths, from 0 to 64 beats, lie evenly along a travel from 0 to 1.

double note_value_position(double beats);

/// The nearest of those lengths, or if `is_fine`, a length between them.
double note_value_at(double position, bool is_fine);

/// The length that is so many steps longer, or shorter.
double note_value_step(double beats, int steps);
