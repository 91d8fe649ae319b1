// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/acoustics.h"

#include "base/counts.h"
#include "impulse/decay.h"
#include "impulse/octave_filter.h"

#include <string.h>

static const int nominal_hz[ACOUSTICS_OCTAVES] = {63, 125, 250, 500, 1000, 2000, 4000, 8000};

/// The filter alone has a product of bandwidth and decay time of about 9.
static const double min_width_by_time = 12.0;

/// The filter has rung out after this many frames, times its bandwidth.
static const double ringing_by_width = 12.0;

typedef struct {
  const Complex* response; ///< From a little before its start
  size_t lead_frames;
  size_t settle_frames; ///< Before `response`, in which the filter takes in what rings ahead
  uint32_t rate;
  double centre;
  Signal band;
  Signal early; ///< Both begin with those frames
  Decay decay;
} OctaveMeter;

static double width_of(const OctaveMeter* meter) {
  return meter->centre / M_SQRT2;
}

/// 0 if it is too short to tell from the filter's.
static double time_s(const OctaveMeter* meter, double from_db, double to_db) {
  const double frames = decay_time(&meter->decay, from_db, to_db);
  return frames * width_of(meter) < min_width_by_time ? 0.0 : frames / meter->rate;
}

/// The response is split before it is filtered, as the standard advises, so that the filter's delay
/// moves no energy across the limit. The late part is what the early part leaves of the band.
static double clarity_db(OctaveMeter* meter, double limit_s) {
  const size_t step = meter->decay.curve.window_frames;
  const size_t limit = meter->lead_frames + (size_t)(limit_s * meter->rate + 0.5);
  const size_t rung_out = limit + (size_t)(ringing_by_width / width_of(meter));
  const size_t frames = at_most(rung_out / step + 1, meter->decay.curve.count - 1) * step;
  if (meter->decay.curve.count == 0 || frames <= limit) {
    return (double)NAN;
  }
  const size_t settle = meter->settle_frames;
  Complex* const early = meter->early.frames + settle;
  memset(early, 0, frames * sizeof(Complex));
  memcpy(early - settle, meter->response - settle, (settle + limit) * sizeof(Complex));
  octave_filter(meter->centre, early - settle, early - settle, settle + frames);
  const double noise = meter->decay.curve.noise;
  double early_energy = -noise * (double)limit;
  double late_energy = decay_energy(&meter->decay, frames) - noise * (double)(frames - limit);
  for (size_t i = 0; i < frames; ++i) {
    const Complex whole = meter->band.frames[settle + i];
    early_energy += power_of(early[i]);
    late_energy += power_of((Complex){whole.r - early[i].r, whole.i - early[i].i});
  }
  // Noise beats with the sound, which leaves this variance in a part's energy, as a share of it.
  const double variance = 2.0 * meter->decay.beat / fmin(early_energy, late_energy);
  return variance >= 0.0 && variance < 3e-4 && late_energy > 100.0 * meter->decay.hidden
             ? 10.0 * log10(early_energy / late_energy)
             : (double)NAN;
}

static bool measure_octave(OctaveFigures* figures, OctaveMeter* meter, size_t frames,
                           Error* error) {
  const size_t settle = meter->settle_frames;
  if (!signal_resize(&meter->band, settle + frames, error) ||
      !signal_resize(&meter->early, settle + frames, error)) {
    return false;
  }
  octave_filter(meter->centre, meter->response - settle, meter->band.frames, settle + frames);
  const Signal band = {.frames = meter->band.frames + settle, .length = frames};
  if (!decay_measure(&meter->decay, &band, width_of(meter), error)) {
    return false;
  }
  figures->t20_s = time_s(meter, -5.0, -25.0);
  figures->t30_s = time_s(meter, -5.0, -35.0);
  figures->edt_s = time_s(meter, -0.1, -10.1);
  figures->c50_db = clarity_db(meter, 0.05);
  figures->c80_db = clarity_db(meter, 0.08);
  return true;
}

static double mean_t20_s(const Acoustics* acoustics, int low_hz, int high_hz) {
  double sum = 0.0;
  int count = 0;
  bool is_known = false;
  for (const OctaveFigures* each = acoustics->octaves;
       each < acoustics->octaves + ACOUSTICS_OCTAVES; ++each) {
    if (each->nominal_hz >= low_hz && each->nominal_hz <= high_hz && !isnan(each->t20_s)) {
      sum += each->t20_s;
      count += each->t20_s > 0.0;
      is_known = true;
    }
  }
  return is_known ? sum / fmax(count, 1.0) : (double)NAN;
}

bool acoustics_measure(Acoustics* acoustics, const Average* average, const Signal* lags,
                       Onset onset, size_t frames, Error* error) {
  const size_t first = onset.frame - onset.lead_in;
  const Band swept = average->stimulus->band;
  const double unknown = (double)NAN;
  OctaveMeter meter = {.response = lags->frames + first,
                       .lead_frames = onset.start - first,
                       .settle_frames = at_most(first, average->rate / 5),
                       .rate = average->rate};
  bool done = true;
  for (int i = 0; done && i < ACOUSTICS_OCTAVES; ++i) {
    OctaveFigures* const figures = &acoustics->octaves[i];
    *figures = (OctaveFigures){nominal_hz[i], unknown, unknown, unknown, unknown, unknown};
    meter.centre = ldexp(62.5, i) / average->rate;
    const Band band = octave_at(meter.centre);
    const FrameRange recorded = average_recorded(average, band);
    if (band.low >= swept.low && band.high <= swept.high && recorded.first <= onset.frame &&
        recorded.end > onset.start + average->rate / 10) {
      done = measure_octave(figures, &meter,
                            at_most(recorded.end - first, frames + frames / 2 + average->rate / 2),
                            error);
    }
  }
  const double middle_s = mean_t20_s(acoustics, 500, 1000);
  acoustics->decay_s = isnan(middle_s) ? mean_t20_s(acoustics, 0, 8000) : middle_s;
  for (int i = 0; i < ACOUSTICS_OCTAVES; ++i) {
    OctaveFigures* const figures = &acoustics->octaves[i];
    figures->t20_s = figures->t20_s > 0.0 ? figures->t20_s : unknown;
    figures->t30_s = figures->t30_s > 0.0 ? figures->t30_s : unknown;
    figures->edt_s = figures->edt_s > 0.0 ? figures->edt_s : unknown;
  }
  signal_free(&meter.band);
  signal_free(&meter.early);
  envelope_free(&meter.decay.curve);
  return done;
}
