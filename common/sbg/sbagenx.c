// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sbagenx.h"

#include "base/counts.h"
#include "text/number.h"
#include "text/text.h"

const char* sbagenx_table_name(const char* word) {
  static const struct {
    const char* keyword;
    const char* name;
  } tables[] = {{"custom", "customNN"}, {"noise", "noiseNN"}, {"spin", "spinNN"}};
  for (size_t i = 0; i < COUNT_OF(tables); ++i) {
    const char* rest = word;
    if (text_skip(&rest, tables[i].keyword) && number_is_digit(rest[0]) &&
        number_is_digit(rest[1])) {
      return tables[i].name;
    }
  }
  return NULL;
}

const char* sbagenx_voice_name(const char* spec) {
  static const char* const voices[] = {"noisepulse", "noisebeat", "orbitbeat", "mixbeat", "mixam"};
  for (size_t i = 0; i < COUNT_OF(voices); ++i) {
    const char* rest = spec;
    if (text_skip(&rest, voices[i]) && *rest == ':') {
      return voices[i];
    }
  }
  return sbagenx_table_name(spec);
}
