// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/tail.h"

#include "dsp/base/memory.h"

static const double fade_seconds = 0.005;

bool tail_init(Tail* tail, double rate, CpuPath path) {
  const uint32_t length = frames_in(fade_seconds, rate);
  *tail = (Tail){.samples = memory_new(length * sizeof(float)), .length = length, .path = path};
  return tail->samples != NULL;
}

void tail_free(Tail* tail) {
  free(tail->samples);
}

/// Writes the next `frames`, and leaves the tail where it is. `out` may be the tail's own samples.
static void copy_out(const Tail* tail, float* out, uint32_t frames) {
  const uint32_t count = fewer(frames, tail->frames_left);
  memmove(out, tail->samples + tail->length - tail->frames_left, count * sizeof(float));
  memset(out + count, 0, (frames - count) * sizeof(float));
}

void tail_take(Tail* tail, Voice* voice, const EnvelopeShape* shape) {
  copy_out(tail, tail->samples, tail->length);
  tail->frames_left = tail->length;

  const Envelope envelope = voice->envelope;
  Ramp fade = ramp_between(1.0f, 0.0f, tail->length);
  for (uint32_t done = 0; done < tail->length; done += CHUNK) {
    ALIGNED float sound[CHUNK] = {0};
    const uint32_t frames = fewer(tail->length - done, CHUNK);
    voice_add(voice, shape, sound, frames);
    ON_PATH(tail->path, ramp_add)(&fade, sound, tail->samples + done, frames);
    ramp_advance(&fade, frames);
  }
  voice->envelope = envelope;
}

void tail_render(Tail* tail, float* out, uint32_t frames) {
  copy_out(tail, out, frames);
  tail->frames_left -= fewer(frames, tail->frames_left);
}
