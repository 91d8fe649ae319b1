// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "metadata/metadata.h"

#include <stdlib.h>

struct Metadata {
  uint64_t input_size;
};

Metadata* metadata_read(const InputBytes* input, Error* error) {
  Metadata* const metadata = calloc(1, sizeof(*metadata));
  if (!metadata) {
    error_no_memory(error);
    return NULL;
  }
  metadata->input_size = input->size;
  return metadata;
}

void metadata_read_late(Metadata* metadata, const InputBytes* input) {
  metadata->input_size = input->size;
}

void metadata_leave_out(Metadata* metadata, const char* what) {
  (void)metadata;
  (void)what;
}

void metadata_free(Metadata* metadata) {
  free(metadata);
}
