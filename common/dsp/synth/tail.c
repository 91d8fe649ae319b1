// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/tail.h"

#include "dsp/base/memory.h"

static const double fade_seconds = 0.005;

bool tail_init(Tail* tail, double rate, CpuPath path) {
  const uint32_t length = frames_in(fade_seconds, rate);
  const size_t bytes = length * sizeof(float);
  *tail = (Tail){.sides = {memory_new(bytes), memory_new(bytes)}, .length = length, .path = path};
  return tail->sides[0] && tail->sides[1];
}

void tail_free(Tail* tail) {
  memory_free(tail->sides[0]);
  memory_free(tail->sides[1]);
}

/// Writes the next `frames`, and leaves the tail where it is. `out` may be the side's own samples.
static void copy_out(const Tail* tail, int side, float* out, uint32_t frames) {
  const uint32_t count = fewer(frames, tail->frames_left);
  memmove(out, tail->sides[side] + tail->length - tail->frames_left, count * sizeof(float));
  memset(out + count, 0, (frames - count) * sizeof(float));
}

void tail_take(Tail* tail, Voice* voice, const EnvelopeShape* shape, const Ramp gains[2]) {
  tail->sides_differ = tail_is_stereo(tail) || ramp_value(&gains[0]) != ramp_value(&gains[1]);
  Ramp fades[2];
  for (int side = 0; side < 2; ++side) {
    copy_out(tail, side, tail->sides[side], tail->length);
    fades[side] = ramp_between(ramp_value(&gains[side]), 0.0f, tail->length);
  }
  tail->frames_left = tail->length;

  const Envelope envelope = voice->envelope;
  for (uint32_t done = 0; done < tail->length; done += CHUNK) {
    ALIGNED float sound[CHUNK] = {0};
    const uint32_t frames = fewer(tail->length - done, CHUNK);
    voice_add(voice, shape, sound, frames);
    for (int side = 0; side < 2; ++side) {
      ON_PATH(tail->path, ramp_add)(&fades[side], sound, tail->sides[side] + done, frames);
      ramp_advance(&fades[side], frames);
    }
  }
  voice->envelope = envelope;
}

void tail_render(Tail* tail, float* left, float* right, uint32_t frames) {
  copy_out(tail, 0, left, frames);
  if (right) {
    copy_out(tail, 1, right, frames);
  }
  tail->frames_left -= fewer(frames, tail->frames_left);
}
