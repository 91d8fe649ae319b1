// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Stereo convolution with no latency: a direct head, and stages of ever longer partitions.
// Its samples do not depend on how the input is cut. It has no thread, and owns no response.

#pragma once

#include "dsp/convolver/head.h"

typedef struct {
  ConvolutionBus bus;
  Head head;
  ConvolutionStage stages[SEGMENTS];
} Convolution;

/// Takes zeroed memory. Not real-time safe.
bool convolution_init(Convolution* convolution, double rate, CpuPath path);
void convolution_free(Convolution* convolution);

// The rest is real-time safe.

/// Forgets the past, and jumps to this filter. A response serves one convolution at a time.
void convolution_start(Convolution* convolution, Filter filter);

/// Cross-fades: the head at once, and each stage from its next block.
void convolution_change(Convolution* convolution, Filter filter);

/// Whether a response must still be left as it is.
bool convolution_uses(const Convolution* convolution, const Response* response);

/// The input is finite, and may be the output. Denormals are to be flushed meanwhile.
void convolution_run(Convolution* convolution, const float* const in[2], float* const out[2],
                     uint32_t frames);
