// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Meters in the time domain. They share no code with the plugins, and a NaN sample reads as NaN.

#pragma once

#include <stddef.h>

double decibels(double amplitude);
double amplitude_of(double db);

/// The larger of two figures; unlike fmax, it keeps a NaN.
double worse(double a, double b);

double sample_peak(const float* x, size_t frames);
double mean(const float* x, size_t frames);
double rms(const float* x, size_t frames);
double correlation(const float* x, const float* y, size_t frames);
double largest_difference(const float* x, const float* y, size_t frames);

/// The largest change from one sample to the next.
double steepest_step(const float* x, size_t frames);

/// The largest second difference. A smooth low tone has next to none, so any click stands out.
double sharpest_bend(const float* x, size_t frames);

/// The peak of a 32-fold reconstruction that is flat to 0.46 of the rate. For one thread.
double true_peak(const float* x, size_t frames);

/// A Kaiser window at `position`, from -1 to 1.
double kaiser(double position, double beta);

/// From the lowest up, for medians and percentiles.
void sort_doubles(double* values, size_t count);
