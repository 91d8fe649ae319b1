// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A resampler rings ahead of each sample. For a response that starts at once, as a loudspeaker's
// does, that ringing falls before frame 0. To drop it would cost up to 3 dB, and to keep it would
// be latency. So the first taps are corrected to stand in for it, by least squares in the pass
// band.

#include "convolver/resample.h"

#include "dsp/base/frames.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>
#include <string.h>

/// In frames of the lower rate.
enum { RINGING_FRAMES = 128, CORRECTED_FRAMES = 32 };
enum { MOST_CORRECTED = 256 };

/// What a correction's energy costs, against its error. It bounds the gain above the pass band.
static const double stiffness = 1e-4;

typedef struct {
  double edge; ///< Of the pass band, in radians a frame
  uint32_t taps;
  double factor[MOST_CORRECTED][MOST_CORRECTED]; ///< Cholesky's, of the normal equations
} Fit;

/// The product, within the pass band, of two unit impulses that lie so far apart.
static double overlap(const Fit* fit, double frames) {
  return frames == 0.0 ? 1.0 : sin(fit->edge * frames) / (fit->edge * frames);
}

static void fit_factorise(Fit* fit) {
  for (uint32_t row = 0; row < fit->taps; ++row) {
    for (uint32_t column = 0; column <= row; ++column) {
      double sum = overlap(fit, row - column);
      for (uint32_t k = 0; k < column; ++k) {
        sum -= fit->factor[row][k] * fit->factor[column][k];
      }
      fit->factor[row][column] =
          row == column ? sqrt(sum + stiffness) : sum / fit->factor[column][column];
    }
  }
}

/// `start` is one channel's frame 0, with `early` frames before it.
static void fit_correct(const Fit* fit, float* start, size_t early, size_t stride) {
  double taps[MOST_CORRECTED] = {0};
  for (size_t row = 0; row < fit->taps; ++row) {
    for (size_t ahead = 1; ahead <= early; ++ahead) {
      taps[row] += (double)*(start - ahead * stride) * overlap(fit, (double)(row + ahead));
    }
    for (size_t k = 0; k < row; ++k) {
      taps[row] -= fit->factor[row][k] * taps[k];
    }
    taps[row] /= fit->factor[row][row];
  }
  for (size_t row = fit->taps; row-- > 0;) {
    for (size_t k = row + 1; k < fit->taps; ++k) {
      taps[row] -= fit->factor[k][row] * taps[k];
    }
    taps[row] /= fit->factor[row][row];
    start[row * stride] += (float)taps[row];
  }
}

static bool drop_early_frames(Samples* response, size_t early, uint32_t lower_rate) {
  Fit* const fit = malloc(sizeof(Fit));
  if (!fit) {
    return false;
  }
  const double stretch = (double)response->rate / lower_rate;
  fit->edge = 2.0 * M_PI * fmin(0.4 * lower_rate, 20000.0) / response->rate;
  fit->taps = fewer(frames_in(CORRECTED_FRAMES, stretch), MOST_CORRECTED);
  fit_factorise(fit);
  float* const start = response->samples + early * response->channels;
  for (uint32_t channel = 0; channel < response->channels; ++channel) {
    fit_correct(fit, start + channel, (size_t)(RINGING_FRAMES * stretch), response->channels);
  }
  free(fit);
  response->frames -= early;
  memmove(response->samples, start, response->frames * response->channels * sizeof(float));
  return true;
}

static uint32_t common_divisor(uint32_t a, uint32_t b) {
  while (b > 0) {
    const uint32_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

static bool pad(Samples* response, size_t before, size_t after) {
  const size_t frame_bytes = response->channels * sizeof(float);
  float* const padded = calloc(before + response->frames + after, frame_bytes);
  if (padded) {
    memcpy(padded + before * response->channels, response->samples, response->frames * frame_bytes);
    free(response->samples);
    response->samples = padded;
    response->frames += before + after;
  }
  return padded != NULL;
}

static bool convert(Samples* response, uint32_t rate) {
  const size_t frames = (size_t)((uint64_t)response->frames * rate / response->rate);
  float* const samples = calloc(frames, response->channels * sizeof(float));
  soxr_io_spec_t io = soxr_io_spec(SOXR_FLOAT32_I, SOXR_FLOAT32_I);
  io.scale = (double)response->rate / rate; // The taps must keep their sum.
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);
  const bool done =
      samples && !soxr_oneshot(response->rate, rate, response->channels, response->samples,
                               response->frames, NULL, samples, frames, NULL, &io, &quality, NULL);
  free(response->samples);
  *response = (Samples){samples, frames, response->channels, rate};
  return done;
}

bool resample_response(Samples* response, uint32_t rate) {
  const uint32_t from_rate = response->rate;
  const uint32_t lower_rate = fewer(from_rate, rate);
  const uint32_t ringing = RINGING_FRAMES * from_rate / lower_rate + 1;
  // The silence in front is whole frames at both rates, so that frame 0 stays on a frame.
  const uint32_t before = round_up(ringing, from_rate / common_divisor(from_rate, rate));
  return pad(response, before, ringing) && convert(response, rate) &&
         drop_early_frames(response, (size_t)((uint64_t)before * rate / from_rate), lower_rate);
}
