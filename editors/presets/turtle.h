// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The terms that presets are written in, beyond those in LV2's headers.

#pragma once

#include "lv2/vocabulary.h"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>
#include <serd/serd.h>

#define TURTLE_RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define TURTLE_RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define TURTLE_XSD "http://www.w3.org/2001/XMLSchema#"

/// Serd takes its text unsigned.
static inline const uint8_t* turtle_text(const char* text) {
  return (const uint8_t*)text;
}
