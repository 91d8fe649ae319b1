// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses how many of a device's channels a stream uses, between its `open` and its `start`.

#pragma once

#include "live/backend.h"

/// Fails if the device has too few for more than stereo.
bool channels_require(DeviceStream* stream, AudioShape wanted, Error* error);

/// Takes enough of them for a file, if the device looks like a set of surround loudspeakers.
void channels_suit_file(DeviceStream* stream, AudioShape file);
