// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The frames of a steady part all lie within it. Those of any other sound run in from silence and
// out again, so that its first and last moments count as much as the rest.

#include "analyze/channel_analysis.h"

#include "dsp/base/memory.h"

bool channel_analysis_plan(ChannelAnalysis* self, double rate, CpuPath path) {
  self->span = self->steadiness.sound;
  self->is_steady = steadiness_find(&self->steadiness, &self->span);
  const uint64_t frames = frames_of_span(self->span);
  const uint32_t length = spectrometer_length(rate, self->is_steady ? frames : UINT64_MAX);
  self->hop = self->frames_to_next = length / SPECTROMETER_OVERLAP;
  if (self->is_steady) {
    self->frames_to_next = length + (uint32_t)((frames - length) % self->hop / 2); // Centred
  }
  if (!spectrometer_init(&self->spectrometer, length, rate, path) ||
      !power_spectrum_init(&self->average, &self->spectrometer.spectrum)) {
    return false;
  }
  self->a_weights = a_weights_new(&self->average);
  return self->a_weights != NULL;
}

static void add_spectrum(ChannelAnalysis* self) {
  Spectrometer* const meter = &self->spectrometer;
  spectrometer_begin(meter);
  while (spectrometer_step(meter)) {
  }
  power_spectrum_blend(&self->average, &meter->spectrum, all_bins(&self->average),
                       1.0 / (double)++self->spectra);
}

static void write_samples(ChannelAnalysis* self, const float* samples, uint32_t count) {
  while (count > 0) {
    const uint32_t some = min_u32(count, self->frames_to_next);
    spectrometer_write(&self->spectrometer, samples, some);
    samples += some;
    count -= some;
    self->frames_to_next -= some;
    if (self->frames_to_next == 0) {
      add_spectrum(self);
      self->frames_to_next = self->hop;
    }
  }
}

static double mean_of_sound(const Steadiness* whole, double sum) {
  return whole->sound.end > 0 ? sum / (double)frames_of_span(whole->sound) : 0.0;
}

/// The silence around a sound lies at its DC, or the steps to and from it would fill the bands.
static void write_silence(ChannelAnalysis* self, bool makes_spectra) {
  float silence[CHUNK];
  for (size_t i = 0; i < CHUNK; ++i) {
    silence[i] = (float)mean_of_sound(&self->steadiness, self->steadiness.sum);
  }
  for (uint32_t done = 0; done < self->spectrometer.length; done += CHUNK) {
    if (makes_spectra) {
      write_samples(self, silence, CHUNK);
    } else {
      spectrometer_write(&self->spectrometer, silence, CHUNK);
    }
  }
}

void channel_analysis_add(ChannelAnalysis* self, const float* samples, uint32_t count,
                          uint64_t position) {
  const uint64_t first = position > self->span.first ? position : self->span.first;
  const uint64_t end = position + count < self->span.end ? position + count : self->span.end;
  if (first >= end) {
    return;
  }
  if (first == self->span.first && !self->is_steady) {
    write_silence(self, false);
  }
  for (uint64_t i = first - position; i < end - position; ++i) {
    self->peak = fabsf(samples[i]) > self->peak ? fabsf(samples[i]) : self->peak;
  }
  write_samples(self, samples + (first - position), (uint32_t)(end - first));
}

static void run_out(ChannelAnalysis* self) {
  write_silence(self, true);
  const double gain = (double)(self->spectra * self->hop) / (double)frames_of_span(self->span);
  for (uint32_t bin = 0; bin < self->average.count; ++bin) {
    self->average.bins[bin] *= gain;
  }
}

SignalFigures channel_analysis_finish(ChannelAnalysis* self) {
  const Steadiness* const whole = &self->steadiness;
  if (!self->is_steady && whole->sound.end > 0) {
    run_out(self);
  }
  SignalFigures figures;
  figures_read(&figures, &self->average, self->a_weights, self->is_steady);

  // A tone's levels come through the window, as its cycles need not be whole. Noise has no such
  // error, and gains from each sample.
  const bool is_most =
      (double)frames_of_span(self->span) > 0.7 * (double)frames_of_span(whole->sound);
  if (!self->is_steady || (isnan(figures.frequency) && is_most)) {
    self->span = whole->sound;
    self->peak = whole->peak;
    figures.rms = power_to_db(mean_of_sound(whole, whole->squares));
    figures.dc = mean_of_sound(whole, whole->sum);
  }
  figures.peak = power_to_db((double)self->peak * (double)self->peak);
  return figures;
}

void channel_analysis_free(ChannelAnalysis* self) {
  spectrometer_free(&self->spectrometer);
  power_spectrum_free(&self->average);
  memory_free(self->a_weights);
}
