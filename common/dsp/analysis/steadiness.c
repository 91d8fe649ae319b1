// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Follows runs of blocks at several tolerances. The tightest keeps a fade out of a clean tone, and
// the loosest keeps a tone whole that beats with hum or is rough with noise.

#include "dsp/analysis/steadiness.h"

#include "dsp/base/frames.h"

#include <math.h>

/// As ratios of power: 0.05, 0.4 and 2 dB, and for the slopes 1, 1.5 and 3 dB.
static const double power_tolerances[STEADY_TOLERANCES] = {1.012, 1.1, 1.6};
static const double slope_tolerances[STEADY_TOLERANCES] = {1.25, 1.4, 2.0};

Steadiness steadiness_new(double rate) {
  return (Steadiness){.hop = frames_in(0.05, rate)};
}

static bool is_near(double value, double mean, double ratio) {
  return value < ratio * mean && mean < ratio * value;
}

static void close_block(Steadiness* self, uint64_t block) {
  const double mean = self->closing.sum / self->hop;
  const double power = fmax(self->closing.squares / self->hop - mean * mean, 0.0);
  const double slopes = self->closing.slopes;
  self->power += power;
  for (int i = 0; i < STEADY_TOLERANCES; ++i) {
    SteadyRun* const run = &self->current[i];
    if (!is_near(power * (double)run->count, run->power, power_tolerances[i]) ||
        !is_near(slopes * (double)run->count, run->slopes, slope_tolerances[i])) {
      *run = (SteadyRun){.first = block};
    }
    *run = (SteadyRun){run->first, run->count + 1, run->power + power, run->slopes + slopes,
                       run->moment + (double)run->count * power};
    if (run->power > self->best[i].power) {
      self->best[i] = *run;
    }
  }
}

/// Takes samples up to the end of a hop. They fade into one block as they fade out of the last.
static void add_to_blocks(Steadiness* self, const float* samples, uint32_t count) {
  const uint32_t offset = (uint32_t)(self->frames % self->hop);
  const double step = 1.0 / self->hop;
  BlockSums whole = {0};
  BlockSums rising = {0};
  double previous = (double)self->previous;
  for (uint32_t i = 0; i < count; ++i) {
    const double x = (double)samples[i];
    const double slope = (x - previous) * (x - previous);
    const double t = (offset + i + 0.5) * step;
    const double weight = t * t * (3.0 - 2.0 * t);
    whole = (BlockSums){whole.sum + x, whole.squares + x * x, whole.slopes + slope};
    rising = (BlockSums){rising.sum + weight * x, rising.squares + weight * x * x,
                         rising.slopes + weight * slope};
    previous = x;
  }
  self->previous = (float)previous;
  self->sum += whole.sum;
  self->squares += whole.squares;
  self->opening.sum += rising.sum;
  self->opening.squares += rising.squares;
  self->opening.slopes += rising.slopes;
  self->closing.sum += whole.sum - rising.sum;
  self->closing.squares += whole.squares - rising.squares;
  self->closing.slopes += whole.slopes - rising.slopes;
}

static void follow_sound(Steadiness* self, const float* samples, uint32_t count) {
  for (uint32_t i = 0; i < count; ++i) {
    const float size = fabsf(samples[i]);
    if (size > 0.0f) {
      self->sound.first = self->sound.end > 0 ? self->sound.first : self->frames + i;
      self->sound.end = self->frames + i + 1;
      self->peak = size > self->peak ? size : self->peak;
    }
  }
}

void steadiness_add(Steadiness* self, const float* samples, uint32_t count) {
  while (count > 0) {
    const uint32_t some = min_u32(count, self->hop - (uint32_t)(self->frames % self->hop));
    follow_sound(self, samples, some);
    add_to_blocks(self, samples, some);
    self->frames += some;
    if (self->frames % self->hop == 0) {
      if (self->frames > self->hop) {
        close_block(self, self->frames / self->hop - 1); // Numbered by the hop at its centre
      }
      self->closing = self->opening;
      self->opening = (BlockSums){0};
    }
    samples += some;
    count -= some;
  }
}

/// A note that dies away stays within a loose tolerance for a while, but leans to its start.
static bool is_level(const SteadyRun* run) {
  return fabs(run->moment / run->power - 0.5 * (double)(run->count - 1)) <
         0.03 * (double)run->count;
}

bool steadiness_find(const Steadiness* self, FrameSpan* span) {
  const SteadyRun* const loosest = &self->best[STEADY_TOLERANCES - 1];
  const SteadyRun* run = self->best;
  while (run < loosest && run->power < 0.7 * loosest->power) {
    ++run;
  }
  // A few blocks of anything may agree loosely by chance.
  const uint64_t min_blocks = run == self->best ? 2 : 8;
  if (run->count < min_blocks || loosest->power <= 0.5 * self->power || !is_level(run)) {
    return false;
  }
  // A long tone can spare up to a quarter of a second, in which a device may still be settling.
  const uint64_t margin = run->count > 40 ? (uint64_t)fmin(5.0, (double)run->count / 20.0) : 0;
  *span = (FrameSpan){(run->first + margin) * self->hop,
                      (run->first + run->count - 1 - margin) * self->hop};
  return true;
}
