// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tones of a multitone. They lie on whole hertz, so their sum repeats every second.

#pragma once

#include "dsp/tone/steady_sine.h"

enum { MAX_TONES = MAX_STEADY_SINES };

typedef struct {
  uint32_t tones;
  double low_hz;
  double high_hz;
  double tilt_db; ///< From the lowest tone to the highest
} MultitoneSettings;

static inline bool multitone_settings_equal(const MultitoneSettings* a,
                                            const MultitoneSettings* b) {
  return a->tones == b->tones && a->low_hz == b->low_hz && a->high_hz == b->high_hz &&
         a->tilt_db == b->tilt_db;
}

/// In rising order. What lies past the count is 0.
typedef struct {
  uint32_t count;
  uint32_t hz[MAX_TONES];
  uint32_t phases[MAX_TONES]; ///< At time 0
  float gains[MAX_TONES];
} ToneSet;

/// Spaces the tones evenly in pitch, at phase 0 and with a gain of 1 at the louder end. No two
/// share a frequency, so a narrow range holds fewer. Those that the rate cannot carry are left out.
ToneSet tone_set_new(const MultitoneSettings* settings, double rate);

double tone_set_rms(const ToneSet* set);

/// Plays a set. It starts zeroed, which is silence. Real-time safe.
typedef struct {
  SteadySine sines[MAX_TONES];
  Phasor phasors[MAX_TONES];
  float gains[MAX_TONES];
  uint32_t count;
} ToneBank;

/// Goes to a frame of the set's sound.
void tone_bank_start(ToneBank* bank, const ToneSet* set, double rate, int64_t frame);

/// Whole grains, up to a chunk.
void tone_bank_render(ToneBank* bank, CpuPath path, float* out, uint32_t frames);
