// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the maximum of a function of one variable.

#pragma once

typedef double (*Objective)(void* context, double x);

/// The best of `centre` and the `steps` points on each side of it. The function is not negative.
double search_grid(Objective score, void* context, double centre, double step, int steps);

/// Golden-section search, for a function with one maximum within `reach` of `centre`.
double search_golden(Objective score, void* context, double centre, double reach);

/// The one and then the other.
double search_maximum(Objective score, void* context, double centre, double step, int steps);

typedef struct {
  double offset; ///< From the middle sample, within half a step
  double height;
} ParabolaTop;

/// Through three evenly spaced samples. It is the middle one itself, unless that is the highest.
ParabolaTop parabola_top(double before, double middle, double after);
