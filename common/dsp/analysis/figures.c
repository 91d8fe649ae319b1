// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Parts a spectrum into a tone, its harmonics and the noise.

#include "dsp/analysis/figures.h"

#include "dsp/base/memory.h"

/// With less of the power than this, a partial and its harmonics are no test tone.
static const double min_tone_share = 0.75;

typedef struct {
  const PowerSpectrum* spectrum;
  const double* a_weights;
  BinRange band;
  double plain;
  double weighted;
} NoiseSum;

/// IEC 61672, as a gain in power.
static double a_weight(double hz) {
  const double f2 = hz * hz;
  const double gain = 12194.217 * 12194.217 * f2 * f2 /
                      ((f2 + 20.599 * 20.599) * (f2 + 12194.217 * 12194.217) *
                       sqrt((f2 + 107.653 * 107.653) * (f2 + 737.862 * 737.862)));
  return 1.58489 * gain * gain; // 0 dB at 1 kHz
}

static BinRange audio_band(const PowerSpectrum* spectrum) {
  return bins_between(spectrum, AUDIO_LOW_HZ, AUDIO_HIGH_HZ);
}

double* a_weights_new(const PowerSpectrum* spectrum) {
  const uint32_t count = audio_band(spectrum).end;
  double* const weights = memory_new((count + 1) * sizeof(double));
  for (uint32_t bin = 0; weights && bin < count; ++bin) {
    weights[bin] = a_weight((bin + 0.5) * spectrum->bin_hz);
  }
  return weights;
}

static BinRange overlap_of(BinRange a, BinRange b) {
  return (BinRange){max_u32(a.first, b.first), min_u32(a.end, b.end)};
}

static void add_noise(NoiseSum* sum, BinRange range) {
  range = overlap_of(range, sum->band);
  if (bins_in(range) > 0) {
    sum->plain += power_in(sum->spectrum, range);
    sum->weighted += ON_PATH(sum->spectrum->path, sum_weighted_bins)(
        sum->spectrum->bins + range.first, sum->a_weights + range.first, bins_in(range));
  }
}

static void add_hidden_noise(NoiseSum* sum, BinRange lobe, double noise) {
  const BinRange inside = overlap_of(lobe, sum->band);
  if (bins_in(inside) > 0) {
    noise *= (double)bins_in(inside) / bins_in(lobe);
    sum->plain += noise;
    sum->weighted += noise * sum->a_weights[(inside.first + inside.end) / 2];
  }
}

static void set_noise(SignalFigures* figures, const NoiseSum* sum) {
  figures->noise = power_to_db(sum->plain);
  figures->noise_a = power_to_db(sum->weighted);
}

/// Walks up the harmonics. One that does not stand out is noise, and one that does is counted
/// without the noise under it.
static bool read_tone(SignalFigures* figures, NoiseSum noise, const Partial* tone, double total) {
  const PowerSpectrum* const spectrum = noise.spectrum;
  const double top_hz = fmin(1.0005 * AUDIO_HIGH_HZ, spectrum->count * spectrum->bin_hz);
  double fundamental = tone->power;
  double distortion = 0.0;
  double largest = 0.0;
  uint32_t listed = 0;
  BinRange below = {0, tone->lobe.first};
  BinRange lobe = tone->lobe;
  for (uint32_t order = 1; order == 1 || order * tone->hz < top_hz; ++order) {
    BinRange next = lobe_at(spectrum, (order + 1) * tone->hz);
    next.first = max_u32(next.first, lobe.end);
    const BinRange above = {lobe.end, next.first};
    const double hidden = noise_under(spectrum, below, lobe, above);
    double power = power_in(spectrum, lobe);
    add_noise(&noise, below);
    if (stands_out(power, hidden)) {
      add_hidden_noise(&noise, lobe, hidden);
      power -= hidden;
      distortion += order > 1 ? power : 0.0;
    } else {
      add_noise(&noise, lobe);
    }
    if (order == 1) {
      fundamental = power;
    } else {
      largest = fmax(largest, power);
      if (listed < LISTED_HARMONICS) {
        figures->harmonics[listed++] = power_to_db(power / fundamental);
      }
    }
    below = above;
    lobe = next;
  }
  if (fundamental + distortion < min_tone_share * total) {
    return false;
  }
  add_noise(&noise, (BinRange){below.first, spectrum->count});
  set_noise(figures, &noise);
  figures->frequency = tone->hz;
  figures->harmonic_count = listed;
  figures->thd = power_to_db(fmax(distortion, largest) / fundamental);
  figures->thd_n = power_to_db((distortion + noise.plain) / fundamental);
  return true;
}

/// A bin on an edge is shared out.
static double power_between(const PowerSpectrum* spectrum, double low_hz, double high_hz) {
  const double low = low_hz / spectrum->bin_hz;
  const double high = fmin(high_hz / spectrum->bin_hz, spectrum->count - 1e-6);
  if (low >= high) {
    return 0.0;
  }
  const uint32_t first = (uint32_t)low;
  const uint32_t last = (uint32_t)high;
  if (first == last) {
    return (high - low) * spectrum->bins[first];
  }
  return (first + 1 - low) * spectrum->bins[first] +
         power_in(spectrum, (BinRange){first + 1, last}) + (high - last) * spectrum->bins[last];
}

void figures_clear(SignalFigures* figures) {
  const double none = (double)NAN;
  figures->rms = figures->peak = figures->frequency = figures->upper_frequency = none;
  figures->thd = figures->thd_n = figures->noise = figures->noise_a = figures->imd = none;
  figures->dc = 0.0;
  figures->pair = PAIR_NONE;
  figures->harmonic_count = 0;
  for (int band = 0; band < THIRD_OCTAVES; ++band) {
    figures->bands[band] = none;
  }
}

void figures_read(SignalFigures* figures, const PowerSpectrum* spectrum, const double* a_weights,
                  bool is_steady) {
  const double total = power_in(spectrum, all_bins(spectrum));
  figures_clear(figures);
  figures->dc = spectrum->dc;
  figures->rms = power_to_db(total + spectrum->dc * spectrum->dc);
  for (int band = 0; band < THIRD_OCTAVES; ++band) {
    figures->bands[band] = power_to_db(
        power_between(spectrum, third_octave_hz(band - 0.5), third_octave_hz(band + 0.5)));
  }

  NoiseSum noise = {spectrum, a_weights, audio_band(spectrum), 0.0, 0.0};
  if (is_steady && total > 0.0) {
    const Partial tone = strongest_partial(spectrum, all_bins(spectrum));
    const bool has_harmonics_apart = tone.hz >= 2 * LOBE_BINS * spectrum->bin_hz;
    if (figures_read_pair(figures, spectrum, &tone, total) ||
        (has_harmonics_apart && read_tone(figures, noise, &tone, total))) {
      return;
    }
  }
  add_noise(&noise, all_bins(spectrum));
  set_noise(figures, &noise);
}
