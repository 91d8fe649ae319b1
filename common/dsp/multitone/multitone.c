// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/multitone/multitone.h"

/// What a search may cost in a second, in frames of one tone: about a twentieth of a core.
static const double search_pace = 5e8;

void multitone_init(Multitone* multitone, double rate, CpuPath path) {
  multitone->rate = rate;
  multitone->path = path;
}

static bool is_outdated(const Multitone* multitone) {
  return !multitone_settings_equal(&multitone->wanted, &multitone->searched);
}

static void begin_search(Multitone* multitone) {
  const ToneSet set = tone_set_new(&multitone->wanted, multitone->rate);
  crest_search_begin(&multitone->search, &set, multitone->path);
  multitone->searched = multitone->wanted;
  multitone->search_credit = 0.0;
}

static void play_result(Multitone* multitone) {
  tone_bank_start(&multitone->banks[multitone->playing], &multitone->search.set, multitone->rate,
                  multitone->frame);
}

void multitone_set(Multitone* multitone, const MultitoneSettings* settings) {
  multitone->wanted = *settings;
  multitone->wanted.low_hz = round(settings->low_hz);
  multitone->wanted.high_hz = round(settings->high_hz);
}

void multitone_start(Multitone* multitone, const MultitoneSettings* settings, int64_t frame) {
  multitone_set(multitone, settings);
  if (is_outdated(multitone)) {
    begin_search(multitone);
  }
  crest_search_finish(&multitone->search);
  multitone->frame = frame;
  multitone->old_share = ramp_at(0.0f);
  play_result(multitone);
}

static bool is_changing(const Multitone* multitone) {
  return !multitone->search.is_done || is_outdated(multitone);
}

static void search_for_a_grain(Multitone* multitone) {
  CrestSearch* const search = &multitone->search;
  if (search->is_done) {
    begin_search(multitone);
  }
  multitone->search_credit += search_pace * GRAIN / multitone->rate;
  while (!search->is_done && multitone->search_credit > 0.0) {
    multitone->search_credit -= crest_search_step(search);
  }
  if (search->is_done) {
    multitone->playing ^= 1U;
    multitone->old_share = ramp_between(1.0f, 0.0f, frames_in(RAMP_SECONDS, multitone->rate));
    play_result(multitone);
  }
}

static void render_part(Multitone* multitone, float* out, uint32_t frames) {
  tone_bank_render(&multitone->banks[multitone->playing], multitone->path, out, frames);
  if (multitone->old_share.frames_left > 0) {
    ALIGNED float old[CHUNK];
    tone_bank_render(&multitone->banks[multitone->playing ^ 1U], multitone->path, old, frames);
    ON_PATH(multitone->path, ramp_blend)(&multitone->old_share, old, out, frames);
    ramp_advance(&multitone->old_share, frames);
  }
  multitone->frame += frames;
}

// A change goes grain by grain, so that it ends on the same frame in blocks of any length.
void multitone_render(Multitone* multitone, float* out, uint32_t frames) {
  uint32_t done = 0;
  for (; done < frames && is_changing(multitone); done += GRAIN) {
    if (multitone->old_share.frames_left == 0) {
      search_for_a_grain(multitone);
    }
    render_part(multitone, out + done, GRAIN);
  }
  if (done < frames) {
    render_part(multitone, out + done, frames - done);
  }
}
