// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The markers, regions and loops of WAV: the cue and smpl chunks, and the adtl list.

#pragma once

#include "media/metadata/model.h"

void riff_markers_translate(Metadata* metadata);
void riff_markers_pack(Metadata* metadata, Buffer* out);
