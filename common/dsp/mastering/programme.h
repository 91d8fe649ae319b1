// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The loudness of the piece that goes through the mastering limiter: measured at the output, and
// predicted for other gains from the input. Real-time safe but for init.
//
// What sounds while a DAW stands still is no part of the piece. So once the transport has rolled,
// the integrated figures count rolling time alone, from that first roll.

#pragma once

#include "dsp/base/transport.h"
#include "dsp/loudness/loudness_meter.h"
#include "dsp/mastering/forecast.h"

typedef struct {
  LoudnessMeter meter;
  Forecast forecast;
  bool has_rolled;
} Programme;

void programme_init(Programme* programme, double rate, CpuPath path);

/// Forgets all that it has heard, and the transport.
void programme_start(Programme* programme);

/// Begins the integrated figures anew.
void programme_restart(Programme* programme);

/// Returns whether this is the first roll, at which it has restarted.
bool programme_follow(Programme* programme, const Timeline* timeline);

/// Runs the limiter on up to a chunk, and meters it.
void programme_process(Programme* programme, Mastering* limiter, const Audio* audio,
                       uint32_t frames);
