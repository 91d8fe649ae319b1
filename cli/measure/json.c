// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "measure/json.h"

#include "base/utf8.h"

#include <stdio.h>

void json_print_number(double value, int decimals) {
  if (isfinite(value)) {
    printf("%.*f", decimals, without_signed_zero(value, decimals));
  } else {
    fputs("null", stdout);
  }
}

void json_print_string(const char* text) {
  if (!text) {
    fputs("null", stdout);
    return;
  }
  putchar('"');
  while (*text) {
    uint32_t code = 0;
    const size_t length = utf8_decode(text, UTF8_MAX_BYTES, &code);
    if (length == 0) {
      fputs("\\ufffd", stdout);
    } else if (utf8_is_control(code)) {
      printf("\\u%04x", code);
    } else {
      printf("%s%.*s", code == '"' || code == '\\' ? "\\" : "", (int)length, text);
    }
    text += length ? length : 1;
  }
  putchar('"');
}
