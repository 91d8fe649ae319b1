// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The stages of a frame.
//
// N real samples are N/2 complex points: the first half real and the second imaginary, twisted by
// half a bin. Point m of their FFT is then bin 2m, or else the mirror image of bin N - 1 - 2m.

#include "dsp/analysis/spectrometer.h"

#include "dsp/base/memory.h"

#include <math.h>

enum { STEP_ITEMS = 64 * NOTCH_RUN };

uint32_t spectrometer_length(double rate, uint64_t max_frames) {
  size_t points = long_fft_length(frames_in(0.5 * SPECTROMETER_SECONDS, rate));
  if (2 * points > max_frames) {
    for (points = (size_t)max_frames / 2; long_fft_length(points) != points; --points) {
    }
  }
  return (uint32_t)(2 * points);
}

/// The exponential of a semicircle: as narrow as Kaiser's window, and quicker to work out.
static void make_window(Spectrometer* self) {
  const double beta = 20.0;
  const uint32_t length = self->length;
  double squares = 0.0;
  for (uint32_t i = 0; i < length / 2; ++i) {
    const double t = (2.0 * i + 1.0) / length - 1.0;
    const double weight = exp(beta * (sqrt(1.0 - t * t) - 1.0));
    self->window[i] = self->window[length - 1 - i] = (float)weight;
    self->window_sum += 2.0 * (double)self->window[i];
    squares += 2.0 * weight * weight;
    self->twists[i] = (Complex){(float)cos(M_PI * i / length), (float)-sin(M_PI * i / length)};
  }
  self->power_scale = 2.0 / (length * squares);
  self->spectrum.noise_bins = length * squares / (self->window_sum * self->window_sum);
}

bool spectrometer_init(Spectrometer* self, uint32_t length, double rate, CpuPath path) {
  const uint32_t points = length / 2;
  const size_t padded_bytes = round_up(length, NOTCH_RUN) * sizeof(float);
  *self = (Spectrometer){
      .length = length,
      .window = memory_new(padded_bytes),
      .twists = memory_new(points * sizeof(Complex)),
      .history = memory_new(2 * sizeof(float) * length),
      .frame = memory_new(padded_bytes),
      .points = memory_new(points * sizeof(Complex)),
  };
  const PowerSpectrum shape = {.count = points, .bin_hz = rate / length, .path = path};
  if (!self->window || !self->twists || !self->history || !self->frame || !self->points ||
      !power_spectrum_init(&self->spectrum, &shape) || !long_fft_init(&self->fft, points, path)) {
    return false;
  }
  make_window(self);
  return true;
}

void spectrometer_free(Spectrometer* self) {
  long_fft_free(&self->fft);
  power_spectrum_free(&self->spectrum);
  memory_free(self->window);
  memory_free(self->twists);
  memory_free(self->history);
  memory_free(self->frame);
  memory_free(self->points);
}

void spectrometer_write(Spectrometer* self, const float* samples, uint32_t count) {
  while (count > 0) {
    const uint32_t some = min_u32(count, 2 * self->length - self->written_to);
    memcpy(self->history + self->written_to, samples, some * sizeof(float));
    self->written_to = (self->written_to + some) % (2 * self->length);
    samples += some;
    count -= some;
  }
}

void spectrometer_begin(Spectrometer* self) {
  self->frame_start = self->written_to + self->length;
  self->stage = SPECTROMETER_COPYING;
  self->done = self->notch_count = self->notches_done = 0;
  self->spectrum.dc = 0.0;
  self->peak = 0.0f;
}

static void copy_frame(Spectrometer* self, uint32_t first, uint32_t end) {
  const uint32_t from = (self->frame_start + first) % (2 * self->length);
  const uint32_t some = min_u32(end - first, 2 * self->length - from);
  memcpy(self->frame + first, self->history + from, some * sizeof(float));
  memcpy(self->frame + first + some, self->history, (end - first - some) * sizeof(float));
}

static void add_notch(Spectrometer* self, Partial partial) {
  Notch* const notch = &self->notches[self->notch_count++];
  notch->partial = partial;
  notch->radians = 2.0 * M_PI * partial.hz / (self->spectrum.bin_hz * self->length);
  notch->in_phase = notch->quadrature = 0.0;
  for (int i = 0; i < NOTCH_RUN; ++i) {
    notch->cosines[i] = cos(notch->radians * i);
    notch->sines[i] = sin(notch->radians * i);
  }
}

/// Only where the tones are nearly all of the signal can the FFT's own noise matter.
static void choose_notches(Spectrometer* self) {
  const PowerSpectrum* const spectrum = &self->spectrum;
  const double total = power_in(spectrum, all_bins(spectrum));
  const Partial first = self->strongest = strongest_partial(spectrum, all_bins(spectrum));
  if (first.power > 0.99 * total) {
    add_notch(self, first);
  } else if (first.power > 0.4 * total) {
    const Partial second = strongest_partial_beside(spectrum, &first);
    if (first.power + second.power > 0.99 * total) {
      add_notch(self, first);
      add_notch(self, second);
    }
  }
}

static uint32_t items_of(const Spectrometer* self, SpectrometerStage stage) {
  switch (stage) {
  case SPECTROMETER_IDLE:
  case SPECTROMETER_SEARCHING:
    return 1;
  case SPECTROMETER_WINDOWING:
  case SPECTROMETER_SQUARING:
    return self->length / 2;
  case SPECTROMETER_TRANSFORMING:
    return (uint32_t)long_fft_steps(&self->fft);
  default:
    return self->length;
  }
}

static uint32_t items_in_a_step(SpectrometerStage stage) {
  return stage == SPECTROMETER_TRANSFORMING ? 1 : STEP_ITEMS;
}

static void work(Spectrometer* self, uint32_t first, uint32_t end) {
  const CpuPath path = self->spectrum.path;
  const double dc = self->notches_done == 0 ? self->spectrum.dc : 0.0; // It goes with a notch
  switch (self->stage) {
  case SPECTROMETER_IDLE:
    break;
  case SPECTROMETER_COPYING:
    copy_frame(self, first, end);
    ON_PATH(path, weigh_frame)(self, first, end);
    break;
  case SPECTROMETER_WINDOWING:
    ON_PATH(path, window_frame)(self, (float)dc, first, end);
    break;
  case SPECTROMETER_TRANSFORMING:
    long_fft_forward_step(&self->fft, self->points, first);
    break;
  case SPECTROMETER_SQUARING:
    ON_PATH(path, square_points)(self, first, end);
    break;
  case SPECTROMETER_SEARCHING:
    choose_notches(self);
    break;
  case SPECTROMETER_FITTING:
    ON_PATH(path, fit_notch)(self, &self->notches[self->notches_done], first, end);
    break;
  case SPECTROMETER_SUBTRACTING:
    ON_PATH(path, subtract_notch)(self, &self->notches[self->notches_done], dc, first, end);
    break;
  }
}

static SpectrometerStage next_stage(Spectrometer* self) {
  switch (self->stage) {
  case SPECTROMETER_IDLE:
    return SPECTROMETER_IDLE;
  case SPECTROMETER_SQUARING:
    return self->notches_done > 0 ? SPECTROMETER_IDLE : SPECTROMETER_SEARCHING;
  case SPECTROMETER_SEARCHING:
    return self->notch_count > 0 ? SPECTROMETER_FITTING : SPECTROMETER_IDLE;
  case SPECTROMETER_SUBTRACTING:
    return ++self->notches_done < self->notch_count ? SPECTROMETER_FITTING : SPECTROMETER_WINDOWING;
  default:
    return self->stage + 1;
  }
}

bool spectrometer_step(Spectrometer* self) {
  const uint32_t items = items_of(self, self->stage);
  const uint32_t end = min_u32(self->done + items_in_a_step(self->stage), items);
  work(self, self->done, end);
  self->done = end % items;
  if (end == items) {
    self->stage = next_stage(self);
  }
  return self->stage != SPECTROMETER_IDLE;
}

uint32_t spectrometer_max_steps(const Spectrometer* self) {
  uint32_t steps = 0;
  for (SpectrometerStage stage = SPECTROMETER_COPYING; stage <= SPECTROMETER_SUBTRACTING; ++stage) {
    steps += 2 * (items_of(self, stage) / items_in_a_step(stage) + 1); // None comes thrice
  }
  return steps;
}
