// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/phasor.h"

void phasor_run(Phasor* phasor, Glide* frequency, CpuPath path, uint32_t* phases, uint32_t frames) {
  for (uint32_t done = 0; done < frames;) {
    const uint32_t span = frequency->grains_left > 0 ? GRAIN : frames - done;
    phasor_follow(phasor, frequency);
    ON_PATH(path, phasor_fill)(phasor, phases + done, span);
    phasor_advance(phasor, span);
    done += span;
  }
}
