// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "noise/block_filter.h"

#include <math.h>
#include <stdbool.h>

// In partial fractions H(z) = 1 + sum of residue / (z - pole). Each term is one state:
// state = pole * state + input, and output = input + sum of residue * state.

static double complex residue_at(const PolesAndZeros* design, int index) {
  const double complex pole = design->poles[index];
  double complex residue = 1.0;
  for (int k = 0; k < design->order; ++k) {
    residue *= (pole - design->zeros[k]) / (k == index ? 1.0 : pole - design->poles[k]);
  }
  return residue;
}

/// The sum of the squared impulse response.
static double power_gain(const PolesAndZeros* design, const double complex* residues) {
  double gain = 1.0;
  for (int j = 0; j < design->order; ++j) {
    for (int k = 0; k < design->order; ++k) {
      gain += creal(residues[j] * residues[k] / (1.0 - design->poles[j] * design->poles[k]));
    }
  }
  return gain;
}

/// A conjugate pair keeps one complex state: its real part, and then its conjugate's imaginary
/// part.
static void add_state(BlockFilter* filter, int index, double complex pole, double complex residue) {
  const bool paired = cimag(pole) != 0.0;
  const double complex part = paired && index == 1 ? (double complex)I : 1.0;
  double complex power = 1.0;
  for (int age = 0; age < FILTER_BLOCK; ++age) {
    filter->state_to_output[index][age] =
        (float)creal((paired ? 2.0 : 1.0) * residue * power * part);
    filter->input_to_state[FILTER_BLOCK - 1 - age][index] = (float)creal(power / part);
    for (int input = 0; input + age + 1 < FILTER_BLOCK; ++input) {
      filter->input_to_output[input][input + age + 1] += (float)creal(residue * power);
    }
    power *= pole;
  }
  filter->decay[index] = (float)creal(power);
  filter->rotation[index] = (float)cimag(power);
}

void block_filter_init(BlockFilter* filter, const PolesAndZeros* design) {
  double complex residues[FILTER_ORDER];
  for (int k = 0; k < design->order; ++k) {
    residues[k] = residue_at(design, k);
  }
  const double gain = 1.0 / sqrt(power_gain(design, residues));

  *filter = (BlockFilter){0};
  for (int frame = 0; frame < FILTER_BLOCK; ++frame) {
    filter->input_to_output[frame][frame] = (float)gain;
  }
  for (int k = 0; k < design->order; ++k) {
    add_state(filter, k, design->poles[k], gain * residues[k]);
  }
}
