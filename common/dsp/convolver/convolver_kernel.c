// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The way into the convolver, and the way out.

#include "dsp/base/ramp_lanes.h"
#include "dsp/convolver/convolver.h"

ALWAYS_INLINE void take(const float* in, float* clean, float* bounded, uint32_t count) {
  const Floats x = normal_or_zero(load_some(in, count));
  store_some(clean, x, count);
  store_some(bounded, clamped(x, -1e9f, 1e9f), count);
}

void KERNEL(convolver_take)(const float* in, float* clean, float* bounded, uint32_t frames) {
  FOR_EACH_VECTOR(frames, take(in + i, clean + i, bounded + i, n));
}

/// An S-curve, as the corners of straight fades in a row would buzz.
void KERNEL(predelay_fade)(const Predelay* predelay, const float* now, float* out,
                           uint32_t frames) {
  FOR_EACH_VECTOR(frames, {
    const Floats x = ramp_lanes(&predelay->fade, i);
    const Floats share =
        x * x * x * mul_add(x, mul_add(x, splat(6.0f), splat(-15.0f)), splat(10.0f));
    const Floats heard = load_some(now - predelay->heard + i, n);
    store_some(out + i, mul_add(share, load_some(now - predelay->next + i, n) - heard, heard), n);
  });
}

void KERNEL(convolver_widen)(const Ramp* width, float* left, float* right, uint32_t frames) {
  FOR_EACH_VECTOR(frames, {
    const Floats l = load_some(left + i, n);
    const Floats r = load_some(right + i, n);
    const Floats added = 0.5f * ramp_lanes(width, i) * (l - r);
    store_some(left + i, l + added, n);
    store_some(right + i, r - added, n);
  });
}

ALWAYS_INLINE void mix(Ramp dry_gain, Ramp wet_gain, bool moving, const float* dry,
                       const float* wet, float* out, uint32_t frames) {
  FOR_EACH_VECTOR(frames, {
    const Floats sum = ramp_lanes_if(moving, &dry_gain, i) * load_some(dry + i, n) +
                       ramp_lanes_if(moving, &wet_gain, i) * load_some(wet + i, n);
    store_some(out + i, normal_or_zero(sum), n);
  });
}

void KERNEL(convolver_mix)(const Convolver* convolver, const float* dry, const float* wet,
                           float* out, uint32_t frames) {
  if (convolver->dry.frames_left > 0 || convolver->wet.frames_left > 0) {
    mix(convolver->dry, convolver->wet, true, dry, wet, out, frames);
  } else {
    mix(convolver->dry, convolver->wet, false, dry, wet, out, frames);
  }
}
