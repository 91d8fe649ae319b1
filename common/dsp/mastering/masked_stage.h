// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the masked style adds behind the mastering limiter's gain: the canceller, and a brickwall
// for what that leaves. Real-time safe but for init and free.

#pragma once

#include "dsp/limiter/gain_curve.h"
#include "dsp/limiter/input_stage.h"
#include "dsp/mastering/canceller.h"
#include "dsp/mastering/cell_delay.h"

/// What the peaks of a cell are held to. It travels with the sound.
typedef Pair CellLimit;
enum { LIMIT_CEILING, LIMIT_SIDE_CHAIN };

/// Up to a chunk of cells as they leave the gain in front.
typedef struct {
  const float* samples[2]; ///< Before that gain
  const float* frame_gains[2];
  const Pair* gains;
  const Pair* peaks;            ///< After it
  const CellControls* controls; ///< The newest, which are those of the cells that enter that gain
  const double* side_chains;    ///< Likewise: the gain that `unity` gives the peaks alone
  uint32_t cells;
} GainedCells;

typedef struct {
  Canceller canceller;
  GainCurve brickwall;
  GainCurve lowering;      ///< How far all stages together have lowered each peak, for the meters
  CellDelay coming_limits; ///< Through the gain in front
  CellDelay limits;        ///< Until the brickwall's detector has the cell
  CellDelay lowerings;     ///< Until the brickwall has its gain
  CellDelay gains;         ///< The same
  CellDelay peaks;         ///< From that detector on
  Pair* slots;
  uint32_t front_cells;    ///< The delay of the gain in front
  uint32_t detector_cells; ///< From the canceller's input to that detector
  GainShape shape;
} MaskedStage;

typedef struct {
  Pair highest_peak;
  Pair lowest_gain;
} CellExtremes;

/// Call masked_stage_free() even if this fails.
bool masked_stage_init(MaskedStage* stage, GainShape brickwall, uint32_t front_cells, double rate,
                       CpuPath path);
void masked_stage_free(MaskedStage* stage);
void masked_stage_start(MaskedStage* stage, CellLimit limit);

uint32_t masked_stage_latency(const MaskedStage* stage);

CellExtremes masked_stage_take(MaskedStage* stage, const PeakDetector* detector,
                               const GainedCells* in);

/// Gives each channel the frames that are due, when `loose_frames` have entered since the last
/// whole cell.
void masked_stage_play(const MaskedStage* stage, uint32_t loose_frames, float* const out[2],
                       uint32_t frames);

DECLARE_KERNEL(void, apply_gains, const float* samples, const float* gains, float* out,
               uint32_t frames);
