// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/subject.h"

Subject subject_at(Subject subject, const LilvNode* node) {
  subject.node = node;
  return subject;
}

LilvNodes* subject_values(Subject subject, const char* predicate_uri) {
  LilvNode* const predicate = lilv_new_uri(subject.world, predicate_uri);
  LilvNodes* const values = lilv_world_find_nodes(subject.world, subject.node, predicate, NULL);
  lilv_node_free(predicate);
  return values;
}

const char* subject_text(Subject subject, const char* predicate) {
  LilvNodes* const values = subject_values(subject, predicate);
  const LilvNode* const value = values ? lilv_nodes_get_first(values) : NULL;
  const char* const text = value ? arena_text(subject.arena, lilv_node_as_string(value)) : "";
  lilv_nodes_free(values);
  return text;
}

float subject_number(Subject subject, const char* predicate, float otherwise) {
  LilvNodes* const values = subject_values(subject, predicate);
  const LilvNode* const value = values ? lilv_nodes_get_first(values) : NULL;
  float number = otherwise;
  if (lilv_node_is_float(value) || lilv_node_is_int(value)) {
    number = lilv_node_as_float(value);
  } else if (lilv_node_is_bool(value)) {
    number = lilv_node_as_bool(value);
  }
  lilv_nodes_free(values);
  return number;
}

bool subject_has(Subject subject, const char* predicate_uri, const char* object_uri) {
  LilvNode* const predicate = lilv_new_uri(subject.world, predicate_uri);
  LilvNode* const object = lilv_new_uri(subject.world, object_uri);
  const bool found = lilv_world_ask(subject.world, subject.node, predicate, object);
  lilv_node_free(object);
  lilv_node_free(predicate);
  return found;
}
