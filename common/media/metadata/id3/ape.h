// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// APE tags of versions 1 and 2. A block is one item.

#pragma once

#include "media/metadata/model.h"

enum { APE_FOOTER_BYTES = 32 };

/// The size of the whole tag that ends with `footer`, or 0 if that is no APE footer.
uint64_t ape_size(Span footer);

void ape_parse(Metadata* metadata, Span tag);

/// Puts a tag of version 2, if there are any items.
void ape_pack(const Metadata* metadata, Buffer* out);
