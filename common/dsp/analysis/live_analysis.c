// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Paces the work, and starts the average afresh whenever the signal changes.

#include "dsp/analysis/live_analysis.h"

#include "dsp/base/memory.h"

enum { BINS_IN_A_STEP = 8192, MAX_RESTS = 2 };

bool live_analysis_init(LiveAnalysis* self, double rate, CpuPath path) {
  Spectrometer* const meter = &self->spectrometer;
  if (!spectrometer_init(meter, spectrometer_length(rate, UINT32_MAX), rate, path) ||
      !power_spectrum_init(&self->average, &meter->spectrum)) {
    return false;
  }
  const uint32_t steps = spectrometer_max_steps(meter) + self->average.count / BINS_IN_A_STEP + 3;
  self->step_frames = meter->length / SPECTROMETER_OVERLAP / steps;
  self->rate = rate;
  self->a_weights = a_weights_new(&self->average);
  return self->a_weights != NULL;
}

void live_analysis_free(LiveAnalysis* self) {
  spectrometer_free(&self->spectrometer);
  power_spectrum_free(&self->average);
  memory_free(self->a_weights);
}

void live_analysis_start(LiveAnalysis* self, AnalysisSource source) {
  figures_clear(&self->figures);
  self->correlation = (double)NAN;
  self->source = source;
  self->moments = (Moments){0};
  self->last = (FrameOutline){0};
  self->stage = LIVE_WAITING;
  self->frames_missing = self->spectrometer.length;
  self->has_spectrum = false;
  ++self->revision;
  self->frames_since = self->rests = self->steady_frames = 0;
  self->averaged_frames = 0.0;
}

static bool is_near(double a, double b, double ratio) {
  return a <= ratio * b && b <= ratio * a;
}

static bool is_tonal(const FrameOutline* frame) {
  return frame->strongest.power > 0.5 * frame->rest;
}

static bool has_tone_kept_level(const LiveAnalysis* self) {
  return is_near(self->spectrometer.strongest.power, self->last.strongest.power, 1.1);
}

/// An average would take many seconds to forget a click that was 100 dB over the distortion.
static void compare_with_last_frame(LiveAnalysis* self) {
  const PowerSpectrum* const spectrum = &self->spectrometer.spectrum;
  const Partial tone = self->spectrometer.strongest;
  const FrameOutline last = self->last;
  const double rest = power_in(spectrum, (BinRange){0, tone.lobe.first}) +
                      power_in(spectrum, (BinRange){tone.lobe.end, spectrum->count});
  // The stronger of two equal tones may be either.
  const bool has_held =
      has_tone_kept_level(self) &&
      (is_near(tone.hz, last.strongest.hz, 1.001) ||
       is_near(power_in(spectrum, last.strongest.lobe), last.strongest.power, 1.02));
  self->last = (FrameOutline){tone, rest};
  const bool has_tone = is_tonal(&last) || is_tonal(&self->last);
  const uint32_t length = self->spectrometer.length;
  const bool was_steady = self->steady_frames == length;
  self->steady_frames = has_held ? min_u32(self->steady_frames + self->hop, length) : 0;
  if (!is_near(rest, last.rest, has_tone ? 1.6 : 4.0) || (has_tone && has_held != was_steady)) {
    self->averaged_frames = 0.0;
  }
  self->averaged_frames =
      fmin(self->averaged_frames + 1.0, fmax(1.0, self->average_seconds * self->rate / self->hop));
}

static void read_figures(LiveAnalysis* self) {
  const double peak = (double)self->spectrometer.peak;
  figures_read(&self->figures, &self->average, self->a_weights,
               self->steady_frames >= self->spectrometer.length / 2);
  self->figures.peak = power_to_db(peak * peak);
  self->has_spectrum = true;
  ++self->revision;
}

/// Returns false once the frame is done. Only a picture or a steady tone needs the notches.
static bool measure_step(LiveAnalysis* self) {
  return spectrometer_step(&self->spectrometer) &&
         (self->spectrometer.stage != SPECTROMETER_FITTING || self->is_brisk ||
          has_tone_kept_level(self));
}

static void step(LiveAnalysis* self) {
  if (self->stage == LIVE_MEASURING && !measure_step(self)) {
    compare_with_last_frame(self);
    self->bins_done = 0;
    self->stage = LIVE_AVERAGING;
  } else if (self->stage == LIVE_AVERAGING) {
    const BinRange range = {self->bins_done,
                            min_u32(self->bins_done + BINS_IN_A_STEP, self->average.count)};
    power_spectrum_blend(&self->average, &self->spectrometer.spectrum, range,
                         1.0 / self->averaged_frames);
    self->bins_done = range.end;
    self->stage = range.end < self->average.count ? LIVE_AVERAGING : LIVE_READING;
  } else if (self->stage == LIVE_READING) {
    read_figures(self);
    self->stage = LIVE_WAITING;
  }
}

static uint32_t frames_to_wait(const LiveAnalysis* self) {
  const uint32_t length = self->spectrometer.length;
  const uint32_t hop = self->is_brisk ? length / SPECTROMETER_OVERLAP : (1 + self->rests) * length;
  return max_u32(self->frames_missing, hop - min_u32(hop, self->frames_since));
}

/// With no picture to move, a signal that has settled is looked at less often while its level
/// stays.
static bool may_rest(const LiveAnalysis* self, double power) {
  const bool has_tone = !isnan(self->figures.frequency);
  return !self->is_brisk && self->rests < MAX_RESTS && (has_tone || !is_tonal(&self->last)) &&
         self->has_spectrum && is_near(power, self->last_power, has_tone ? 1.01 : 1.12);
}

static void take_frame(LiveAnalysis* self) {
  const Moments moments = self->moments;
  const double power = (moments.squares[0] + moments.squares[1]) / fmax(moments.count, 1.0);
  self->correlation = moments_correlation(&moments);
  self->moments = (Moments){0};
  if (may_rest(self, power)) {
    ++self->rests;
    return;
  }
  spectrometer_begin(&self->spectrometer);
  self->last_power = power;
  self->hop = self->frames_since;
  self->frames_since = self->rests = 0;
  self->frames_to_step = self->step_frames;
  self->stage = LIVE_MEASURING;
}

static const float* source_of(const LiveAnalysis* self, float* const heard[2], uint32_t frames) {
  if (self->source == SOURCE_MID || self->source == SOURCE_SIDE) {
    const float sign = self->source == SOURCE_MID ? 1.0f : -1.0f;
    for (uint32_t i = 0; i < frames; ++i) {
      heard[0][i] = 0.5f * (heard[0][i] + sign * heard[1][i]);
    }
  }
  return heard[self->source == SOURCE_RIGHT];
}

void live_analysis_process(LiveAnalysis* self, const Audio* audio, uint32_t frames) {
  ALIGNED float left[CHUNK];
  ALIGNED float right[CHUNK];
  float* const heard[] = {left, right};
  ON_PATH(self->average.path, pass_and_listen)(audio, heard, frames);
  if (self->is_paused) {
    return;
  }
  ON_PATH(self->average.path, moments_add)(&self->moments, left, right, frames);
  const float* samples = source_of(self, heard, frames);
  while (frames > 0) {
    const bool is_waiting = self->stage == LIVE_WAITING;
    const uint32_t due = is_waiting ? frames_to_wait(self) : self->frames_to_step;
    const uint32_t some = min_u32(frames, due);
    spectrometer_write(&self->spectrometer, samples, some);
    samples += some;
    frames -= some;
    self->frames_since += some;
    self->frames_missing -= min_u32(some, self->frames_missing);
    self->frames_to_step = some < due ? due - some : self->step_frames;
    if (some == due) {
      (is_waiting ? take_frame : step)(self);
    }
  }
}
