// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The audio of a lossy file as a gapless player gives it: decoded, less the codec's delay and
// padding. Its true peak is measured, since no codec keeps the peak that it was given.

#pragma once

#include "dsp/loudness/true_peak_meter.h"
#include "media/container/channel_order.h"
#include "media/write/listener.h"
#include "media/write/quantise.h"

typedef struct {
  TruePeakMeter meters[MAX_CHANNELS];
  WriterListener listener;
  uint32_t channels;
  ChannelOrder order;      ///< It is given that of the file, and the listener that of the speakers.
  uint64_t frames_to_skip; ///< The encoder sets it to its delay.
  uint64_t frames_due;     ///< The writer adds all that it gives the encoder.
} Playback;

void playback_init(Playback* playback, uint32_t channels, ChannelOrder order,
                   WriterListener listener);

/// The samples are interleaved.
void playback_add(Playback* playback, const float* samples, size_t frames);

/// Ends the audio, and returns its true peak.
double playback_finish(Playback* playback);
