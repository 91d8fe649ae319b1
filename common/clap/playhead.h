// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// CLAP tells the transport with every block, and the core wants to hear only of changes. Real-time
// safe.

#pragma once

#include "clap/api.h"
#include "dsp/base/transport.h"

#include <math.h>

/// One of the host's two measures of position, in its fixed-point units.
typedef struct {
  double expected;
  double step;  ///< For each frame
  double slack; ///< For the host's rounding
} PlayheadScale;

typedef struct {
  uint32_t flags;
  double tempo; ///< NaN until the host has told anything
  PlayheadScale seconds;
  PlayheadScale beats;
  double rate;
} Playhead;

static inline Playhead playhead_new(double rate) {
  return (Playhead){.tempo = (double)NAN, .rate = rate};
}

static inline bool playhead_expects(const Playhead* playhead, const clap_event_transport_t* told) {
  return told->flags == playhead->flags && told->tempo == playhead->tempo &&
         fabs((double)told->song_pos_seconds - playhead->seconds.expected) <=
             playhead->seconds.slack &&
         fabs((double)told->song_pos_beats - playhead->beats.expected) <= playhead->beats.slack;
}

static inline void playhead_advance(Playhead* playhead, uint32_t frames) {
  playhead->seconds.expected += playhead->seconds.step * frames;
  playhead->beats.expected += playhead->beats.step * frames;
}

/// Takes what was not expected, and gives it as news for a core that is at `timeline`.
Transport playhead_follow(Playhead* playhead, const clap_event_transport_t* told,
                          const Timeline* timeline);
