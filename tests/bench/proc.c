// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "proc.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

Label value_in(const char* path, const char* key) {
  Label value = label("unknown");
  FILE* const file = fopen(path, "r");
  if (!file) {
    return value;
  }
  char line[256];
  while (fgets(line, sizeof(line), file)) {
    if (strncmp(line, key, strlen(key)) == 0) {
      const char* text = line + strlen(key);
      text += strspn(text, " \t:=\"");
      value = label("%.*s", (int)strcspn(text, "\"\n"), text);
      break;
    }
  }
  fclose(file);
  return value;
}

double heap_in_use(void) {
#ifdef __GLIBC__
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd);
#else
  return (double)NAN;
#endif
}
