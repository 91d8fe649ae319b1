// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/stack.h"

#include "dsp/base/seed.h"

static void choose_waves(Stack* stack, const int waves[SOURCES], uint64_t seed) {
  for (int source = 0; source < SOURCES; ++source) {
    stack->waves[source] = waves[source];
    for (int copy = 0; copy < MAX_NOISES && waves[source] == VOICE_NOISE; ++copy) {
      white_seed(&stack->noises[source][copy], seed_next(&seed));
    }
  }
}

void stack_start(Stack* stack, const int waves[SOURCES], uint32_t phase, uint64_t seed) {
  for (int source = 0; source < SOURCES; ++source) {
    for (int copy = 0; copy < MAX_UNISON; ++copy) {
      stack->phases[source][copy] = phase + (copy > 0 ? (uint32_t)seed_next(&seed) : 0);
      stack->widths[source][copy] = 0;
    }
  }
  stack->rewind = GRAIN;
  choose_waves(stack, waves, seed);
}

void stack_restart(Stack* stack, const int waves[SOURCES], uint32_t frames_back, uint64_t seed) {
  if (stack->rewind == 0) {
    for (int source = 0; source < SOURCES; ++source) {
      for (int copy = 0; copy < MAX_UNISON; ++copy) {
        stack->phases[source][copy] -=
            stack_lead(stack->waves[source], stack->widths[source][copy]);
      }
    }
    stack->rewind = 2 * GRAIN + frames_back;
  }
  choose_waves(stack, waves, seed);
}

uint32_t stack_phase(const Stack* stack, uint32_t frames_back, double frequency) {
  const bool runs = stack->rewind == 0;
  const uint32_t lead = runs ? stack_lead(stack->waves[0], stack->widths[0][0]) : 0;
  const uint32_t ahead = runs ? GRAIN + frames_back : stack->rewind - GRAIN;
  return stack->phases[0][0] - lead - (uint32_t)(phase_of(frequency * ahead) >> 32U);
}
