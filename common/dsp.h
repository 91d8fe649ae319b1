// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All of the DSP. It knows nothing of hosts, and needs libc and libm alone.

#pragma once

#include "base/delay_line.h"
#include "base/glide.h"
#include "base/kaiser.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/ramp.h"
#include "base/seed.h"
#include "base/transport.h"
#include "binaural/binaural.h"
#include "chaos/chaos.h"
#include "limiter/limiter.h"
#include "mix/mixer.h"
#include "noise/noise.h"
#include "sweep/sweep.h"
#include "synth/midi.h"
#include "tone/oscillator.h"
#include "tone/phasor.h"
#include "tone/sine.h"
