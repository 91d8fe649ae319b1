// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sequence.h"

#include "grow.h"

void sbg_sequence_init(SbgSequence* sequence) {
  *sequence = (SbgSequence){
      .options = {.start_ms = SBG_NO_TIME, .fade_ms = SBG_MINUTE_MS, .speed = 1, .volume = 100},
  };
}

void sbg_sequence_free(SbgSequence* sequence) {
  for (size_t i = 0; i < SBG_WAVES; ++i) {
    free(sequence->waves[i]);
  }
  free(sequence->cues);
  free(sequence->tone_sets);
  sbg_sequence_init(sequence);
}

bool sbg_sequence_add_tone_set(SbgSequence* sequence, const SbgToneSet* tone_set,
                               const SbgReport* report) {
  if (sequence->tone_set_count == SBG_MAX_TONE_SETS) {
    return SBG_FAIL(report, "more than the limit of %d tone sets; split the sequence",
                    SBG_MAX_TONE_SETS);
  }
  SbgToneSet* const sets =
      sbg_grow(sequence->tone_sets, sequence->tone_set_count, sizeof(*sets), report);
  if (!sets) {
    return false;
  }
  sequence->tone_sets = sets;
  sets[sequence->tone_set_count++] = *tone_set;
  unsigned kinds = 0;
  for (size_t slot = 0; slot < SBG_SLOTS; ++slot) {
    kinds |= 1U << tone_set->voices[slot].kind;
    if (tone_set->voices[slot].kind != SBG_EMPTY && slot >= sequence->slot_count) {
      sequence->slot_count = slot + 1;
    }
  }
  sequence->kinds |= kinds;
  return !(kinds & SBG_MIX_EFFECTS) || sbg_kind_in(SBG_MIX, kinds) ||
         SBG_FAIL(report, "'%s' works on the input; add its level to the tone set, as in mix/80",
                  sbg_kind_in(SBG_MIX_SPIN, kinds) ? "mixspin" : "mixpulse");
}

bool sbg_sequence_add_cue(SbgSequence* sequence, SbgCue cue, const SbgReport* report) {
  const size_t count = sequence->cue_count;
  if (count == SBG_MAX_CUES) {
    return SBG_FAIL(report,
                    "more than the limit of %d time lines, with blocks expanded; "
                    "split the sequence",
                    SBG_MAX_CUES);
  }
  if (count == 0) {
    sequence->first_ms = sbg_clock_wrap(cue.time_ms);
  }
  const int64_t last_ms = count ? sequence->cues[count - 1].time_ms : 0;
  const int time_s = (int)(sbg_clock_wrap(cue.time_ms) / SBG_SECOND_MS);
  cue.time_ms = last_ms + sbg_clock_wrap(cue.time_ms - sequence->first_ms - last_ms);
  if (cue.time_ms > SBG_DAY_MS) {
    return SBG_FAIL(report,
                    "at %d:%02d:%02d the sequence has passed 24 hours; put the time lines in "
                    "order, as an earlier time means the next day",
                    time_s / 3600, time_s / 60 % 60, time_s % 60);
  }

  SbgCue* const cues = sbg_grow(sequence->cues, count, sizeof(*cues), report);
  if (!cues) {
    return false;
  }
  sequence->cues = cues;
  cues[sequence->cue_count++] = cue;
  return true;
}

double sbg_sequence_gain(const SbgSequence* sequence, double hz) {
  const SbgGainPoint* const points = sequence->options.gains;
  const size_t count = sequence->options.gain_count;
  if (count == 0) {
    return 1.0;
  }
  size_t above = 0;
  while (above < count && points[above].hz <= hz) {
    ++above;
  }
  if (above == 0 || above == count) {
    return points[above ? count - 1 : 0].gain;
  }
  const SbgGainPoint low = points[above - 1];
  const SbgGainPoint high = points[above];
  return low.gain + (high.gain - low.gain) * (hz - low.hz) / (high.hz - low.hz);
}

int64_t sbg_sequence_start_ms(const SbgSequence* sequence, int64_t default_ms) {
  if (sequence->options.start_ms != SBG_NO_TIME) {
    return sequence->options.start_ms;
  }
  return sequence->options.from_first ? sequence->first_ms : default_ms;
}

bool sbg_sequence_ends_silent(const SbgSequence* sequence) {
  const SbgToneSet* const last =
      &sequence->tone_sets[sequence->cues[sequence->cue_count - 1].tone_set];
  bool is_silent = true;
  for (size_t slot = 0; slot < sequence->slot_count; ++slot) {
    is_silent &= last->voices[slot].kind == SBG_EMPTY;
  }
  return is_silent;
}

double sbg_sequence_span_s(const SbgSequence* sequence, int64_t start_ms) {
  const int64_t last_ms = sequence->cues[sequence->cue_count - 1].time_ms;
  const int64_t ahead_ms = last_ms - sbg_clock_wrap(start_ms - sequence->first_ms);
  const int64_t span_ms = ahead_ms < 0 ? ahead_ms + SBG_DAY_MS : ahead_ms;
  return (double)span_ms / (double)(SBG_SECOND_MS * sequence->options.speed);
}

double sbg_sequence_length_s(const SbgSequence* sequence, int64_t start_ms) {
  const SbgOptions* const options = &sequence->options;
  const double span_s = sbg_sequence_span_s(sequence, start_ms);
  if (options->until_last && span_s > 0.0) {
    return span_s;
  }
  if (options->length_ms > 0) {
    return (double)options->length_ms / SBG_SECOND_MS;
  }
  return options->wav ? 3600.0 : 0.0;
}
