// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Adds up the synth's voices, through their channels' gains.

#include "dsp/synth/synth.h"

#include <string.h>

static void add_voices(Synth* synth, uint32_t voices, float* left, float* right, uint32_t frames) {
  synth->sounding &=
      ~voices_add(synth->voices, voices, &synth->shape, (float* const[]){left, right}, frames);
}

/// Adds voices to both sides.
static void add_panned(Synth* synth, uint32_t voices, const Ramp gains[2], float* left,
                       float* right, uint32_t frames) {
  if (voices) {
    ALIGNED float sums[2][CHUNK];
    const uint32_t sides = timbre_sides(&synth->shape.timbre);
    for (uint32_t side = 0; side < sides; ++side) {
      memset(sums[side], 0, frames * sizeof(float));
    }
    add_voices(synth, voices, sums[0], sums[1], frames);
    ON_PATH(synth->path, ramp_add)(&gains[0], sums[0], left, frames);
    ON_PATH(synth->path, ramp_add)(&gains[1], sums[sides - 1], right, frames);
  }
}

static void add_parts(Synth* synth, float* left, float* right, uint32_t frames) {
  const Ramp unity[2] = {ramp_at(1.0f), ramp_at(1.0f)};
  add_panned(synth, synth_voices_of(synth, ~synth->scaled_parts), unity, left, right, frames);
  FOR_EACH_BIT(synth->scaled_parts, channel) {
    Ramp* const gains = synth->parts[channel].gains;
    add_panned(synth, synth_voices_of(synth, 1U << channel), gains, left, right, frames);
    ramp_advance(&gains[0], frames);
    ramp_advance(&gains[1], frames);
    if (ramp_rests_at(&gains[0], 1.0f) && ramp_rests_at(&gains[1], 1.0f)) {
      synth->scaled_parts &= ~(1U << channel);
    }
  }
}

/// The vibrato is a chain of the voices' own glides. Returns the frames until the next is due.
static uint32_t move_vibrato(Synth* synth) {
  const uint32_t glide_frames = GRAIN * grains_in(SYNTH_WHEEL_SECONDS, synth->rate);
  const uint32_t past = (uint32_t)(synth->now % glide_frames);
  if (past == 0) {
    synth_retune(synth, synth->vibrato_parts);
  }
  return glide_frames - past;
}

bool synth_render(Synth* synth, float* left, float* right, uint32_t frames) {
  const bool stereo = synth->scaled_parts || tail_is_stereo(&synth->tail) ||
                      timbre_sides(&synth->shape.timbre) == 2;
  tail_render(&synth->tail, left, stereo ? right : NULL, frames);
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count = synth->vibrato_parts ? min_u32(frames - done, move_vibrato(synth)) : frames - done;
    if (stereo) {
      add_parts(synth, left + done, right + done, count);
    } else {
      add_voices(synth, synth->sounding, left + done, NULL, count);
    }
    synth->now += count;
  }
  return stereo;
}
