// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The hold's recursion.

#include "dsp/limiter/hold.h"

void KERNEL(hold_run)(Hold* hold, const PairMask* crossings, const Pair* peaks, Pair* held,
                      uint32_t cells) {
  Hold now = *hold;
  for (uint32_t i = 0; i < cells; ++i) {
    now.length = pair_where(~crossings[i], now.length) + 1.0;
    const PairMask is_tone = now.length <= now.longest;
    now.crest = pair_larger(pair_where(is_tone & ~crossings[i], now.crest), peaks[i]);
    now.crest_time = pair_choose(now.crest == peaks[i], now.length, now.crest_time);
    const PairMask goes_on = (now.time_left > now.bridged) & (now.held > now.crest);
    now.held = pair_choose(goes_on, now.held, now.crest);
    now.time_left = pair_choose(goes_on, now.time_left - 1.0, pair_where(is_tone, now.crest_time));
    held[i] = now.held;
  }
  *hold = now;
}
