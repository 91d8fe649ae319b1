// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/multitone/crest_search.h"

#include <string.h>

enum {
  ROUNDS = 16,
  MOVES = 8, ///< In a round. After more, crests that were not kept would be the highest

  // Samples in a cycle of the highest tone.
  COARSE_SCAN = 3,
  FINE_SCAN = 12,
};

/// The first round's move of the phases, as an RMS in cycles. Later ones are shorter.
static const double first_stride = 0.007;
static const float momentum_kept = 0.7f;

/// Room for a crest that lies a little beside the time that was found for it.
static const float peak_margin = 1.0001f;

static void begin_scan(CrestSearch* search) {
  const ToneSet* const set = &search->set;
  const uint32_t density = search->rounds_left > 0 ? COARSE_SCAN : FINE_SCAN;
  search->scan_rate = round_up(density * set->hz[set->count - 1], CHUNK);
  search->scanned = search->moves = 0;
  search->crests = (Crests){0};
  search->quiet_height = HUGE_VALF;

  // The period's end comes before its start.
  ALIGNED float end[GRAIN];
  tone_bank_start(&search->bank, set, search->scan_rate, -GRAIN);
  tone_bank_render(&search->bank, search->path, end, GRAIN);
  memcpy(search->last, end + GRAIN - 2, sizeof(search->last));
}

void crest_search_begin(CrestSearch* search, const ToneSet* set, CpuPath path) {
  search->set = *set;
  search->path = path;
  search->is_done = set->count == 0;
  search->rounds_left = set->count > 2 ? ROUNDS : 0;
  memset(search->momentum, 0, sizeof(search->momentum));
  for (uint32_t k = 0; search->rounds_left > 0 && k < set->count; ++k) {
    search->set.phases[k] = k * k * (HALF_CYCLE / set->count); // Newman's, best for even steps
  }
  if (!search->is_done) {
    begin_scan(search);
  }
}

static uint32_t time_of(const CrestSearch* search, double frame) {
  return (uint32_t)(phase_of(frame / search->scan_rate) >> 32U);
}

/// Takes the place of the lowest.
static void keep_crest(Crests* crests, uint32_t time, float height) {
  size_t at = 0;
  for (size_t child = 1; child < CRESTS; at = child, child = 2 * at + 1) {
    child += child + 1 < CRESTS && crests->heights[child + 1] < crests->heights[child];
    if (crests->heights[child] >= height) {
      break;
    }
    crests->heights[at] = crests->heights[child];
    crests->times[at] = crests->times[child];
  }
  crests->heights[at] = height;
  crests->times[at] = time;
}

/// A crest is the top of a parabola through three samples, of which `x[1]` is that of `frame`.
static void try_crest(CrestSearch* search, const float x[3], double frame) {
  const float rise = x[1] - x[0];
  const float fall = x[1] - x[2];
  if (rise * x[1] > 0.0f && fall * x[1] >= 0.0f) {
    const float shift = 0.5f * (rise - fall) / (rise + fall);
    const float height = fabsf(x[1] + 0.25f * (rise - fall) * shift);
    if (height > search->crests.heights[0]) {
      keep_crest(&search->crests, time_of(search, frame + (double)shift), height);
    }
  }
}

static void scan_chunk(CrestSearch* search) {
  float x[2 + CHUNK];
  memcpy(x, search->last, sizeof(search->last));
  tone_bank_render(&search->bank, search->path, x + 2, CHUNK);
  memcpy(search->last, x + CHUNK, sizeof(search->last));
  const double first = search->scanned - 1.0;
  const float low = 0.9f * search->crests.heights[0]; // A crest may lie between lower samples.
  for (uint32_t i = 0; i < CHUNK; ++i) {
    const float height = fabsf(x[i + 1]);
    if (height > low) {
      try_crest(search, x + i, first + i);
    }
    if (height < search->quiet_height) {
      search->quiet_height = height;
      search->quiet_time = time_of(search, first + i);
    }
  }
  search->scanned += CHUNK;
}

/// One step of descent with momentum, on the sum of the crests' 34th powers.
static void move_phases(CrestSearch* search) {
  ToneSet* const set = &search->set;
  float weights[CRESTS];
  const float peak = ON_PATH(search->path, crests_evaluate)(&search->crests, set, weights);
  for (size_t i = 0; i < CRESTS; ++i) {
    const float share = weights[i] / peak;
    float power = fmaxf(fabsf(share), 0.5f); // Any less would count for nothing, and be denormal.
    for (int squarings = 0; squarings < 5; ++squarings) {
      power *= power;
    }
    weights[i] = share * power;
  }
  float slopes[MAX_TONES];
  ON_PATH(search->path, crests_gradient)(&search->crests, set, weights, slopes);
  double squares = 1e-30;
  for (uint32_t k = 0; k < set->count; ++k) {
    squares += (double)slopes[k] * (double)slopes[k];
  }
  const double stride = first_stride * search->rounds_left / ROUNDS / sqrt(squares / set->count);
  for (uint32_t k = 0; k < set->count; ++k) {
    search->momentum[k] = momentum_kept * search->momentum[k] - (float)(stride * (double)slopes[k]);
    set->phases[k] += (uint32_t)(phase_of((double)search->momentum[k]) >> 32U);
  }
  ++search->moves;
}

static void normalize(CrestSearch* search) {
  ToneSet* const set = &search->set;
  float values[CRESTS];
  const float peak = ON_PATH(search->path, crests_evaluate)(&search->crests, set, values);
  for (uint32_t k = 0; k < set->count; ++k) {
    set->gains[k] /= peak_margin * peak;
    set->phases[k] += set->count > 2 ? set->hz[k] * search->quiet_time : 0;
  }
  search->is_done = true;
}

uint32_t crest_search_step(CrestSearch* search) {
  // By measurement: looking at a sample costs as much as 12 tones, and a crest's sine as 12 frames.
  if (search->scanned < search->scan_rate) {
    scan_chunk(search);
    return (search->set.count + 12) * CHUNK;
  }
  if (search->rounds_left == 0) {
    normalize(search);
  } else if (search->moves < MOVES) {
    move_phases(search);
  } else {
    --search->rounds_left;
    begin_scan(search);
  }
  return search->set.count * 12 * CRESTS;
}

void crest_search_finish(CrestSearch* search) {
  while (!search->is_done) {
    crest_search_step(search);
  }
}
