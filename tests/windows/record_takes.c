// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes every plugin's takes on this system, for test_takes.c to compare with on another.

#include "check.h"
#include "pool.h"
#include "take.h"

int main(void) {
  for (const Subject* subject = subjects; subject->name; ++subject) {
    POOL_SCOPE;
    FILE* const file = take_file(subject, "wb");
    for (unsigned number = 0; number < TAKES; ++number) {
      assert_int_equal(fwrite(take_play(subject, number), sizeof(Take), 1, file), 1);
    }
  }
  return 0;
}
