// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "peak.h"

#include "modulation.h"
#include "schedule.h"

const LimiterSettings sbg_limiting = {.ceiling_db = 0.0f,
                                      .release_seconds = 0.05,
                                      .lookahead_seconds = 0.0015,
                                      .link = 1.0f,
                                      .forgetful = true,
                                      .enabled = true};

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

/// A voice's peak at a level of 1. Band-limited steps overshoot, most of all in a square wave that
/// has only its fundamental left.
static double crest(const SbgStroke* stroke) {
  static const double overshoots[] = {
      [WAVE_SINE] = 1.0, [WAVE_SQUARE] = 4.0 / M_PI, [WAVE_SAW] = 1.18, [WAVE_TRIANGLE] = 1.0};
  const SbgVoice* const voice = &stroke->from;
  if (voice->kind == SBG_WHITE_SPIN) {
    return 1.0 + fmin(1.0, fmax(fabs(sbg_swing(voice)), fabs(sbg_swing(&stroke->to))));
  }
  if (sbg_kind_in(voice->kind, SBG_MIX_EFFECTS)) {
    return 0.0;
  }
  return sbg_kind_in(voice->kind, SBG_TONES | 1U << SBG_BELL) ? overshoots[voice->shape] : 1.0;
}

static double segment_peak(const SbgSequence* sequence, unsigned kinds, uint64_t index) {
  const double input_crest =
      sbg_sequence_has(sequence, SBG_MIX_SPIN) ? 1.0 + SBG_EFFECT_SHARE : 1.0;
  double at_start = 0.0;
  double at_end = 0.0;
  for (size_t slot = 0; slot < sequence->slot_count; ++slot) {
    const SbgStroke stroke = sbg_schedule_stroke(sequence, index, slot);
    if (!sbg_kind_in(stroke.from.kind, kinds)) {
      continue;
    }
    const double gain = stroke.from.kind == SBG_MIX
                            ? input_crest
                            : crest(&stroke) * highest_gain(sequence, &stroke);
    at_start += gain * fabs(stroke.from.level);
    at_end += gain * fabs(stroke.to.level);
  }
  return fmax(at_start, at_end);
}

double sbg_peak(const SbgSequence* sequence, unsigned kinds) {
  double peak = 0.0;
  for (uint64_t index = 0; index < sequence->cue_count * SBG_SEGMENTS_PER_CUE; ++index) {
    if (sbg_schedule_start_ms(sequence, index) < sbg_schedule_start_ms(sequence, index + 1)) {
      peak = fmax(peak, segment_peak(sequence, kinds, index));
    }
  }
  return peak;
}
