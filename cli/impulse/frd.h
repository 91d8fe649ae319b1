// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A frequency response as text, in the FRD format of loudspeaker design programs.

#pragma once

#include "base/buffered_sink.h"
#include "impulse/impulse.h"

/// Writes hertz, dB and degrees for the louder channel, and seals the sink. The degrees are left
/// out if the polarity is unknown.
bool frd_write(Sink* sink, const Impulse* impulse, Error* error);
