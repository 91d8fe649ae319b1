// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All of the DSP. It knows nothing of hosts, and needs libc and libm alone.

#pragma once

#include "dsp/base/delay_line.h"
#include "dsp/base/glide.h"
#include "dsp/base/kaiser.h"
#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "dsp/base/ramp.h"
#include "dsp/base/seed.h"
#include "dsp/base/transport.h"
#include "dsp/binaural/binaural.h"
#include "dsp/burst/burst.h"
#include "dsp/chaos/chaos.h"
#include "dsp/convolver/convolver.h"
#include "dsp/limiter/limiter.h"
#include "dsp/loudness/loudness_meter.h"
#include "dsp/mastering/mastering.h"
#include "dsp/mix/mixer.h"
#include "dsp/multitone/multitone.h"
#include "dsp/noise/noise.h"
#include "dsp/sweep/sweep.h"
#include "dsp/synth/midi.h"
#include "dsp/tone/oscillator.h"
#include "dsp/tone/phasor.h"
#include "dsp/tone/sine.h"
