// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "schedule.h"

typedef enum { HOLD, FIRST_HALF, SECOND_HALF } PeriodPart;

static const SbgVoice silence = {0};

static int64_t least(int64_t a, int64_t b) {
  return a < b ? a : b;
}

static void apply_volume(SbgSequence* sequence) {
  for (size_t i = 0; i < sequence->tone_set_count; ++i) {
    for (size_t slot = 0; slot < sequence->slot_count; ++slot) {
      SbgVoice* const voice = &sequence->tone_sets[i].voices[slot];
      if (!sbg_kind_in(voice->kind, SBG_MIX_EFFECTS)) {
        voice->level *= (double)sequence->options.volume / 100.0;
      }
    }
  }
}

void sbg_schedule_plan(SbgSequence* sequence) {
  apply_volume(sequence);
  SbgCue* const cues = sequence->cues;
  const size_t count = sequence->cue_count;
  for (size_t i = 0; i < count; ++i) {
    const int64_t next_ms = i + 1 < count ? cues[i + 1].time_ms : SBG_DAY_MS;
    cues[i].slides &= count > 1;
    cues[i].hold_from_ms = cues[i].time_ms;
    cues[i].hold_until_ms = cues[i].slides ? cues[i].time_ms : next_ms;
  }

  // Each fade takes what it can of the holds on its two sides, in file order.
  const int64_t half_ms = count > 1 ? sequence->options.fade_ms / 2 : 0;
  for (size_t i = 0; i < count; ++i) {
    SbgCue* const old = &cues[i];
    SbgCue* const next = &cues[(i + 1) % count];
    if (!old->slides) {
      old->hold_until_ms -= least(half_ms, old->hold_until_ms - old->hold_from_ms);
      next->hold_from_ms += least(half_ms, next->hold_until_ms - next->hold_from_ms);
    }
  }
}

static const SbgCue* cue_at(const SbgSequence* sequence, uint64_t number) {
  return &sequence->cues[number % sequence->cue_count];
}

static int64_t day_ms(const SbgSequence* sequence, uint64_t number) {
  return (int64_t)(number / sequence->cue_count) * SBG_DAY_MS;
}

int64_t sbg_schedule_start_ms(const SbgSequence* sequence, uint64_t index) {
  const uint64_t number = index / SBG_SEGMENTS_PER_CUE;
  const PeriodPart part = (PeriodPart)(index % SBG_SEGMENTS_PER_CUE);
  const SbgCue* const cue = cue_at(sequence, number);
  if (part != SECOND_HALF) {
    return day_ms(sequence, number) + (part == HOLD ? cue->hold_from_ms : cue->hold_until_ms);
  }
  const int64_t begin_ms = day_ms(sequence, number) + cue->hold_until_ms;
  const int64_t end_ms = day_ms(sequence, number + 1) + cue_at(sequence, number + 1)->hold_from_ms;
  return (begin_ms + end_ms) / 2;
}

static SbgVoice voice_at(const SbgSequence* sequence, uint64_t number, size_t slot) {
  return sequence->tone_sets[cue_at(sequence, number)->tone_set].voices[slot];
}

static SbgVoice muted(SbgVoice voice) {
  voice.level = 0.0;
  return voice;
}

static SbgVoice unless_bell(SbgVoice voice) {
  return voice.kind == SBG_BELL ? silence : voice;
}

static SbgStroke steady(SbgVoice voice) {
  return (SbgStroke){.from = voice, .to = voice};
}

static bool can_slide(const SbgVoice* old, const SbgVoice* next, SbgFade fade) {
  const bool keeps_pitch = (old->carrier == next->carrier && old->beat_hz == next->beat_hz) ||
                           sbg_kind_in(old->kind, SBG_SPINS | SBG_MIX_EFFECTS);
  return sbg_voices_match(old, next) &&
         (fade == SBG_SLIDE || (fade == SBG_KEEP_PITCH && keeps_pitch));
}

static SbgStroke cross(SbgVoice old, SbgVoice next, SbgFade fade, PeriodPart part) {
  SbgVoice middle = muted(part == FIRST_HALF ? old : next);
  if (can_slide(&old, &next, fade)) {
    middle.carrier = (old.carrier + next.carrier) / 2.0;
    middle.beat_hz = (old.beat_hz + next.beat_hz) / 2.0;
    middle.level = (old.level + next.level) / 2.0;
  }
  return part == FIRST_HALF ? (SbgStroke){.from = old, .to = middle}
                            : (SbgStroke){.from = middle, .to = next};
}

/// A transition that `->` stretches from one cue to the next.
static SbgStroke stretch(SbgVoice old, SbgVoice next, PeriodPart part) {
  return cross(old.kind == SBG_EMPTY ? muted(next) : old,
               next.kind == SBG_EMPTY ? muted(old) : next, SBG_SLIDE, part);
}

SbgStroke sbg_schedule_stroke(const SbgSequence* sequence, uint64_t index, size_t slot) {
  const uint64_t number = index / SBG_SEGMENTS_PER_CUE;
  const PeriodPart part = (PeriodPart)(index % SBG_SEGMENTS_PER_CUE);
  const SbgCue* const cue = cue_at(sequence, number);
  const SbgVoice next = voice_at(sequence, number + 1, slot);
  SbgVoice old = voice_at(sequence, number, slot);

  // A bell is struck on time after a `->`. Otherwise it has rung in the fade before its cue.
  const SbgCue* const before = cue_at(sequence, number + sequence->cue_count - 1);
  if (before != cue && !before->slides) {
    old = unless_bell(old);
  }
  if (part == HOLD) {
    return steady(old);
  }

  if (!cue->slides) {
    const SbgFade in = cue_at(sequence, number + 1)->in;
    return next.kind == SBG_BELL && part == SECOND_HALF
               ? steady(next)
               : cross(unless_bell(old), next, cue->out < in ? cue->out : in, part);
  }
  if (old.kind != SBG_BELL) {
    return stretch(old, unless_bell(next), part);
  }
  SbgStroke bell = steady(old);
  if (part == SECOND_HALF) {
    if (unless_bell(next).kind != SBG_EMPTY) {
      return cross(old, next, SBG_THROUGH_SILENCE, part);
    }
    const int64_t rung_ms =
        sbg_schedule_start_ms(sequence, index) - sbg_schedule_start_ms(sequence, index - 1);
    bell.rung_s = (double)rung_ms / (double)(SBG_SECOND_MS * sequence->options.speed);
  }
  return bell;
}
