// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Checks a file URI's host, and undoes its percent-encoding.

#include "window/file_uri.h"

#include "text/text.h"

#include <string.h>
#include <unistd.h>

static int hex_digit(char c) {
  static const char digits[] = "0123456789abcdef";
  const char* const found = c ? strchr(digits, text_lower(c)) : NULL;
  return found ? (int)(found - digits) : -1;
}

static void skip_own_host(const char** rest) {
  char name[256] = "";
  if (!text_skip(rest, "localhost") && gethostname(name, sizeof(name) - 1) == 0) {
    text_skip(rest, name);
  }
}

bool file_uri_first_path(const char* list, char* path, size_t size) {
  while (*list == '#') {
    list += strcspn(list, "\r\n");
    list += strspn(list, "\r\n");
  }
  if (text_skip(&list, "file://")) {
    skip_own_host(&list);
  } else if (!text_skip(&list, "file:")) {
    return false;
  }
  size_t length = 0;
  for (; *list && !strchr("\r\n", *list); ++list) {
    int byte = (unsigned char)*list;
    if (byte == '%' && hex_digit(list[1]) >= 0 && hex_digit(list[2]) >= 0) {
      byte = 16 * hex_digit(list[1]) + hex_digit(list[2]);
      list += 2;
    }
    if (byte == 0 || length + 1 >= size) {
      return false;
    }
    path[length++] = (char)byte;
  }
  path[length] = '\0';
  return *path == '/';
}
