// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/average.h"

#include "dsp/base/maths.h"
#include "impulse/drift.h"
#include "impulse/envelope.h"

/// Over ten octaves, the harmonics up to the 16th lie within this part of a sweep ahead of a pass.
static const double harmonics_of_span = 0.4;

static bool add_others(Average* average, const Signal* lags, const Passes* passes,
                       SignalExcerpt excerpt, Error* error) {
  Signal* const sum = &average->spectrum.bins;
  Spectrum other = {0};
  const bool done = spectrum_init(&other, excerpt.frames, error);
  for (size_t i = 1; done && i < passes->count; ++i) {
    excerpt.first = passes->list[i].peak - average->peak;
    spectrum_take(&other, lags, excerpt);
    spectrum_filter(&other, alignment_undo, &passes->list[i].alignment);
    const float weight = 1.0f / (float)(i + 1);
    for (size_t bin = 0; bin < sum->length; ++bin) {
      sum->frames[bin].r += weight * (other.bins.frames[bin].r - sum->frames[bin].r);
      sum->frames[bin].i += weight * (other.bins.frames[bin].i - sum->frames[bin].i);
    }
  }
  spectrum_free(&other);
  return done;
}

/// The bass may ring on for several times as long as the whole stays clear of the noise.
static bool shorten(double* frames, const Signal* lags, int64_t peak, uint32_t rate, Error* error) {
  const size_t first = (size_t)(peak + (int64_t)lags->length);
  const FrameRange range = {first, first + (size_t)fmax(*frames, 0.0)};
  const size_t window_frames = rate / ENVELOPE_WINDOWS_IN_SECOND;
  double noise = 0.0;
  DecayEnvelope envelope = {0};
  if (!noise_floor(&noise, lags, range, window_frames, error) ||
      !envelope_measure(&envelope, lags, range, window_frames, error)) {
    return false;
  }
  const double clear = fmax(10.0 * noise, 1e-6 * envelope_max(&envelope, 0, envelope.count));
  size_t end = envelope.count;
  while (end > 0 && envelope.powers[end - 1] < clear) {
    --end;
  }
  if (end > 0) {
    *frames = fmin(*frames, 3.0 * (double)(end * window_frames + rate));
  }
  envelope_free(&envelope);
  return true;
}

bool average_passes(Average* average, const Deconvolution* result, const Passes* passes,
                    double drift, size_t max_frames, Error* error) {
  const Stimulus* const stimulus = average->stimulus;
  const double rate = average->rate;
  const double span = stimulus_span(stimulus);
  const double recorded = (double)result->recorded_frames;
  const int64_t first_peak = passes->list[0].peak;
  double after = fmin(fmin((double)max_frames, recorded - (double)first_peak),
                      passes->clear_frames - harmonics_of_span * span);
  if (!shorten(&after, &result->lags, first_peak, average->rate, error)) {
    return false;
  }
  // If the recording ends with the sweep, the noise in the treble shows only before the response.
  const bool ends_early = recorded - (double)first_peak - stimulus->end < 2.0 * rate;
  average->peak = (int64_t)clamp(0.5 * span, rate, (ends_early ? 4.0 : 2.0) * rate);
  average->frames = (size_t)average->peak + (size_t)fmax(after, 0.05 * rate);
  average->origin = first_peak - average->peak;
  average->recorded_frames =
      recorded - pass_lag(&passes->list[passes->count - 1]) + (double)average->peak;

  const SignalExcerpt excerpt = {average->origin, average->frames, average->rate / 100};
  if (!spectrum_of(&average->spectrum, excerpt.frames, &result->lags, excerpt, error) ||
      (passes->count > 1 && !add_others(average, &result->lags, passes, excerpt, error))) {
    return false;
  }
  if (fabs(drift) > 0.0) {
    spectrum_filter(&average->spectrum, drift_undo, &(Drift){stimulus, drift});
  }
  return true;
}

FrameRange average_recorded(const Average* average, Band band) {
  const double low = stimulus_time(average->stimulus, band.low);
  const double high = stimulus_time(average->stimulus, band.high);
  const double frames = (double)average->frames;
  const double first = clamp(-(double)average->origin - fmin(low, high), 0.0, frames);
  const double end = clamp(average->recorded_frames - fmax(low, high), first, frames);
  return (FrameRange){(size_t)first, (size_t)end};
}
