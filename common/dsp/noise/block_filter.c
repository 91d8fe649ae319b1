// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/noise/block_filter.h"

#include <math.h>

/// The filter frame by frame. The first four poles are in partial fractions: for each,
/// state = pole * state + input, and the output gets residue * state.
typedef struct {
  double complex poles[FILTER_STATES];
  double complex residues[FILTER_STATES];
  double from_input[1 + FILTER_DELAYS]; ///< By age
  double from_output[1 + FILTER_DELAYS];
} Recursion;

/// A block's inputs and outputs, after those that came before it.
typedef struct {
  double complex states[FILTER_STATES];
  double inputs[FILTER_DELAYS + FILTER_BLOCK];
  double outputs[FILTER_DELAYS + FILTER_BLOCK];
} BlockResponse;

/// At one of the poles, with those from `kept` on moved to 0.
static double complex residue_at(const PolesAndZeros* design, int index, int kept) {
  const double complex pole = design->poles[index];
  double complex residue = 1.0;
  for (int k = 0; k < design->order; ++k) {
    const double complex other = k < kept ? design->poles[k] : 0.0;
    residue *= (pole - design->zeros[k]) / (k == index ? 1.0 : pole - other);
  }
  return residue;
}

/// The sum of the squared impulse response.
static double power_gain(const PolesAndZeros* design) {
  double gain = 1.0;
  for (int j = 0; j < design->order; ++j) {
    for (int k = 0; k < design->order; ++k) {
      gain += creal(residue_at(design, j, FILTER_ORDER) * residue_at(design, k, FILTER_ORDER) /
                    (1.0 - design->poles[j] * design->poles[k]));
    }
  }
  return gain;
}

/// Multiplies the first terms of a series in 1/z by (1 - zero / z) / (1 - pole / z).
static void add_section(double complex series[1 + FILTER_DELAYS], double complex pole,
                        double complex zero) {
  double complex state = 0.0;
  for (int age = 0; age <= FILTER_DELAYS; ++age) {
    const double complex term = series[age];
    series[age] += state;
    state = pole * series[age] - zero * term;
  }
}

static Recursion recursion_for(const PolesAndZeros* design) {
  const double gain = 1.0 / sqrt(power_gain(design));
  Recursion recursion = {.from_input = {gain}};
  double complex response[1 + FILTER_DELAYS] = {gain};
  double complex feedback[1 + FILTER_DELAYS] = {-1.0};
  for (int k = 0; k < design->order; ++k) {
    if (k < FILTER_STATES) {
      recursion.poles[k] = design->poles[k];
      recursion.residues[k] = gain * residue_at(design, k, FILTER_STATES);
    } else {
      add_section(feedback, 0.0, design->poles[k]);
    }
    add_section(response, k < FILTER_STATES ? design->poles[k] : 0.0, design->zeros[k]);
  }
  // The old inputs make up what the states leave out of the start of the impulse response.
  for (int k = 0; k < FILTER_STATES; ++k) {
    response[1] -= recursion.residues[k];
    response[2] -= recursion.residues[k] * recursion.poles[k];
  }
  for (int age = 1; age <= FILTER_DELAYS; ++age) {
    recursion.from_input[age] = creal(response[age]);
    recursion.from_output[age] = creal(feedback[age]);
  }
  return recursion;
}

/// Runs one block, and writes its outputs to a column.
static void run_block(const Recursion* recursion, BlockResponse* block, FilterColumn outputs) {
  for (int i = FILTER_DELAYS; i < FILTER_DELAYS + FILTER_BLOCK; ++i) {
    double output = recursion->from_input[0] * block->inputs[i];
    for (int age = 1; age <= FILTER_DELAYS; ++age) {
      output += recursion->from_input[age] * block->inputs[i - age] +
                recursion->from_output[age] * block->outputs[i - age];
    }
    for (int k = 0; k < FILTER_STATES; ++k) {
      output += creal(recursion->residues[k] * block->states[k]);
      block->states[k] = recursion->poles[k] * block->states[k] + block->inputs[i];
    }
    block->outputs[i] = output;
    outputs[i - FILTER_DELAYS] = outputs[i - FILTER_DELAYS + FILTER_BLOCK] = (float)output;
  }
}

// A conjugate pair's states are conjugates too. So in floats the first keeps its real part plus its
// imaginary part, and so does the second. Every state then takes a block's last input as it is.

static void set_state(const Recursion* recursion, BlockResponse* block, int k) {
  block->states[k] = 1.0;
  if (cimag(recursion->poles[k]) != 0.0) {
    block->states[k] = 0.5 + 0.5 * (double complex)I;
    block->states[k ^ 1] = conj(block->states[k]);
  }
}

static void put_state(const BlockResponse* block, int k, FilterColumn column) {
  column[k] = column[FILTER_STATES + k] =
      (float)(creal(block->states[k]) + cimag(block->states[k]));
}

// Each column is what the recursion makes of a single 1.
void block_filter_init(BlockFilter* filter, const PolesAndZeros* design) {
  const Recursion recursion = recursion_for(design);
  for (int i = 0; i < FILTER_BLOCK; ++i) {
    BlockResponse block = {.inputs = {0.0}};
    block.inputs[FILTER_DELAYS + i] = 1.0;
    run_block(&recursion, &block, filter->to_output[OUTPUT_FROM_INPUTS + i]);
    for (int k = 0; k < FILTER_STATES && i < STATE_DECAY; ++k) {
      put_state(&block, k, filter->to_state[i]);
    }
  }
  for (int k = 0; k < FILTER_STATES; ++k) {
    BlockResponse block = {.inputs = {0.0}};
    set_state(&recursion, &block, k);
    FilterColumn outputs;
    run_block(&recursion, &block, outputs);
    for (int i = 0; i < 2 * FILTER_BLOCK; ++i) {
      filter->to_output[OUTPUT_FROM_STATES + ((i % FILTER_BLOCK) ^ k)][i] = outputs[i];
    }
    put_state(&block, k, filter->to_state[STATE_DECAY]);
    put_state(&block, k ^ 1, filter->to_state[STATE_ROTATION]);
  }
  for (int i = 0; i < FILTER_DELAYS; ++i) {
    BlockResponse after_input = {.inputs = {0.0}};
    BlockResponse after_output = after_input;
    after_input.inputs[i] = after_output.outputs[i] = 1.0;
    run_block(&recursion, &after_input, filter->to_output[OUTPUT_FROM_OLD_INPUTS + i]);
    run_block(&recursion, &after_output, filter->to_output[OUTPUT_FROM_OLD_OUTPUTS + i]);
  }
}
