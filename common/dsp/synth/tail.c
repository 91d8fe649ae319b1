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
  const uint32_t count = min_u32(frames, tail->frames_left);
  memmove(out, tail->sides[side] + tail->length - tail->frames_left, count * sizeof(float));
  memset(out + count, 0, (frames - count) * sizeof(float));
}

static void add_fade(Tail* tail, Voice* voice, const VoiceShape* shape, Ramp fades[2],
                     uint32_t sides) {
  const Envelope envelope = voice->envelope;
  for (uint32_t done = 0; done < tail->length; done += CHUNK) {
    ALIGNED float sound[2][CHUNK];
    memset(sound, 0, sides * sizeof(sound[0]));
    const uint32_t frames = min_u32(tail->length - done, CHUNK);
    voices_add(voice, 1, shape, (float* const[]){sound[0], sound[1]}, frames);
    for (uint32_t side = 0; side < 2; ++side) {
      ON_PATH(tail->path, ramp_add)
      (&fades[side], sound[side % sides], tail->sides[side] + done, frames);
      ramp_advance(&fades[side], frames);
    }
  }
  voice->envelope = envelope;
}

void tail_take(Tail* tail, Voice* voice, const VoiceShape* shape, const Ramp gains[2]) {
  const uint32_t sides = timbre_sides(&shape->timbre);
  tail->sides_differ =
      tail_is_stereo(tail) || sides == 2 || ramp_value(&gains[0]) != ramp_value(&gains[1]);
  Ramp fades[2];
  for (int side = 0; side < 2; ++side) {
    copy_out(tail, side, tail->sides[side], tail->length);
    fades[side] = ramp_between(ramp_value(&gains[side]), 0.0f, tail->length);
  }
  tail->frames_left = tail->length;

  if (voice->is_full) {
    const FullVoice full = voice->full;
    const uint32_t spare_frames = voice->spare_frames;
    add_fade(tail, voice, shape, fades, sides);
    voice->full = full;
    voice->spare_frames = spare_frames;
  } else {
    add_fade(tail, voice, shape, fades, sides);
  }
}

void tail_render(Tail* tail, float* left, float* right, uint32_t frames) {
  copy_out(tail, 0, left, frames);
  if (right) {
    copy_out(tail, 1, right, frames);
  }
  tail->frames_left -= min_u32(frames, tail->frames_left);
}
