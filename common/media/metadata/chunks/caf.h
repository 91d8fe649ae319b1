// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tags and markers of Apple's Core Audio Format: the info, mark and strg chunks.

#pragma once

#include "media/metadata/model.h"

void caf_info_parse(Metadata* metadata, Span chunk);
void caf_translate(Metadata* metadata);

void caf_pack(Metadata* metadata, Buffer* out);
