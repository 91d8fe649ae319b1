// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A spectrum of power, and the tones in it. Real-time safe, but for making and freeing.

#pragma once

#include "dsp/simd/cpu.h"

#include <stdbool.h>
#include <stdint.h>

/// The spectrometer's window leaves under -150 dB of a tone further than this from its centre.
enum { LOBE_BINS = 7 };

/// Bin k spans k to k + 1 times `bin_hz`. The bins add up to the mean square, without the DC.
typedef struct {
  double* bins;
  uint32_t count;
  double bin_hz;
  double noise_bins; ///< The window's equivalent noise bandwidth
  double dc;
  CpuPath path;
} PowerSpectrum;

typedef struct {
  uint32_t first;
  uint32_t end;
} BinRange;

typedef struct {
  double hz;
  double power; ///< 0 for none
  BinRange lobe;
} Partial;

/// An empty spectrum of the same shape as `model`. It is to be freed in any case.
bool power_spectrum_init(PowerSpectrum* spectrum, const PowerSpectrum* model);
void power_spectrum_free(PowerSpectrum* spectrum);

/// Moves those bins of `average` a `share` of the way to `frame`. The DC goes with bin 0.
void power_spectrum_blend(PowerSpectrum* average, const PowerSpectrum* frame, BinRange range,
                          double share);

static inline BinRange all_bins(const PowerSpectrum* spectrum) {
  return (BinRange){0, spectrum->count};
}

static inline uint32_t bins_in(BinRange range) {
  return range.end > range.first ? range.end - range.first : 0;
}

/// Those whose centres lie between the two.
BinRange bins_between(const PowerSpectrum* spectrum, double low_hz, double high_hz);

/// Those that a tone fills, also if its frequency drifts by 200 ppm.
BinRange lobe_at(const PowerSpectrum* spectrum, double hz);

double power_in(const PowerSpectrum* spectrum, BinRange range);

/// The range must not be empty.
uint32_t strongest_bin(const PowerSpectrum* spectrum, BinRange range);

/// The frequency is the lobe's centroid, which is exact wherever a tone falls between bins.
Partial strongest_partial(const PowerSpectrum* spectrum, BinRange range);

/// The strongest that lies clear of `other`.
Partial strongest_partial_beside(const PowerSpectrum* spectrum, const Partial* other);

/// The noise in `lobe`, going by the bins on each side of it. Either side may be empty.
double noise_under(const PowerSpectrum* spectrum, BinRange below, BinRange lobe, BinRange above);

/// Whether a lobe's power is too far over its noise to be chance.
static inline bool stands_out(double power, double noise) {
  return power > 2.5 * noise;
}

DECLARE_KERNEL(double, sum_bins, const double* bins, uint32_t count);
DECLARE_KERNEL(double, sum_weighted_bins, const double* bins, const double* weights,
               uint32_t count);
DECLARE_KERNEL(uint32_t, find_largest_bin, const double* bins, uint32_t count);
DECLARE_KERNEL(void, blend_bins, double* restrict average, const double* restrict frame,
               uint32_t count, double share);
