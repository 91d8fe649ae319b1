// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/band_onsets.h"

enum { BANDS_IN_OCTAVE = 3 };

/// A band this far under the strongest, in power, holds only what leaks into it.
static const double min_of_strongest = 1e-6;

/// Where the band first comes within 10 dB of its peak. Its own ringing starts ahead of the sound.
static double onset_of(const Signal* lags, double centre, double* level) {
  const int64_t peak = signal_peak(lags, 0, (int64_t)lags->length);
  const double top = power_of(lags->frames[peak]);
  *level = top / (centre * centre);
  int64_t lag = 0;
  while (power_of(lags->frames[lag]) < 0.1 * top) {
    ++lag;
  }
  // Noise alone comes that close while the excerpt still fades in.
  const bool stands_out =
      lag > (int64_t)lags->length / 12 && 100.0 * signal_mean_power(lags, 0, (size_t)lag) < top;
  return stands_out ? (double)lag + 2.7 / centre : (double)NAN;
}

BandOnsets band_onsets_find(Spectrum* spectrum, const Deconvolution* result, int64_t peak,
                            uint32_t rate) {
  const Stimulus* const stimulus = &result->stimulus;
  const SignalExcerpt excerpt = passes_excerpt(stimulus, peak, rate);
  spectrum_take(spectrum, &result->lags, excerpt);
  const Band band = stimulus->band;
  BandOnsets onsets = {0};
  double levels[MAX_ONSET_BANDS] = {0};
  double strongest = 0.0;
  const double lowest = fmax(1.3 * band.low, 60.0 / (double)spectrum->bins.length);
  for (; onsets.count < MAX_ONSET_BANDS; ++onsets.count) {
    const SpectrumBand part = {.centre = band.high * exp2(-(onsets.count + 1.0) / BANDS_IN_OCTAVE),
                               .octaves = 1.0 / BANDS_IN_OCTAVE};
    if (part.centre < lowest) {
      break;
    }
    onsets.centres[onsets.count] = part.centre;
    const double time = (double)peak + stimulus_time(stimulus, part.centre);
    onsets.lags[onsets.count] =
        time > 0.0 && time < (double)result->recorded_frames
            ? (double)excerpt.first +
                  onset_of(spectrum_invert_band(spectrum, part), part.centre, &levels[onsets.count])
            : (double)NAN;
    strongest = fmax(strongest, levels[onsets.count]);
  }
  for (int i = 0; i < onsets.count; ++i) {
    onsets.lags[i] = levels[i] > min_of_strongest * strongest ? onsets.lags[i] : (double)NAN;
  }
  return onsets;
}
