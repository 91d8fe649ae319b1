// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds phases that give a multitone a low crest factor, and scales it to a peak of 1. It works in
// short steps, and is real-time safe.
//
// No formula gives such phases for tones that are spaced in pitch. So each round scans one period
// for its highest crests, and moves the phases down the gradient of a high power of those. A last,
// finer scan measures the peak. Two tones keep phase 0, as the standards for intermodulation have.

#pragma once

#include "dsp/multitone/crests.h"

/// It starts zeroed.
typedef struct {
  ToneBank bank;
  ToneSet set; ///< The result, once it is done
  Crests crests;
  float momentum[MAX_TONES];
  float last[2];        ///< The samples before the next to be scanned
  uint32_t scan_rate;   ///< A multiple of CHUNK
  uint32_t scanned;     ///< Frames of this round
  uint32_t rounds_left; ///< Before the last scan
  uint32_t moves;       ///< Of the phases, in this round
  uint32_t quiet_time;  ///< Where the sum is nearest to 0, which becomes time 0
  float quiet_height;
  bool is_done;
  CpuPath path;
} CrestSearch;

void crest_search_begin(CrestSearch* search, const ToneSet* set, CpuPath path);

/// Takes a step of some microseconds. Returns its cost, in frames of one steady tone.
uint32_t crest_search_step(CrestSearch* search);

/// Takes all the steps that are left, which is some milliseconds of work.
void crest_search_finish(CrestSearch* search);
