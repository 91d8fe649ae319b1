// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The passes over a frame. Those that go by runs or vectors may go on into its padding.

#include "dsp/analysis/spectrometer.h"
#include "dsp/base/frames.h"
#include "dsp/simd/doubles.h"

void KERNEL(weigh_frame)(Spectrometer* self, uint32_t first, uint32_t end) {
  Doubles sums[2] = {0};
  Floats peak = splat(self->peak);
  FOR_EACH_VECTOR(end - first, {
    const Floats x = load_some(self->frame + first + i, n);
    const Floats weights = load(self->window + first + i);
    peak = larger(peak, magnitude(x));
    sums[0] += widened(x, 0) * widened(weights, 0);
    sums[1] += widened(x, 1) * widened(weights, 1);
  });
  self->peak = largest_lane(peak);
  self->spectrum.dc += sum_of_lanes(sums[0] + sums[1]) / self->window_sum;
}

void KERNEL(window_frame)(const Spectrometer* self, float dc, uint32_t first, uint32_t end) {
  const size_t half = self->length / 2;
  const float* const frame = self->frame;
  const float* const window = self->window;
  const Complex* const twists = self->twists;
  Complex* restrict const points = self->points;
  for (size_t i = first; i < end; ++i) {
    const float early = (frame[i] - dc) * window[i];
    const float late = (frame[half + i] - dc) * window[half + i];
    points[i].r = early * twists[i].r + late * twists[i].i;
    points[i].i = early * twists[i].i - late * twists[i].r;
  }
}

static bool is_notched(const Notch* notches, uint32_t count, uint32_t bin) {
  for (uint32_t i = 0; i < count; ++i) {
    if (bin >= notches[i].partial.lobe.first && bin < notches[i].partial.lobe.end) {
      return true;
    }
  }
  return false;
}

/// Goes down each column of the FFT's matrix in turn.
ALWAYS_INLINE void square_beside(const Spectrometer* self, uint32_t notches, uint32_t first,
                                 uint32_t end) {
  const uint32_t rows = (uint32_t)self->fft.rows;
  const uint32_t last = self->length - 1;
  const double scale = self->power_scale;
  double* restrict const bins = self->spectrum.bins;
  for (uint32_t m = first; m < end;) {
    size_t index = long_fft_index(&self->fft, m);
    for (const uint32_t bottom = min_u32(m - m % rows + rows, end); m < bottom; ++m) {
      const Complex x = self->points[index];
      const uint32_t bin = min_u32(2 * m, last - 2 * m);
      if (!is_notched(self->notches, notches, bin)) {
        bins[bin] = scale * ((double)x.r * (double)x.r + (double)x.i * (double)x.i);
      }
      index += self->fft.columns;
    }
  }
}

void KERNEL(square_points)(const Spectrometer* self, uint32_t first, uint32_t end) {
  if (self->notches_done == 0) { // The usual pass gets a build of its own, without the test.
    square_beside(self, 0, first, end);
  } else {
    square_beside(self, self->notches_done, first, end);
  }
}

typedef struct {
  double cos;
  double sin;
} Angle;

static Angle angle_at(const Notch* notch, uint32_t sample) {
  return (Angle){cos(notch->radians * sample), sin(notch->radians * sample)};
}

static Angle angle_sum(Angle a, Angle b) {
  return (Angle){a.cos * b.cos - a.sin * b.sin, a.sin * b.cos + a.cos * b.sin};
}

void KERNEL(fit_notch)(const Spectrometer* self, Notch* notch, uint32_t first, uint32_t end) {
  const double scale = 2.0 / self->window_sum;
  const Angle turn = angle_at(notch, NOTCH_RUN);
  Angle angle = angle_at(notch, first);
  for (size_t run = first; run < end; run += NOTCH_RUN, angle = angle_sum(angle, turn)) {
    Doubles cosine = {0};
    Doubles sine = {0};
    for (size_t i = 0; i < NOTCH_RUN; i += LANES) {
      const Floats x = load(self->frame + run + i) * load(self->window + run + i);
      for (size_t half = 0; half < 2; ++half) {
        cosine += widened(x, half) * load_doubles(notch->cosines + i + half * DOUBLE_LANES);
        sine += widened(x, half) * load_doubles(notch->sines + i + half * DOUBLE_LANES);
      }
    }
    const Angle sum = angle_sum(angle, (Angle){sum_of_lanes(cosine), sum_of_lanes(sine)});
    notch->in_phase += scale * sum.cos;
    notch->quadrature += scale * sum.sin;
  }
}

void KERNEL(subtract_notch)(const Spectrometer* self, const Notch* notch, double dc, uint32_t first,
                            uint32_t end) {
  const Angle turn = angle_at(notch, NOTCH_RUN);
  Angle tone = angle_sum(angle_at(notch, first), (Angle){notch->in_phase, -notch->quadrature});
  for (size_t run = first; run < end; run += NOTCH_RUN, tone = angle_sum(tone, turn)) {
    float* const frame = self->frame + run;
    for (size_t i = 0; i < NOTCH_RUN; ++i) {
      const double fitted = dc + tone.cos * notch->cosines[i] - tone.sin * notch->sines[i];
      frame[i] = (float)((double)frame[i] - fitted);
    }
  }
}
