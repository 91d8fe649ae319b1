// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Makes, stores and compares responses.

#include "responses.h"

#include "scratch.h"

#include <complex.h>
#include <fftw3.h>
#include <sndfile.h>
#include <stdio.h>

static Taps taps_new(size_t frames, size_t channels) {
  return (Taps){pool_array(frames * channels + 1, sizeof(float)), frames, channels};
}

Taps taps_of_noise(size_t frames, size_t channels, double fall_db, uint64_t seed) {
  const Taps taps = taps_new(frames, channels);
  Dice dice = {seed};
  const double factor = amplitude_of(-fall_db / (double)(frames * channels));
  double gain = 0.5;
  for (size_t i = 0; i < frames * channels; ++i) {
    taps.samples[i] = (float)dice_between(&dice, -gain, gain);
    gain *= factor;
  }
  return taps;
}

Taps taps_of_sound(Sound sound) {
  const Taps taps = taps_new(sound.frames, 2);
  for (size_t i = 0; i < sound.frames; ++i) {
    taps.samples[2 * i] = sound.left[i];
    taps.samples[2 * i + 1] = sound.right[i];
  }
  return taps;
}

void taps_write(Taps taps, const char* path, int rate, int format) {
  SF_INFO info = {.samplerate = rate,
                  .channels = (int)taps.channels,
                  .format = format ? format : SF_FORMAT_WAV | SF_FORMAT_FLOAT};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  assert_int_equal(sf_writef_float(file, taps.samples, (sf_count_t)taps.frames), taps.frames);
  sf_close(file);
}

Taps taps_read(const char* path, int* rate) {
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  assert_non_null(file);
  Taps taps = taps_new((size_t)info.frames, (size_t)info.channels);
  taps.frames = (size_t)sf_readf_float(file, taps.samples, info.frames);
  sf_close(file);
  *rate = info.samplerate;
  return taps;
}

static double complex* transform(const float* x, size_t frames, size_t stride, size_t size) {
  double complex* const bins = pool_array(size / 2 + 1, sizeof(double complex));
  double* const padded = (double*)bins;
  for (size_t i = 0; i < frames && i < size; ++i) {
    padded[i] = (double)x[i * stride];
  }
  fftw_plan plan = fftw_plan_dft_r2c_1d((int)size, padded, bins, FFTW_ESTIMATE);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  return bins;
}

static size_t power_of_two_from(size_t least) {
  return (size_t)exp2(ceil(log2((double)least + 1.0)));
}

static void convolve_side(Sound input, Taps taps, size_t output, float* out) {
  POOL_SCOPE;
  const size_t size = power_of_two_from(input.frames + taps.frames);
  double complex* const sum = pool_array(size / 2 + 1, sizeof(double complex));
  for (size_t side = 0; side < 2; ++side) {
    if (side == output || taps.channels == 4) {
      const size_t channel = taps.channels == 4 ? 2 * side + output : side % taps.channels;
      const double complex* const x =
          transform(side ? input.right : input.left, input.frames, 1, size);
      const double complex* const h =
          transform(taps.samples + channel, taps.frames, taps.channels, size);
      for (size_t bin = 0; bin <= size / 2; ++bin) {
        sum[bin] += x[bin] * h[bin];
      }
    }
  }
  fftw_plan plan = fftw_plan_dft_c2r_1d((int)size, sum, (double*)sum, FFTW_ESTIMATE);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  for (size_t i = 0; i < input.frames; ++i) {
    out[i] = (float)(((double*)sum)[i] / (double)size);
  }
}

Sound convolve_exactly(Sound input, Taps taps) {
  const Sound output = sound_silence(input.frames);
  convolve_side(input, taps, 0, output.left);
  convolve_side(input, taps, 1, output.right);
  return output;
}

double error_db(Sound heard, Sound expected) {
  POOL_SCOPE;
  const Sound error = sound_copy(heard);
  for (size_t i = 0; i < error.frames; ++i) {
    error.left[i] -= expected.left[i];
    error.right[i] -= expected.right[i];
  }
  return decibels(sound_rms(error) / sound_rms(expected));
}

const double* taps_power(Taps taps, size_t channel, size_t size) {
  double complex* const bins = transform(taps.samples + channel, taps.frames, taps.channels, size);
  double* const power = (double*)bins;
  for (size_t bin = 0; bin <= size / 2; ++bin) {
    power[bin] = creal(bins[bin] * conj(bins[bin]));
  }
  return power;
}

double band_error_db(Taps a, Taps b, double rate, double low_hz, double high_hz, double octaves) {
  POOL_SCOPE;
  const size_t size = power_of_two_from(a.frames + b.frames + (size_t)rate);
  const double bin_hz = rate / (double)size;
  double worst = 0.0;
  for (size_t channel = 0; channel < a.channels; ++channel) {
    const double* const powers[] = {taps_power(a, channel, size),
                                    taps_power(b, channel % b.channels, size)};
    for (int band = 0; low_hz * exp2(band * octaves) <= 1.01 * high_hz; ++band) {
      const double centre = low_hz * exp2(band * octaves) / bin_hz;
      double sums[2] = {0};
      for (size_t bin = (size_t)(centre * exp2(-0.5 * octaves));
           bin <= (size_t)(centre * exp2(0.5 * octaves)); ++bin) {
        sums[0] += powers[0][bin];
        sums[1] += powers[1][bin];
      }
      worst = worse(worst, fabs(10.0 * log10(sums[0] / sums[1])));
    }
  }
  return worst;
}

double roughness(Sound sound) {
  double most = 0.0;
  for (const float* x = sound.left + 4; x < sound.left + sound.frames; ++x) {
    most = worse(most, fabs((double)(x[0] + x[-4] - 4.0f * (x[-1] + x[-3]) + 6.0f * x[-2])));
  }
  return most / sound_peak(sound);
}

static const char* in_scratch(const char* path) {
  char* const whole = pool_array(4096, 1);
  snprintf(whole, 4096, "%s/%s", scratch_folder(), path);
  return path[0] ? whole : "";
}

Rig* convolver_rig(double rate, const char* path, const char* settings) {
  Rig* const rig = rig_new("convolver", rate, "dry=-100 wet=0 %s", settings);
  if (path) {
    Error error = {0};
    instance_load(rig->instance, "file", in_scratch(path), &error);
    assert_string_equal(error.message, "");
    rig_restart(rig);
  }
  return rig;
}

void convolver_choose(Rig* rig, const char* path) {
  assert_true(instance_send_parameter(rig->instance, plugin_parameter(rig->plugin, "file"),
                                      (ParameterValue){.text = in_scratch(path)}));
}

Sound convolver_response(Rig* rig, size_t frames) {
  const Sound impulse = sound_silence(frames);
  impulse.left[0] = impulse.right[0] = 1.0f;
  return rig_process(rig, impulse);
}
