// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "signals.h"

#include "dice.h"
#include "pool.h"

#include <fftw3.h>

Sound signal_constant(size_t frames, float value) {
  const Sound sound = sound_silence(frames);
  for (size_t i = 0; i < frames; ++i) {
    sound.left[i] = sound.right[i] = value;
  }
  return sound;
}

Sound signal_sine(size_t frames, double amplitude, double cycles_per_frame, double phase) {
  const Sound sound = sound_silence(frames);
  for (size_t i = 0; i < frames; ++i) {
    sound.left[i] = sound.right[i] =
        (float)(amplitude * sin(2.0 * M_PI * (phase + cycles_per_frame * (double)i)));
  }
  return sound;
}

Sound signal_noise(size_t frames, double rms, uint64_t seed) {
  const Sound sound = sound_silence(frames);
  Dice dice = {seed};
  for (size_t i = 0; i < frames; ++i) {
    sound.left[i] = (float)(rms * dice_gaussian(&dice));
    sound.right[i] = (float)(rms * dice_gaussian(&dice));
  }
  return sound;
}

/// A struck string, or with `bend` a drum whose pitch falls, with noise for the stroke.
typedef struct {
  double hz;
  double bend;
  int partials;
  double tone;
  double noise;
  double decay_seconds;
} Stroke;

static void strike(Sound sound, double rate, Stroke stroke, Dice* dice) {
  const double pan = dice_between(dice, 0.3, 0.7);
  const double fall = exp(-1.0 / (stroke.decay_seconds * rate));
  double envelope = dice_between(dice, 0.6, 1.0);
  double angle = 0.0;
  double hiss = 0.0;
  for (size_t i = 0; i < sound.frames && envelope > 0.003; ++i) {
    const double twice_cosine = 2.0 * cos(angle);
    double partial = sin(angle);
    double below = 0.0;
    double tone = 0.0;
    for (int k = 1; k <= stroke.partials; ++k) {
      const double above = twice_cosine * partial - below;
      tone += partial / k;
      below = partial;
      partial = above;
    }
    hiss = 0.4 * hiss + dice_between(dice, -1.0, 1.0);
    const double sample = envelope * (stroke.tone * tone + stroke.noise * hiss);
    sound.left[i] += (float)(sample * pan);
    sound.right[i] += (float)(sample * (1.0 - pan));
    angle += 2.0 * M_PI * stroke.hz * (1.0 + stroke.bend * envelope * envelope) / rate;
    envelope *= fall;
  }
}

static double note_above(double hz, Dice* dice) {
  static const double pentatonic[] = {0, 3, 5, 7, 10, 12, 15, 17};
  return hz * exp2(pentatonic[dice_below(dice, 8)] / 12.0);
}

Sound signal_music(double seconds, double rate, uint64_t seed) {
  static const Stroke kick = {48.0, 2.0, 1, 1.0, 0.02, 0.06};
  static const Stroke snare = {185.0, 0.2, 2, 0.3, 0.45, 0.04};
  static const Stroke hat = {0.0, 0.0, 0, 0.0, 0.15, 0.015};
  const Sound song = sound_silence((size_t)(seconds * rate));
  Dice dice = {seed};
  const size_t quaver = (size_t)(rate * 30.0 / dice_between(&dice, 100.0, 170.0));
  const double key_hz = dice_log_between(&dice, 36.0, 55.0);
  for (size_t step = 0; step * quaver < song.frames; ++step) {
    const Sound rest = sound_from(song, step * quaver);
    strike(rest, rate, hat, &dice);
    strike(rest, rate, (Stroke){note_above(16.0 * key_hz, &dice), 0.0, 7, 0.15, 0.0, 0.08}, &dice);
    if (step % 2 == 0) {
      strike(rest, rate, step % 4 == 0 ? kick : snare, &dice);
      strike(rest, rate, (Stroke){note_above(key_hz, &dice), 0.0, 5, 0.35, 0.0, 0.15}, &dice);
    }
    for (int voice = 0; voice < 3 && step % 4 == 1; ++voice) {
      strike(rest, rate, (Stroke){note_above(4.0 * key_hz, &dice), 0.0, 12, 0.1, 0.0, 0.2}, &dice);
    }
  }
  signal_band_limit(song, rate);
  return sound_scale(song, 1.0 / sound_peak(song));
}

static void band_limit(float* samples, size_t frames, double rate) {
  POOL_SCOPE;
  // With room for the ringing, which would otherwise wrap around.
  const size_t length = (size_t)exp2(ceil(log2((double)frames + 0.05 * rate)));
  double* const signal = pool_array(length, sizeof(double));
  fftw_complex* const bins = pool_array(length / 2 + 1, sizeof(fftw_complex));
  fftw_plan forward = fftw_plan_dft_r2c_1d((int)length, signal, bins, FFTW_ESTIMATE);
  fftw_plan back = fftw_plan_dft_c2r_1d((int)length, bins, signal, FFTW_ESTIMATE);
  for (size_t i = 0; i < frames; ++i) {
    signal[i] = (double)samples[i] / (double)length;
  }
  fftw_execute(forward);
  for (size_t k = (size_t)(19600.0 / rate * (double)length); k <= length / 2; ++k) {
    const double slope = ((double)k * rate / (double)length - 19600.0) / 400.0;
    const double gain = 0.5 + 0.5 * cos(M_PI * fmin(fmax(slope, 0.0), 1.0));
    bins[k][0] *= gain;
    bins[k][1] *= gain;
  }
  fftw_execute(back);
  for (size_t i = 0; i < frames; ++i) {
    samples[i] = (float)signal[i];
  }
  fftw_destroy_plan(forward);
  fftw_destroy_plan(back);
}

Sound signal_band_limit(Sound sound, double rate) {
  band_limit(sound.left, sound.frames, rate);
  band_limit(sound.right, sound.frames, rate);
  return sound;
}

Sound signal_fade(Sound sound, size_t silent_frames) {
  const double fade_frames = 480.0;
  const double end = (double)(sound.frames - silent_frames);
  for (size_t i = 0; i < sound.frames; ++i) {
    const double gain = fmin(1.0, fmin((double)i, fmax(0.0, end - (double)i)) / fade_frames);
    sound.left[i] *= (float)gain;
    sound.right[i] *= (float)gain;
  }
  return sound;
}
