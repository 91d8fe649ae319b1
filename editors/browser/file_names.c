// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "browser/file_names.h"

#include "text/number.h"

#include <fontconfig/fontconfig.h>
#include <string.h>

/// Steps over both numbers if they are equal. They may have any number of digits.
static int compare_numbers(const char** a, const char** b) {
  *a += strspn(*a, "0");
  *b += strspn(*b, "0");
  const size_t length = strspn(*a, "0123456789");
  const size_t other_length = strspn(*b, "0123456789");
  if (length != other_length) {
    return length < other_length ? -1 : 1;
  }
  const int order = memcmp(*a, *b, length);
  *a += length;
  *b += length;
  return order;
}

/// A dot comes first, so that "hall.wav" is ahead of "hall 2.wav".
static int rank(char byte) {
  return byte == '.' ? 1 : 2 * (unsigned char)byte;
}

int name_compare(const char* a, const char* b) {
  int order = 0;
  while (order == 0 && (*a || *b)) {
    const bool are_numbers = number_is_digit(*a) && number_is_digit(*b);
    order = are_numbers ? compare_numbers(&a, &b) : rank(*a++) - rank(*b++);
  }
  return order;
}

// Unlike towlower(), it knows Unicode whatever the host's locale. It leaves broken bytes alone.
char* name_fold(const char* name) {
  return (char*)FcStrDowncase((const FcChar8*)name);
}

bool name_has_extension(const char* folded_name, const char* extensions) {
  const char* const dot = strrchr(folded_name, '.');
  for (const char* at = extensions; dot && at && *at;) {
    const size_t length = strcspn(at, " ");
    if (strlen(dot + 1) == length && memcmp(dot + 1, at, length) == 0) {
      return true;
    }
    at += length + (at[length] == ' ');
  }
  return !extensions;
}

const char* name_in_path(const char* path) {
  const char* const slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}
