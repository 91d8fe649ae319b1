// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Maps memory with an inaccessible page after it.

#include "guard_page.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { PAGE = 1 << 16 }; // A multiple of any system's

static size_t whole_pages(size_t bytes) {
  return (bytes + PAGE - 1) / PAGE * PAGE;
}

void* guarded_new(size_t bytes) {
  const size_t usable = whole_pages(bytes);
  char* const start = mmap(NULL, usable + PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED || mprotect(start, usable, PROT_READ | PROT_WRITE) != 0) {
    abort();
  }
  return start + usable;
}

void guarded_free(void* end, size_t bytes) {
  munmap((char*)end - whole_pages(bytes), whole_pages(bytes) + PAGE);
}
