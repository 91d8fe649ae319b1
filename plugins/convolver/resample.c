// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A resampler rings ahead of each sample. For a response that starts at once, as a loudspeaker's
// does, that ringing falls before frame 0. To drop it would cost up to 3 dB, and to keep it would
// be latency. So the first taps are corrected to stand in for it, by least squares in the pass
// band.

#include "convolver/resample.h"

#include "base/counts.h"
#include "dsp/base/frames.h"
#include "dsp/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/// In frames of the lower rate.
enum { RINGING_FRAMES = 128, CORRECTED_FRAMES = 32 };
enum { MOST_CORRECTED = 256, BLOCK_FRAMES = 1024 };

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

static bool drop_early_frames(Taps* response) {
  const size_t early = response->early_frames;
  const uint32_t lower_rate = min_u32(response->from_rate, response->rate);
  Fit* const fit = malloc(sizeof(Fit));
  if (!fit) {
    return false;
  }
  const double stretch = (double)response->rate / lower_rate;
  fit->edge = 2.0 * M_PI * fmin(0.4 * lower_rate, 20000.0) / response->rate;
  fit->taps = min_u32(frames_in(CORRECTED_FRAMES, stretch), MOST_CORRECTED);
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

/// The first block is the early frames, and more than those that are corrected.
static bool flush(Taps* taps, Error* error) {
  if (taps->early_frames > 0 && !drop_early_frames(taps)) {
    return error_no_memory(error);
  }
  response_writer_add(taps->writer, taps->samples, taps->frames);
  taps->frames = taps->early_frames = 0;
  return true;
}

static bool append(Taps* taps, const float* const* channels, size_t frames, Error* error) {
  for (size_t i = 0; i < frames && taps->frames_due > 0; ++i) {
    for (size_t channel = 0; channel < taps->channels; ++channel) {
      taps->samples[taps->frames * taps->channels + channel] = channels[channel][i];
    }
    ++taps->frames;
    --taps->frames_due;
    const bool is_full = taps->frames == taps->early_frames + BLOCK_FRAMES || taps->frames_due == 0;
    if (is_full && !flush(taps, error)) {
      return false;
    }
  }
  return true;
}

// Channels of NULL are the silence after the end.
bool taps_add(Taps* taps, const float* const* channels, size_t frames, Error* error) {
  if (!taps->resampler) {
    return append(taps, channels, frames, error);
  }
  float block[MOST_CHANNELS][BLOCK_FRAMES];
  float* const output[] = {block[0], block[1], block[2], block[3]};
  for (size_t given = BLOCK_FRAMES; given == BLOCK_FRAMES && taps->frames_due > 0; frames = 0) {
    if (!resampler_process(taps->resampler, channels, frames, output, BLOCK_FRAMES, &given,
                           error) ||
        !append(taps, (const float* const*)output, given, error)) {
      return false;
    }
  }
  return true;
}

bool taps_open(Taps* taps, uint32_t channels, size_t frames, uint32_t from_rate, uint32_t rate,
               CpuPath path, Error* error) {
  *taps = (Taps){.frames_due = frames, .channels = channels, .from_rate = from_rate, .rate = rate};
  uint32_t before = 0;
  if (from_rate != rate) {
    const uint32_t ringing = RINGING_FRAMES * from_rate / min_u32(from_rate, rate) + 1;
    // The silence in front is whole frames at both rates, so that frame 0 stays on a frame.
    before = round_up(ringing, from_rate / common_divisor(from_rate, rate));
    taps->early_frames = (size_t)((uint64_t)before * rate / from_rate);
    taps->frames_due = (size_t)(((uint64_t)before + frames + ringing) * rate / from_rate);
    // The taps must keep their sum.
    taps->resampler = resampler_new(from_rate, rate, channels, (double)from_rate / rate, error);
    if (!taps->resampler) {
      return false;
    }
  }
  taps->samples = calloc(taps->early_frames + BLOCK_FRAMES, channels * sizeof(float));
  taps->writer =
      response_writer_new(channels, (uint32_t)(taps->frames_due - taps->early_frames), path);
  bool is_good = (taps->samples && taps->writer) || error_no_memory(error);
  static const float zeros[BLOCK_FRAMES];
  const float* const silence[] = {zeros, zeros, zeros, zeros};
  for (size_t done = 0; is_good && done < before; done += BLOCK_FRAMES) {
    is_good = taps_add(taps, silence, at_most(before - done, BLOCK_FRAMES), error);
  }
  return is_good;
}

Response* taps_finish(Taps* taps, Error* error) {
  if (!(taps->resampler ? taps_add(taps, NULL, 0, error) : flush(taps, error))) {
    return NULL;
  }
  Response* const response = response_writer_finish(taps->writer);
  taps->writer = NULL;
  return response;
}

void taps_close(Taps* taps) {
  if (taps->writer) {
    memory_free(response_writer_finish(taps->writer));
  }
  resampler_delete(taps->resampler);
  free(taps->samples);
}
