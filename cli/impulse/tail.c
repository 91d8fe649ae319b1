// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Splits a response into octaves, ends each, and adds them up again.

#include "impulse/tail.h"

#include "base/counts.h"
#include "impulse/envelope.h"

/// The centres are those of the usual octaves, from 31 Hz to 16 kHz.
enum { MAX_OCTAVES = 10 };
static const double lowest_centre_hz = 31.25;

typedef struct {
  SpectrumBand band;
  DecayEnvelope envelope;
  double peak;
  double clear; ///< The power from which a sound is well clear of the noise
  Signal sound; ///< As much of it as can matter
} Octave;

/// Only those within the band. The outer ones reach to the ends of the spectrum.
static size_t choose_octaves(Octave* octaves, const Average* average) {
  const Band band = average->stimulus->band;
  size_t count = 0;
  for (int i = 0; i < MAX_OCTAVES; ++i) {
    const double centre = ldexp(lowest_centre_hz, i) / average->rate;
    if (centre >= band.low && centre <= band.high) {
      octaves[count++].band = (SpectrumBand){.centre = centre, .octaves = 1.0};
    }
  }
  if (count == 0) {
    octaves[count++].band = (SpectrumBand){.centre = band.high, .octaves = 1.0};
  }
  octaves[0].band.is_open_below = octaves[count - 1].band.is_open_above = true;
  return count;
}

/// From the last clear window before `horizon`, follows the decay down to the noise. Far down, a
/// decay that has stopped falling is some other sound.
static size_t audible_windows(const Octave* octave, size_t horizon) {
  const DecayEnvelope* const envelope = &octave->envelope;
  const double lost = fmax(2.0 * envelope->noise, 1e-9 * octave->peak);
  size_t end = horizon;
  while (end > 1 && envelope->powers[end - 1] < octave->clear) {
    --end;
  }
  for (; end < envelope->count && envelope_max(envelope, end, end + 2) > lost; ++end) {
    const size_t span = at_most(end / 4 + 2, end);
    const double past = envelope_mean(envelope, end - span, end);
    if (past < 1e-3 * octave->peak && envelope_mean(envelope, end, end + span) > past) {
      break;
    }
  }
  return end;
}

/// An echo comes in many octaves at once, while a knock during a sweep comes in one after another.
/// Returns the window after the last such echo.
static size_t find_horizon(const Octave* octaves, size_t count) {
  size_t end = octaves[0].envelope.count;
  for (; end > 1; --end) {
    size_t clear = 0;
    size_t heard = 0;
    for (const Octave* octave = octaves; octave < octaves + count; ++octave) {
      clear += octave->envelope.powers[end - 1] >= octave->clear;
      heard += octave->peak >= octave->clear;
    }
    if (2 * clear > heard) {
      break;
    }
  }
  return end;
}

static size_t faded_frames(size_t audible, size_t max_frames) {
  return at_most(audible + audible / 4, max_frames);
}

static bool measure_octave(Octave* octave, Average* average, FrameRange range, Error* error) {
  const Signal* const lags = spectrum_invert_band(&average->spectrum, octave->band);
  const FrameRange recorded = average_recorded(average, octave_at(octave->band.centre));
  const size_t window_frames = average->rate / ENVELOPE_WINDOWS_IN_SECOND;
  DecayEnvelope* const envelope = &octave->envelope;
  if (!envelope_measure(envelope, lags, range, window_frames, error) ||
      !noise_floor(&envelope->noise, lags, recorded, window_frames, error)) {
    return false;
  }
  octave->peak = envelope_max(envelope, 0, envelope->count);
  octave->clear = fmax(30.0 * envelope->noise, 1e-5 * octave->peak);

  // Where it is short, keeping it saves a second transform.
  const size_t frames = faded_frames(
      audible_windows(octave, envelope->count) * envelope->window_frames, range.end - range.first);
  return frames > lags->length / 4 ||
         signal_copy(&octave->sound, lags, (FrameRange){range.first, range.first + frames}, error);
}

static bool add_octave(Signal* response, const Octave* octave, Average* average, FrameRange range,
                       size_t horizon, Error* error) {
  const size_t audible = audible_windows(octave, horizon) * octave->envelope.window_frames;
  const size_t length = faded_frames(audible, range.end - range.first);
  const size_t fade_frames = length > audible + length / 20 ? length - audible : length / 20;
  if (length > response->length && !signal_resize(response, length, error)) {
    return false;
  }
  const Complex* const sound =
      length <= octave->sound.length
          ? octave->sound.frames
          : spectrum_invert_band(&average->spectrum, octave->band)->frames + range.first;
  for (size_t i = 0; i < length; ++i) {
    const Complex x = scaled(sound[i], fade_gain(length - i, fade_frames));
    response->frames[i].r += x.r;
    response->frames[i].i += x.i;
  }
  return true;
}

bool tail_extract(Signal* response, Average* average, Onset onset, size_t max_frames,
                  Error* error) {
  const size_t first = at_most(onset.frame - onset.lead_in, average->frames - 1);
  const FrameRange range = {first, at_most(first + max_frames, average->frames)};
  Octave octaves[MAX_OCTAVES] = {0};
  const size_t count = choose_octaves(octaves, average);
  bool done = true;
  for (size_t i = 0; done && i < count; ++i) {
    done = measure_octave(&octaves[i], average, range, error);
  }
  const size_t horizon = done ? find_horizon(octaves, count) : 0;
  for (size_t i = 0; i < count; ++i) {
    done = done && add_octave(response, &octaves[i], average, range, horizon, error);
    envelope_free(&octaves[i].envelope);
    signal_free(&octaves[i].sound);
  }
  for (size_t i = 0; i < at_most(onset.lead_in / 4, response->length); ++i) {
    response->frames[i] = scaled(response->frames[i], fade_gain(i, onset.lead_in / 4));
  }
  return done;
}

bool tail_set_length(Signal* response, size_t frames, Error* error) {
  const size_t fade_frames = frames < response->length ? frames / 20 : 0;
  for (size_t i = 1; i <= fade_frames; ++i) {
    response->frames[frames - i] = scaled(response->frames[frames - i], fade_gain(i, fade_frames));
  }
  return signal_resize(response, frames, error);
}
