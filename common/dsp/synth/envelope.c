// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/envelope.h"

#include "dsp/base/maths.h"

static const double inaudible = 1e-7;

void fall_set(Fall* fall, double time_constant) {
  if (time_constant == fall->time_constant) {
    return;
  }
  fall->time_constant = time_constant;
  fall->exact[0] = 1.0;
  fall->exact[1] = decay_factor(time_constant);
  // Each round doubles the table, with products that do not wait for one another.
  for (int known = 1; known < CHUNK; known *= 2) {
    const double factor = fall->exact[known];
    for (int i = 1; i <= known; ++i) {
      fall->exact[known + i] = factor * fall->exact[i];
    }
  }
  for (int i = 0; i < CHUNK; ++i) {
    fall->rounded[i] = (float)fall->exact[i];
  }
}

void envelope_start(Envelope* envelope, float from, float peak, uint32_t attack_frames) {
  *envelope = (Envelope){ENVELOPE_ATTACK, ramp_between(from, peak, attack_frames), (double)from};
}

void envelope_release(Envelope* envelope) {
  if (envelope->stage != ENVELOPE_IDLE) {
    envelope->stage = ENVELOPE_RELEASE;
  }
}

/// Returns how many of the frames the attack took.
static uint32_t add_attack(Envelope* envelope, CpuPath path, const float* samples, float* sum,
                           uint32_t frames) {
  const uint32_t count = min_u32(frames, envelope->attack.frames_left);
  ON_PATH(path, ramp_add)(&envelope->attack, samples, sum, count);
  ramp_advance(&envelope->attack, count);
  envelope->level = (double)ramp_value(&envelope->attack);
  if (envelope->attack.frames_left == 0) {
    envelope->stage = ENVELOPE_DECAY;
  }
  return count;
}

void envelope_add(Envelope* envelope, const EnvelopeShape* shape, CpuPath path,
                  const float* samples, float* sum, uint32_t frames) {
  const uint32_t done =
      envelope->stage == ENVELOPE_ATTACK ? add_attack(envelope, path, samples, sum, frames) : 0;
  if (done == frames || envelope->stage == ENVELOPE_IDLE) {
    return;
  }
  const bool held = envelope->stage == ENVELOPE_DECAY;
  const Fall* const fall = held ? &shape->decay : &shape->release;
  const double floor = held ? shape->sustain * (double)envelope->attack.target : 0.0;
  const double height = envelope->level - floor;
  ON_PATH(path, envelope_add_fall)
  (fall->rounded, (float)floor, (float)height, samples + done, sum + done, frames - done);

  envelope->level = floor + height * fall->exact[frames - done];
  if (envelope->level < inaudible && floor == 0.0) {
    envelope->stage = ENVELOPE_IDLE;
  }
}
