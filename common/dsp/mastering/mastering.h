// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stereo true-peak limiter for finished mixes: the limiter's stages, with two slow ones in front
// of its brickwall, and in the masked style a canceller behind it. Real-time safe but for init and
// free.

#pragma once

#include "dsp/limiter/control_smoother.h"
#include "dsp/limiter/output_stage.h"
#include "dsp/limiter/peak_meter.h"
#include "dsp/mastering/dc_filter.h"
#include "dsp/mastering/headroom.h"
#include "dsp/mastering/masked_stage.h"
#include "dsp/mastering/slow_stages.h"
#include "dsp/mastering/style_switch.h"

typedef struct {
  float gain_db;
  float ceiling_db;
  float character; ///< From 0, for least distortion, to 1, for least pumping
  float link;
  bool dc_filter;
  bool unity;     ///< Limits as with the gain, but leaves the level as without it
  bool is_masked; ///< The style
  bool delta;
  bool enabled;
} MasteringSettings;

typedef struct {
  InputStage input;
  DcFilter dc_filter;
  PeakDetector detector;
  ControlSmoother controls; ///< CellControls
  ControlSmoother voicing;  ///< The character, and the gain that `unity` gives the peaks alone

  SlowStages slow_stages;
  GainCurve brickwall;
  CellDelay driven_peaks; ///< Until the slow stages have their gain
  CellDelay slow_gains;   ///< Until the brickwall has its own
  CellDelay played_peaks; ///< The same, through both
  Pair last_slow_gain;
  Pair* slots;
  uint32_t slow_cells;

  Headroom headroom;
  MaskedStage masked_stage;
  StyleSwitch style;
  uint32_t last_frames; ///< Which the style has yet to advance by
  Ramp bypass_share;
  Ramp delta_share;

  PeakMeter reduction;
  PeakMeter peak; ///< True peak

  double rate;
} Mastering;

/// For rates from 8 kHz. Call mastering_free() even if this fails.
bool mastering_init(Mastering* mastering, double rate, CpuPath path);
void mastering_free(Mastering* mastering);

void mastering_start(Mastering* mastering, const MasteringSettings* settings);
void mastering_set(Mastering* mastering, const MasteringSettings* settings);

/// For a start at `frame` of a longer piece. The masked style's hops then lie where they would in
/// the whole of it, so parts that are limited apart get the same pulses where they meet.
void mastering_join(Mastering* mastering, uint64_t frame);

/// Takes up to a chunk.
void mastering_process(Mastering* mastering, const Audio* audio, uint32_t frames);

/// Follows mastering_process() and any meters. With `delta`, it puts what was taken away in the
/// place of those frames.
void mastering_play_delta(Mastering* mastering, float* const out[2], uint32_t frames);

/// For the meters. Its curve counts a cancelled tip as the gain that would have lowered it as far.
OutputStage mastering_output(const Mastering* mastering);

/// Just under 30 ms in the gain style, and under 60 ms in the masked one.
uint32_t mastering_latency(const Mastering* mastering);

/// Of the last stage, which is the one that holds the ceiling.
GainShape mastering_brickwall_shape(double rate);

// For its own files.

uint32_t mastering_latency_in(const Mastering* mastering, bool is_masked);

/// Gives out the frames that are due. Returns the gain style's lowest gain, or 1 if it is not
/// heard.
float mastering_play(const Mastering* mastering, float* const out[2], uint32_t frames);
