// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The figures of a running signal. The work on each frame is spread over the samples that follow
// it, so there is no thread. Real-time safe, but for making and freeing.

#pragma once

#include "dsp/analysis/figures.h"
#include "dsp/analysis/moments.h"
#include "dsp/analysis/spectrometer.h"
#include "dsp/mix/audio.h"

typedef enum { SOURCE_LEFT, SOURCE_RIGHT, SOURCE_MID, SOURCE_SIDE } AnalysisSource;

/// What tells whether a frame is of the same signal as the one before.
typedef struct {
  Partial strongest;
  double rest;
} FrameOutline;

typedef enum { LIVE_WAITING, LIVE_MEASURING, LIVE_AVERAGING, LIVE_READING } LiveStage;

typedef struct {
  // The caller may set these at any time.
  double average_seconds;
  bool is_brisk; ///< Frames overlap, for a moving picture
  bool is_paused;

  // The results.
  SignalFigures figures;
  double correlation;
  PowerSpectrum average;
  bool has_spectrum;
  uint32_t revision; ///< Changes with them

  double rate;
  AnalysisSource source;
  Spectrometer spectrometer;
  double* a_weights;
  Moments moments;
  LiveStage stage;
  uint32_t step_frames; ///< From one step of work to the next
  uint32_t frames_to_step;
  uint32_t frames_missing; ///< Of the first frame
  uint32_t frames_since;   ///< The last frame was taken
  uint32_t hop;            ///< Between the last two
  uint32_t rests;          ///< Frames left out since
  double last_power;
  uint32_t steady_frames;
  uint32_t bins_done;
  double averaged_frames;
  FrameOutline last;
} LiveAnalysis;

/// It is to be freed in any case.
bool live_analysis_init(LiveAnalysis* self, double rate, CpuPath path);
void live_analysis_free(LiveAnalysis* self);

/// Forgets all that it has heard.
void live_analysis_start(LiveAnalysis* self, AnalysisSource source);

/// Takes up to a chunk of stereo, and passes it on.
void live_analysis_process(LiveAnalysis* self, const Audio* audio, uint32_t frames);

/// Copies the input to the output, and gives what an analysis can take of it in `heard`.
DECLARE_KERNEL(void, pass_and_listen, const Audio* audio, float* const heard[2], uint32_t frames);
