// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Splits a response into octaves, ends each, and adds them up again.

#include "impulse/tail.h"

#include "base/counts.h"
#include "impulse/envelope.h"

#include <math.h>
#include <string.h>

/// The centres are those of the usual octaves, from 31 Hz to 16 kHz.
enum { OCTAVES = 10 };
static const double lowest_centre_hz = 31.25;

static double centre_hz(int octave) {
  return lowest_centre_hz * (double)(1U << (unsigned)octave);
}

/// Neighbours add up to 1. The outer octaves reach to the ends of the spectrum.
static double octave_gain(int octave, double hz) {
  const double centre = centre_hz(octave);
  if ((octave == 0 && hz <= centre) || (octave == OCTAVES - 1 && hz >= centre)) {
    return 1.0;
  }
  const bool is_within = hz > 0.5 * centre && hz < 2.0 * centre;
  return is_within ? 0.5 + 0.5 * (double)cosf((float)M_PI * log2f((float)(hz / centre))) : 0.0;
}

/// Only the bins that the octave reaches are visited, each together with its mirror.
static void isolate_octave(Deconvolution* result, int octave, uint32_t rate) {
  const LongFft* const fft = &result->fft;
  const size_t length = result->spectrum.length;
  const Complex* const spectrum = result->spectrum.frames;
  Complex* const band = memset(result->lags.frames, 0, length * sizeof(Complex));
  const double hz_per_bin = (double)rate / (double)length;
  const double top_hz = octave < OCTAVES - 1 ? 2.0 * centre_hz(octave) : rate;
  const size_t last = at_most((size_t)(top_hz / hz_per_bin), length / 2);
  for (size_t row = 0; row < fft->rows; ++row) {
    size_t place = row * fft->columns;
    size_t mirror = long_fft_place(fft, (length - row) % length);
    for (size_t bin = row; bin <= last; bin += fft->rows, ++place) {
      const double gain = octave_gain(octave, (double)bin * hz_per_bin);
      band[place] = scaled(spectrum[place], gain);
      band[mirror] = scaled(spectrum[mirror], gain);
      mirror = (bin == 0 ? fft->columns : mirror) - 1;
    }
  }
  long_fft_inverse(fft, band);
}

/// If the sweep looped, the next pass shows as a leap in power, with its harmonics ahead of it.
static size_t windows_of_this_pass(const Envelope* envelope, size_t played_frames) {
  const size_t next = played_frames / envelope->window_frames;
  const double before =
      fmax(envelope->noise, envelope_most(envelope, next * 19 / 20 - 2, next - 1));
  const bool loops = next > 8 && envelope_most(envelope, next - 1, next + 4) > 30.0 * before;
  return loops ? next * 3 / 5 : envelope->count;
}

/// Finds the last echo that is well clear of the noise, and follows its decay down to the noise.
static size_t audible_frames(const Envelope* envelope, size_t played_frames, size_t most_frames) {
  const size_t windows = at_most(windows_of_this_pass(envelope, played_frames),
                                 most_frames / envelope->window_frames + 1);
  const double peak = envelope_most(envelope, 0, windows);
  const double clear = fmax(30.0 * envelope->noise, 1e-5 * peak);
  const double lost = fmax(2.0 * envelope->noise, 1e-9 * peak);
  size_t end = windows;
  while (end > 1 && envelope->powers[end - 1] < clear) {
    --end;
  }
  while (end < windows && envelope_most(envelope, end, end + 2) > lost) {
    ++end;
  }
  return end * envelope->window_frames;
}

/// Half a cosine, from 0 at an edge to 1 at `frames` from it.
static double fade_gain(size_t from_edge, size_t frames) {
  return from_edge < frames ? 0.5 - 0.5 * cos(M_PI * (double)from_edge / (double)frames) : 1.0;
}

static bool add_octave(Signal* response, const Signal* lags, int64_t first, size_t audible,
                       size_t most_frames, Error* error) {
  const size_t length = at_most(audible + audible / 4, most_frames);
  const size_t fade_frames = length > audible + length / 20 ? length - audible : length / 20;
  if (length > response->length && !signal_resize(response, length, error)) {
    return false;
  }
  for (size_t i = 0; i < length; ++i) {
    const Complex x =
        scaled(signal_at(lags, first + (int64_t)i), fade_gain(length - i, fade_frames));
    response->frames[i].r += x.r;
    response->frames[i].i += x.i;
  }
  return true;
}

bool tail_extract(Signal* response, Deconvolution* result, Onset onset, size_t most_frames,
                  uint32_t rate, Error* error) {
  const int64_t first = onset.lag - (int64_t)onset.lead_in;
  const int64_t recorded_after = (int64_t)result->recorded_frames - first;
  most_frames = at_most(most_frames, recorded_after > 0 ? (size_t)recorded_after : 1);
  most_frames = at_most(most_frames, result->recorded_frames);
  Envelope envelope = {0};
  bool done = true;
  for (int octave = 0; done && octave < OCTAVES; ++octave) {
    isolate_octave(result, octave, rate);
    done = envelope_measure(&envelope, result, &result->lags, first, rate, error) &&
           add_octave(response, &result->lags, first,
                      audible_frames(&envelope, result->played_frames, most_frames), most_frames,
                      error);
  }
  for (size_t i = 0; i < at_most(onset.lead_in / 2, response->length); ++i) {
    response->frames[i] = scaled(response->frames[i], fade_gain(i, onset.lead_in / 2));
  }
  envelope_free(&envelope);
  return done;
}
