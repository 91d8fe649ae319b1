// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses what of an input's metadata goes to an output, and makes it true of that output.

#pragma once

#include "media/metadata/destination.h"
#include "media/metadata/model.h"

/// Fills `output`, which starts empty and points into `input`. It gets the blocks that the
/// destination has a place for, every tag, and the pictures, markers and loops that are in none of
/// those blocks. The markers are in order of time, and their ids differ.
void metadata_adapt(Metadata* output, const Metadata* input, const Destination* to);
