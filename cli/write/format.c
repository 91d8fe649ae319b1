// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "write/format.h"

#include "base/counts.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#define FORMAT_LIST "wav, flac, ogg, aiff, caf, w64 or raw"

// The first name of each format is its own; the others are extensions in common use.
static const struct {
  const char* name;
  Format format;
} names[] = {
    {"wav", FORMAT_WAV}, {"flac", FORMAT_FLAC}, {"ogg", FORMAT_OGG}, {"aiff", FORMAT_AIFF},
    {"caf", FORMAT_CAF}, {"w64", FORMAT_W64},   {"raw", FORMAT_RAW}, {"wave", FORMAT_WAV},
    {"oga", FORMAT_OGG}, {"aif", FORMAT_AIFF},  {"pcm", FORMAT_RAW},
};

static bool find(const char* name, Format* format) {
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    if (strcasecmp(name, names[i].name) == 0) {
      *format = names[i].format;
      return true;
    }
  }
  return false;
}

static bool is_stream(const char* path) {
  struct stat status;
  return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
         (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

bool format_choose(const char* name, const char* path, Format* format, Error* error) {
  if (name) {
    return find(name, format) ||
           error_usage(error, "there is no format '%s'; use " FORMAT_LIST, name);
  }

  const char* const dot = strrchr(path, '.');
  if (dot && find(dot + 1, format)) {
    return true;
  }
  *format = FORMAT_WAV;
  return is_stream(path) ||
         error_usage(error,
                     "'%s' does not end in a format that can be written; use " FORMAT_LIST
                     ", as its extension or with --format",
                     path);
}

const char* format_name(Format format) {
  size_t i = 0;
  while (names[i].format != format) {
    ++i;
  }
  return names[i].name;
}

Depth format_nearest_depth(Format format, Depth depth) {
  return format == FORMAT_FLAC && depth > DEPTH_24 ? DEPTH_24 : depth;
}

bool format_is_lossy(Format format) {
  return format == FORMAT_OGG;
}

uint32_t format_stored_rate(Format format, uint32_t rate) {
  (void)format;
  return rate;
}
