// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "programs.h"

#include "sbagenx.h"
#include "text/number.h"
#include "text/text.h"
#include "tone_set.h"

#include <math.h>

enum { FADE_IN_S = 5, FADE_OUT_S = 10, MAX_MINUTES = 23 * 60 };

static const double first_beat_hz = 10.0;
static const double carrier_fall_hz = 5.0;

/// Writes a program: slot 0 moves from point to point, and the other voices stay.
typedef struct {
  SbgSequence* sequence;
  const SbgReport* report;
  SbgToneSet tone_set;
  double last_s;
} Pen;

typedef struct {
  unsigned drop_minutes;
  unsigned hold_minutes;
  unsigned wake_minutes;
  double final_carrier_hz;
  double final_beat_hz;
  unsigned step_s;
  bool smooth;
  bool holds;
  bool wakes;
} Drop;

static bool add_sliding_cue(SbgSequence* sequence, double time_s, const SbgToneSet* tone_set,
                            const SbgReport* report) {
  const SbgCue cue = {.time_ms = llround(time_s * SBG_SECOND_MS),
                      .tone_set = sequence->tone_set_count,
                      .slides = true};
  return sbg_sequence_add_tone_set(sequence, tone_set, report) &&
         sbg_sequence_add_cue(sequence, cue, report);
}

bool sbg_program_steady(SbgSequence* sequence, const SbgToneSet* tone_set,
                        const SbgReport* report) {
  return add_sliding_cue(sequence, 0.0, tone_set, report);
}

static bool draw_silence(const Pen* pen, double time_s) {
  return add_sliding_cue(pen->sequence, time_s, &(SbgToneSet){0}, pen->report);
}

static bool draw_to(Pen* pen, double time_s, double carrier_hz, double beat_hz) {
  pen->tone_set.voices[0].carrier = carrier_hz;
  pen->tone_set.voices[0].beat_hz = beat_hz;
  pen->last_s = time_s;
  return add_sliding_cue(pen->sequence, time_s, &pen->tone_set, pen->report);
}

static bool draw_slide(Pen* pen, const char* times, const char* spec) {
  double minutes = 30.0;
  if (times && !(number_parse(times + 1, &minutes) && minutes > 0.0 && minutes <= MAX_MINUTES)) {
    return sbg_refuse(pen->report, times, "a slide's time; write minutes up to 1380, as in t30");
  }
  SbgVoice* const voice = &pen->tone_set.voices[0];
  if (!sbg_voice_parse(spec, pen->sequence->options.shape, voice, pen->report)) {
    return false;
  }
  if (voice->kind != SBG_BINAURAL && voice->kind != SBG_MONAURAL && voice->kind != SBG_ISOCHRONIC) {
    return sbg_refuse(pen->report, spec, "a tone to slide; write one such as 200+10/20");
  }
  return draw_to(pen, 0.0, voice->carrier, voice->beat_hz) &&
         draw_to(pen, 60.0 * minutes, voice->beat_hz / 2.0, voice->beat_hz);
}

static bool parse_drop_times(Drop* drop, const char* rest) {
  return number_scan_digits(&rest, 4, &drop->drop_minutes) && text_skip(&rest, ",") &&
         number_scan_digits(&rest, 4, &drop->hold_minutes) && text_skip(&rest, ",") &&
         number_scan_digits(&rest, 4, &drop->wake_minutes) && !*rest &&
         drop->drop_minutes + drop->hold_minutes + drop->wake_minutes <= MAX_MINUTES;
}

static bool parse_drop_spec(Drop* drop, SbgVoice* voice, const char* rest) {
  static const double beats_hz[] = {4.4, 3.7, 3.1, 2.5, 2.0, 1.5, 1.2, 0.9, 0.7, 0.5, 0.4, 0.3};
  double depth = 0.0;
  if (!number_scan(&rest, &depth) || fabs(depth) > 100.0 || text_lower(*rest) < 'a' ||
      text_lower(*rest) > 'l') {
    return false;
  }
  drop->final_carrier_hz = 200.0 - 2.0 * depth;
  drop->final_beat_hz = beats_hz[text_lower(*rest++) - 'a'];

  double percent = 1.0;
  voice->kind = SBG_BINAURAL;
  while (*rest) {
    const char flag = text_lower(*rest++);
    if (flag == 's' || flag == 'k') {
      drop->smooth |= flag == 's';
      drop->step_s = 60;
    } else if (flag == '+') {
      drop->holds = true;
    } else if (flag == '^') {
      drop->wakes = true;
    } else if (flag == '@') {
      voice->kind = SBG_ISOCHRONIC;
    } else if (flag != '/' || !number_scan(&rest, &percent)) {
      return false;
    }
  }
  voice->level = percent / 100.0;
  return fabs(percent) <= SBG_MAX_FIGURE;
}

static unsigned whole_steps(const Drop* drop, unsigned minutes) {
  return (minutes * 60 + drop->step_s - 1) / drop->step_s;
}

/// How far the drop is at beat number `step`, from 0 to 1.
static double drop_progress(const Drop* drop, unsigned step) {
  return fmin(1.0, step / (whole_steps(drop, drop->drop_minutes) - 1.0));
}

static double drop_beat_hz(const Drop* drop, unsigned step) {
  return first_beat_hz * pow(drop->final_beat_hz / first_beat_hz, drop_progress(drop, step));
}

static bool draw_fall(Pen* pen, const Drop* drop) {
  const unsigned drop_steps = whole_steps(drop, drop->drop_minutes);
  const unsigned steps = drop_steps + (drop->holds ? whole_steps(drop, drop->hold_minutes) : 0);
  const double step_s = drop->step_s;
  const double join_s = drop->step_s == 60 ? 5.0 : 10.0;

  for (unsigned step = 0; step < steps; ++step) {
    const bool spread = drop->smooth && step < drop_steps;
    const double due_s = step_s * (spread ? drop_steps * drop_progress(drop, step) : step + 1.0);
    const double carrier_hz =
        drop->final_carrier_hz + carrier_fall_hz * (1.0 - due_s / (steps * step_s));
    const double beat_hz = drop_beat_hz(drop, step);
    const bool drawn = drop->smooth ? draw_to(pen, due_s, carrier_hz, beat_hz)
                                    : draw_to(pen, due_s - step_s, carrier_hz, beat_hz) &&
                                          draw_to(pen, due_s - join_s, carrier_hz, beat_hz);
    if (!drawn) {
      return false;
    }
  }
  return true;
}

static bool draw_drop(Pen* pen, const char* times, const char* spec) {
  Drop drop = {.drop_minutes = 30, .hold_minutes = 30, .wake_minutes = 3, .step_s = 180};
  if (times && !parse_drop_times(&drop, times + 1)) {
    return SBG_FAIL(pen->report,
                    SBG_WORD " is not a drop's times; write whole minutes to drop, hold and wake, "
                             "up to %d in all, as in t30,30,3",
                    times, MAX_MINUTES);
  }
  pen->tone_set.voices[0].shape = pen->sequence->options.shape;
  if (!parse_drop_spec(&drop, &pen->tone_set.voices[0], spec)) {
    return sbg_refuse(pen->report, spec,
                      "a drop; write a depth up to 100, a letter from a to l, then any of "
                      "s k + ^ /LEVEL, as in 00ds+/20");
  }
  if (whole_steps(&drop, drop.drop_minutes) < 2) {
    return SBG_FAIL(pen->report, SBG_WORD " leaves no room to drop; give it more than %u min",
                    times, drop.step_s / 60);
  }
  return draw_fall(pen, &drop) &&
         (!drop.wakes || draw_to(pen, pen->last_s + 60.0 * drop.wake_minutes,
                                 drop.final_carrier_hz + carrier_fall_hz, first_beat_hz));
}

bool sbg_program_parse(SbgSequence* sequence, char* words, const SbgReport* report) {
  const char* const name = text_next_word(&words);
  const char* spec = text_next_word(&words);
  const char* times = NULL;
  if (spec && text_lower(*spec) == 't' && !sbg_voice_is_meant(spec)) {
    times = spec;
    spec = text_next_word(&words);
  }
  if (name && (text_is(name, "sigmoid") || text_is(name, "curve"))) {
    return SBG_FAIL(report, SBG_WORD " is a program " SBAGENX_ONLY "; use drop or slide", name);
  }
  if (name && !text_is(name, "drop") && !text_is(name, "slide")) {
    return sbg_refuse(report, name, "a program; use drop or slide");
  }
  if (!name || !spec) {
    return SBG_FAIL(report, "'-p' lacks words; write '-p drop 00ds+' or '-p slide 200+10/20'");
  }

  sequence->options.from_first = true;
  sequence->options.until_last = true;
  Pen pen = {.sequence = sequence, .report = report};
  return sbg_tone_set_parse(&pen.tone_set, 1, words, sequence, report) &&
         draw_silence(&pen, -FADE_IN_S) &&
         (text_is(name, "drop") ? draw_drop : draw_slide)(&pen, times, spec) &&
         draw_silence(&pen, pen.last_s + FADE_OUT_S);
}
