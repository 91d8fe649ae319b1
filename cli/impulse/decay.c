// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/decay.h"

#include "base/counts.h"
#include "dsp/base/maths.h"

enum { NOISE_PARTS = 5, ROUNDS = 4 };

/// Decibels against the index of a window.
typedef struct {
  double start_db;
  double slope_db;
} Line;

/// By least squares. The slope is NaN for fewer than two windows.
static Line fit_line(const DecayEnvelope* envelope, size_t first, size_t end, size_t group) {
  double count = 0.0;
  double sum_x = 0.0;
  double sum_y = 0.0;
  double sum_xx = 0.0;
  double sum_xy = 0.0;
  for (size_t i = first; i + group <= end; i += group) {
    const double x = (double)(i - first) + 0.5 * (double)(group - 1);
    const double y = 10.0 * log10(envelope_mean(envelope, i, i + group) + 1e-60);
    count += 1.0;
    sum_x += x;
    sum_y += y;
    sum_xx += x * x;
    sum_xy += x * y;
  }
  const double slope = count > 1.0
                           ? (count * sum_xy - sum_x * sum_y) / (count * sum_xx - sum_x * sum_x)
                           : (double)NAN;
  return (Line){(sum_y - slope * sum_x) / count - slope * (double)first, slope};
}

/// The median of several means, so that a knock in one of them does not count.
static double noise_from(const DecayEnvelope* envelope, size_t first) {
  const size_t part = (envelope->count - first) / NOISE_PARTS + 1;
  double means[NOISE_PARTS];
  for (size_t i = 0; i < NOISE_PARTS; ++i) {
    const size_t start = at_most(first + i * part, envelope->count - 1);
    means[i] = envelope_mean(envelope, start, start + part);
  }
  return quantile(means, NOISE_PARTS, 0.5);
}

/// The first window from `first` on where the mean of two groups is under `power`.
static size_t falls_under(const DecayEnvelope* envelope, size_t first, size_t group, double power) {
  while (first < envelope->count && envelope_mean(envelope, first, first + 2 * group) > power) {
    first += group;
  }
  return at_most(first, envelope->count);
}

static size_t loudest_window(const DecayEnvelope* envelope) {
  size_t loudest = 0;
  for (size_t i = 0; i < envelope->count; ++i) {
    loudest = envelope->powers[i] > envelope->powers[loudest] ? i : loudest;
  }
  return loudest;
}

/// The window by which all but a thousandth of what stands over the noise has come. A silence
/// before it is only the wait for an echo.
static size_t body_end(const DecayEnvelope* envelope, double noise) {
  double left = 0.0;
  for (size_t i = 0; i < envelope->count; ++i) {
    left += fmax(envelope->powers[i] - 30.0 * noise, 0.0);
  }
  const double rest = 1e-3 * left;
  size_t end = 0;
  for (; end + 1 < envelope->count && left > rest; ++end) {
    left -= fmax(envelope->powers[end] - 30.0 * noise, 0.0);
  }
  return end;
}

/// Fits a line to the last 25 dB over the noise, and measures the noise after the line has passed
/// it, in turns. Returns the window where they cross.
static size_t find_crossing(DecayEnvelope* envelope, Line* line) {
  const size_t count = envelope->count;
  const size_t peak = loudest_window(envelope);
  const double floor = 1e-10 * envelope->powers[peak];
  envelope->noise = fmax(noise_from(envelope, count * 4 / 5), floor);
  const size_t body = body_end(envelope, envelope->noise);
  size_t group = body / 20 + 2;
  size_t crossing = falls_under(envelope, body, group, 2.0 * envelope->noise);
  for (int round = 0; round < ROUNDS; ++round) {
    const size_t end = falls_under(envelope, body, group, 4.0 * envelope->noise);
    size_t first = end;
    while (first > peak + group &&
           (end - first < 3 * group ||
            envelope_mean(envelope, first - group, first) < 1000.0 * envelope->noise)) {
      first -= group;
    }
    const Line fitted = fit_line(envelope, first, end, group);
    if (!(fitted.slope_db < 0.0)) {
      break;
    }
    *line = fitted;
    const double ten_db = fmin(-10.0 / line->slope_db, (double)count);
    const double meets = (10.0 * log10(envelope->noise) - line->start_db) / line->slope_db;
    crossing = (size_t)clamp(meets, (double)body, fmin((double)end + ten_db, (double)count));
    group = (size_t)(ten_db / 4.0) + 2;
    envelope->noise = fmax(
        noise_from(envelope, at_most(crossing + (size_t)(2.0 * ten_db), count * 9 / 10)), floor);
  }
  return crossing;
}

bool decay_measure(Decay* decay, const Signal* band, double width, Error* error) {
  DecayEnvelope* const curve = &decay->curve;
  const size_t step = (size_t)fmax(0.05 / width, 8.0);
  if (!envelope_measure(curve, band, (FrameRange){0, band->length}, step, error)) {
    return false;
  }
  Line line = {(double)NAN, (double)NAN};
  const size_t crossing = find_crossing(curve, &line);
  // With no line, the sound has ended at once or has never risen over the noise.
  const double windows = isnan(line.slope_db) ? (double)crossing : -10.0 / M_LN10 / line.slope_db;
  const double last = pow(10.0, 0.1 * (line.start_db + line.slope_db * (double)crossing));
  double left = decay->hidden = fmin(last, 4.0 * curve->noise) * windows * (double)step;
  decay->beat = curve->noise / width;
  // Where the recording ends first, what was taken for noise is partly sound.
  const bool is_cut = (double)crossing + 2.0 * windows > (double)curve->count;
  curve->count = crossing;
  for (size_t i = crossing; i-- > 0;) {
    left += (curve->powers[i] - curve->noise) * (double)step;
    curve->powers[i] = left;
  }
  decay->hidden = fmax(decay->hidden, curve->noise * windows * (double)step) * (is_cut ? 4.0 : 1.0);
  return true;
}

double decay_energy(const Decay* decay, size_t frame) {
  const size_t i = frame / decay->curve.window_frames;
  return i < decay->curve.count && decay->curve.powers[i] > 0.0 ? decay->curve.powers[i]
                                                                : (double)NAN;
}

double decay_time(const Decay* decay, double from_db, double to_db) {
  const DecayEnvelope* const curve = &decay->curve;
  const double whole = decay_energy(decay, 0);
  const double bottom = whole * pow(10.0, 0.1 * to_db);
  // The curve's variance there is 2 beat / bottom. This keeps the slope's deviation under 1 %.
  const double min_beats = 1.2e5 / ((from_db - to_db) * (from_db - to_db));
  if (!(bottom >= 10.0 * decay->hidden && bottom >= min_beats * decay->beat)) {
    return (double)NAN;
  }
  const size_t first = falls_under(curve, 0, 1, whole * pow(10.0, 0.1 * from_db));
  const size_t end = falls_under(curve, first, 1, whole * pow(10.0, 0.1 * to_db));
  const double slope_db = fit_line(curve, first, at_most(end + 1, curve->count), 1).slope_db;
  return slope_db < 0.0 ? -60.0 / slope_db * (double)curve->window_frames : 0.0;
}
