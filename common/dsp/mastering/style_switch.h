// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Changes the mastering limiter's style while it runs. Real-time safe.
//
// The styles share the gain in front, and their outputs are cross-faded. Both must hold the ceiling
// meanwhile. So the masked stage fills before it is heard, and the gain leaves it no peaks for as
// long as any of them could reach the gain style's output.

#pragma once

#include "dsp/base/ramp.h"

typedef struct {
  bool wants_masked;
  bool runs_masked;     ///< Whether the masked stage is fed
  bool leaves_headroom; ///< Whether the gain leaves it a part of each peak
  Ramp masked_share;
  uint32_t waiting_frames; ///< Until a cross-fade may begin
} StyleSwitch;

static inline StyleSwitch style_switch_at(bool is_masked) {
  return (StyleSwitch){is_masked, is_masked, is_masked, ramp_at(is_masked ? 1.0f : 0.0f), 0};
}

/// Whether the masked style is heard, or is being faded to.
static inline bool style_switch_is_masked(const StyleSwitch* style) {
  return style->masked_share.target > 0.0f;
}

/// Takes the next step towards the style that is wanted. Either style is through in `flush_frames`.
static inline void style_switch_plan(StyleSwitch* style, uint32_t flush_frames,
                                     uint32_t fade_frames) {
  const float wanted = style->wants_masked ? 1.0f : 0.0f;
  if (style->masked_share.frames_left > 0) {
    return;
  }
  if (style->masked_share.target == wanted) {
    *style = style_switch_at(style->wants_masked);
  } else if (!style->runs_masked || style->leaves_headroom) {
    style->runs_masked = true;
    style->leaves_headroom = false;
    style->waiting_frames = flush_frames;
  } else if (style->waiting_frames == 0) {
    ramp_to(&style->masked_share, wanted, fade_frames);
  }
}

static inline void style_switch_advance(StyleSwitch* style, uint32_t frames) {
  ramp_advance(&style->masked_share, frames);
  style->waiting_frames -= min_u32(frames, style->waiting_frames);
}
