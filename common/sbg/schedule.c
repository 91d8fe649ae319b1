// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "schedule.h"

#include <math.h>

typedef enum { HOLD, FIRST_HALF, SECOND_HALF } Part;

static const SbgVoice silence = {0};

static int64_t least(int64_t a, int64_t b) {
  return a < b ? a : b;
}

void sbg_schedule_plan(SbgSequence* sequence) {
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
  const Part part = (Part)(index % SBG_SEGMENTS_PER_CUE);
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
  const bool same_pitch = old->carrier == next->carrier && old->beat_hz == next->beat_hz;
  return sbg_voices_match(old, next) &&
         (fade == SBG_SLIDE || (fade == SBG_KEEP_PITCH && (same_pitch || old->kind == SBG_SPIN)));
}

static SbgStroke cross(SbgVoice old, SbgVoice next, SbgFade fade, Part part) {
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
static SbgStroke stretch(SbgVoice old, SbgVoice next, Part part) {
  return cross(old.kind == SBG_EMPTY ? muted(next) : old,
               next.kind == SBG_EMPTY ? muted(old) : next, SBG_SLIDE, part);
}

SbgStroke sbg_schedule_stroke(const SbgSequence* sequence, uint64_t index, size_t slot) {
  const uint64_t number = index / SBG_SEGMENTS_PER_CUE;
  const Part part = (Part)(index % SBG_SEGMENTS_PER_CUE);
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
    bell.rung_ms =
        sbg_schedule_start_ms(sequence, index) - sbg_schedule_start_ms(sequence, index - 1);
  }
  return bell;
}

/// The most that -c gives to either ear anywhere along a stroke.
static double highest_gain(const SbgSequence* sequence, const SbgStroke* stroke) {
  const SbgVoice* const from = &stroke->from;
  const SbgVoice* const to = &stroke->to;
  if (from->kind != SBG_BINAURAL || sequence->options.gain_count == 0) {
    return 1.0;
  }
  const double reach_hz = fmax(fabs(from->beat_hz), fabs(to->beat_hz)) / 2.0;
  const double low_hz = fmin(from->carrier, to->carrier) - reach_hz;
  const double high_hz = fmax(from->carrier, to->carrier) + reach_hz;
  double gain = fmax(sbg_sequence_gain(sequence, low_hz), sbg_sequence_gain(sequence, high_hz));
  for (size_t i = 0; i < sequence->options.gain_count; ++i) {
    const SbgGainPoint point = sequence->options.gains[i];
    gain = point.hz >= low_hz && point.hz <= high_hz ? fmax(gain, point.gain) : gain;
  }
  return gain;
}

double sbg_schedule_peak(const SbgSequence* sequence) {
  double peak = 0.0;
  for (uint64_t index = 0; index < sequence->cue_count * SBG_SEGMENTS_PER_CUE; ++index) {
    if (sbg_schedule_start_ms(sequence, index) == sbg_schedule_start_ms(sequence, index + 1)) {
      continue;
    }
    double at_start = 0.0;
    double at_end = 0.0;
    for (size_t slot = 0; slot < SBG_SLOTS; ++slot) {
      const SbgStroke stroke = sbg_schedule_stroke(sequence, index, slot);
      const double gain = highest_gain(sequence, &stroke);
      at_start += gain * fabs(stroke.from.level);
      at_end += gain * fabs(stroke.to.level);
    }
    peak = fmax(peak, fmax(at_start, at_end));
  }
  return peak;
}
