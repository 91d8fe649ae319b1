// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns the latest frame of a signal into its spectrum, in steps of some microseconds each.
// Real-time safe, but for making and freeing.
//
// An FFT in floats adds noise at -137 dB. So the strongest tones are fitted and subtracted in
// doubles, as an analogue analyzer notches them out, and what is left is transformed again.

#pragma once

#include "dsp/analysis/power_spectrum.h"
#include "dsp/fourier/long_fft.h"

/// Long enough to part the harmonics of 20 Hz, and to see the noise between them.
#define SPECTROMETER_SECONDS 1.25

/// The largest sample that it takes, so that no sum of floats overflows: +120 dBFS.
#define ANALYSIS_LIMIT 1e6f

enum {
  /// At this many frames in a frame's length, all samples have the same weight within 0.01 dB.
  SPECTROMETER_OVERLAP = 8,
  MAX_NOTCHES = 2,
  NOTCH_RUN = 64,
};

/// A tone to subtract. Its phase is worked out for each run of samples, and turned within it.
typedef struct {
  Partial partial;
  double radians; ///< For each sample
  double cosines[NOTCH_RUN];
  double sines[NOTCH_RUN];
  double in_phase;
  double quadrature;
} Notch;

typedef enum {
  SPECTROMETER_IDLE,
  SPECTROMETER_COPYING,
  SPECTROMETER_WINDOWING,
  SPECTROMETER_TRANSFORMING,
  SPECTROMETER_SQUARING,
  SPECTROMETER_SEARCHING,
  SPECTROMETER_FITTING,
  SPECTROMETER_SUBTRACTING,
} SpectrometerStage;

typedef struct {
  // The results, which hold while it is idle. At the first fitting they lack only the low floor.
  PowerSpectrum spectrum;
  float peak;
  Partial strongest;

  uint32_t length;
  LongFft fft;
  float* window; ///< This and `frame` are padded to whole runs
  double window_sum;
  double power_scale;
  Complex* twists;
  float* history; ///< A ring of twice the length
  uint32_t written_to;

  SpectrometerStage stage;
  uint32_t done; ///< Of the stage's items
  uint32_t frame_start;
  float* frame;
  Complex* points;
  Notch notches[MAX_NOTCHES];
  uint32_t notch_count;
  uint32_t notches_done;
} Spectrometer;

/// The usual length of a frame, or the longest that fits in `max_frames`, which is 2 or more.
uint32_t spectrometer_length(double rate, uint64_t max_frames);

/// Takes such a length. It is to be freed in any case.
bool spectrometer_init(Spectrometer* self, uint32_t length, double rate, CpuPath path);
void spectrometer_free(Spectrometer* self);

/// The samples must lie within ANALYSIS_LIMIT.
void spectrometer_write(Spectrometer* self, const float* samples, uint32_t count);

/// Starts on the last `length` samples. It must be done before as many more are written.
void spectrometer_begin(Spectrometer* self);

/// Returns false once it is idle.
bool spectrometer_step(Spectrometer* self);

/// No frame takes more.
uint32_t spectrometer_max_steps(const Spectrometer* self);

// For spectrometer.c. Each works on the items from `first` to `end`.

/// Adds to the peak, and to the DC.
DECLARE_KERNEL(void, weigh_frame, Spectrometer* self, uint32_t first, uint32_t end);
DECLARE_KERNEL(void, window_frame, const Spectrometer* self, float dc, uint32_t first,
               uint32_t end);
/// A subtracted tone keeps the bins that it had before.
DECLARE_KERNEL(void, square_points, const Spectrometer* self, uint32_t first, uint32_t end);
DECLARE_KERNEL(void, fit_notch, const Spectrometer* self, Notch* notch, uint32_t first,
               uint32_t end);
DECLARE_KERNEL(void, subtract_notch, const Spectrometer* self, const Notch* notch, double dc,
               uint32_t first, uint32_t end);
