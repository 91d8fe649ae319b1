// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A frequency response as text, in the FRD format of loudspeaker design programs.

#pragma once

#include "base/atomic_file.h"
#include "impulse/impulse.h"

/// Writes hertz, dB and degrees for the louder channel, less the delay and the band's own edges.
/// Leaves `file` sealed. It is to be closed in any case.
bool frd_write(AtomicFile* file, const char* path, const Impulse* impulse, Error* error);
