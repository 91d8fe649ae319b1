// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/response_file.h"

#include "dsp/base/maths.h"
#include "media/resampler.h"

enum { BLOCK = 4096 };

static const float highest_integer_peak = 0.99f;

/// Gives the resampler the next block, or silence after the end, and appends what comes out.
static bool resample_block(Resampler* resampler, const Signal* signal, size_t first, Signal* result,
                           Error* error) {
  float in[2][BLOCK];
  float out[2][BLOCK];
  const size_t frames = signal_read(signal, first, in[0], in[1], BLOCK);
  size_t given = 0;
  return resampler_process(resampler, frames > 0 ? (const float* const[]){in[0], in[1]} : NULL,
                           frames, (float* const[]){out[0], out[1]}, BLOCK, &given, error) &&
         signal_append(result, out[0], out[1], given, error);
}

/// More frames each carry less, so that the response keeps its gain.
static bool resample(Signal* result, const Signal* signal, uint32_t from_rate, uint32_t to_rate,
                     Error* error) {
  const double ratio = (double)to_rate / from_rate;
  const size_t length = (size_t)ceil((double)signal->length * ratio);
  Resampler* const resampler = resampler_new(from_rate, to_rate, 2, 1.0 / ratio, error);
  bool done = resampler != NULL;
  for (size_t first = 0; done && result->length < length; first += BLOCK) {
    done = resample_block(resampler, signal, first, result, error);
  }
  resampler_delete(resampler);
  return done && signal_resize(result, length, error);
}

static void mix_to_mono(Signal* signal) {
  for (Complex* x = signal->frames; x < signal->frames + signal->length; ++x) {
    x->r = x->i = 0.5f * (x->r + x->i);
  }
}

static void fit_to_integers(Signal* signal) {
  Complex* const end = signal->frames + signal->length;
  float peak = 0.0f;
  for (const Complex* x = signal->frames; x < end; ++x) {
    peak = fmaxf(peak, fmaxf(fabsf(x->r), fabsf(x->i)));
  }
  if (peak > highest_integer_peak) {
    const double gain = (double)(highest_integer_peak / peak);
    message_print("the response was turned down by %.1f dB to fit; a float file keeps its gain",
                  -gain_to_db(gain));
    for (Complex* x = signal->frames; x < end; ++x) {
      *x = scaled(*x, gain);
    }
  }
}

bool response_file_convert(Signal* result, const Impulse* impulse, AudioShape shape, Error* error) {
  const Signal* const response = &impulse->response;
  const bool done = shape.rate == impulse->rate
                        ? signal_copy(result, response, (FrameRange){0, response->length}, error)
                        : resample(result, response, impulse->rate, shape.rate, error);
  if (done && shape.channels == 1) {
    mix_to_mono(result);
  }
  if (done && shape.depth != DEPTH_FLOAT) {
    fit_to_integers(result);
  }
  return done;
}

bool response_file_write(Writer* writer, const Signal* response, Error* error) {
  bool done = true;
  for (size_t first = 0; done && first < response->length; first += BLOCK) {
    float block[2][BLOCK];
    const size_t frames = signal_read(response, first, block[0], block[1], BLOCK);
    done = writer_write(writer, (const float* const[]){block[0], block[1]}, frames, error);
  }
  return done && writer_seal(writer, error);
}
