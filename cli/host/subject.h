// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Questions about one thing in a plugin's Turtle. Ask with the host locked.

#pragma once

#include "base/arena.h"

#include <lilv/lilv.h>

#define RDF_TYPE LILV_NS_RDF "type"
#define RDFS_COMMENT LILV_NS_RDFS "comment"
#define RDFS_LABEL LILV_NS_RDFS "label"

typedef struct {
  LilvWorld* world;
  Arena* arena; ///< Holds the texts of the answers.
  const LilvNode* node;
} Subject;

/// Another thing in the same world.
Subject subject_at(Subject subject, const LilvNode* node);

/// To be freed. NULL if there are none.
LilvNodes* subject_values(Subject subject, const char* predicate_uri);

/// The first value, or "".
const char* subject_text(Subject subject, const char* predicate);

float subject_number(Subject subject, const char* predicate, float otherwise);

bool subject_has(Subject subject, const char* predicate_uri, const char* object_uri);
