// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The formats' names, and what each can hold.

#include "media/write/format.h"

#include "base/counts.h"
#include "base/file_identity.h"
#include "media/speakers.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#define FORMAT_LIST "wav, flac, ogg, opus, mp3, aiff, caf, w64 or raw"

static const struct {
  const char* name;
  const char* other_name; ///< An extension in common use
  Container container;
} formats[] = {
    [FORMAT_WAV] = {"wav", "wave", CONTAINER_WAV},
    [FORMAT_FLAC] = {"flac", "flac", CONTAINER_FLAC},
    [FORMAT_OGG] = {"ogg", "oga", CONTAINER_OGG},
    [FORMAT_AIFF] = {"aiff", "aif", CONTAINER_AIFF},
    [FORMAT_CAF] = {"caf", "caf", CONTAINER_CAF},
    [FORMAT_W64] = {"w64", "w64", CONTAINER_W64},
    [FORMAT_OPUS] = {"opus", "opus", CONTAINER_OGG},
    [FORMAT_MP3] = {"mp3", "mp3", CONTAINER_MP3},
    [FORMAT_RAW] = {"raw", "pcm", CONTAINER_NONE},
};

static bool find(const char* name, Format* format) {
  for (size_t i = 0; i < COUNT_OF(formats); ++i) {
    if (strcasecmp(name, formats[i].name) == 0 || strcasecmp(name, formats[i].other_name) == 0) {
      *format = (Format)i;
      return true;
    }
  }
  return false;
}

static bool is_stream(const char* path) {
  struct stat status;
  return file_names_standard_output(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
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
  return formats[format].name;
}

Depth format_nearest_depth(Format format, Depth depth) {
  return format == FORMAT_FLAC && depth > DEPTH_24 ? DEPTH_24 : depth;
}

bool format_belies_path(Format format, const char* path) {
  const char* const dot = strrchr(path, '.');
  Format named = format;
  if (dot && find(dot + 1, &named)) {
    return named != format && !(named == FORMAT_OGG && format == FORMAT_OPUS);
  }
  // Formats that are not written, but that a player would expect from the name.
  static const char* const others[] = {".m4a", ".aac", ".mp4", ".wma", ".wv", ".ape", ".au"};
  for (size_t i = 0; dot && i < COUNT_OF(others); ++i) {
    if (strcasecmp(dot, others[i]) == 0) {
      return true;
    }
  }
  return false;
}

Container format_container(Format format) {
  return formats[format].container;
}

static bool order_channels(Format format, AudioShape shape, ChannelOrder* order, Error* error) {
  const uint32_t layout = shape_layout(shape);
  *order = (ChannelOrder){.layout = layout};
  bool is_held = true;
  if (format == FORMAT_MP3) {
    is_held = shape.channels <= 2;
  } else if (format_is_lossy(format)) {
    is_held =
        (format == FORMAT_OPUS && layout == LAYOUT_UNPLACED) || order_for_vorbis(shape, order);
  } else if (format == FORMAT_WAV || format == FORMAT_W64 || format == FORMAT_FLAC) {
    is_held = layout % LAYOUT_UNPLACED <= LAYOUT_OF_WAV;
  }
  const char* const name = shape_layout_name(shape);
  return is_held ||
         error_usage(error, "%s cannot hold %s%s; mix it down with -c 2, or use %s",
                     format_name(format),
                     format != FORMAT_MP3 && strchr(name, ' ') ? "this layout of " : "", name,
                     layout % LAYOUT_UNPLACED <= LAYOUT_OF_WAV ? "flac or wav" : "caf");
}

bool format_check(Format format, AudioShape shape, bool has_quality, ChannelOrder* order,
                  Error* error) {
  const char* const name = format_name(format);
  if (format_nearest_depth(format, shape.depth) != shape.depth) {
    return error_usage(error, "%s holds 16 or 24 bits; use -b 24, or wav", name);
  }
  if (has_quality && !format_is_lossy(format)) {
    return error_usage(error, "--quality is for ogg, opus and mp3; %s loses nothing", name);
  }
  return order_channels(format, shape, order, error);
}

bool format_is_lossy(Format format) {
  return format == FORMAT_OGG || format == FORMAT_OPUS || format == FORMAT_MP3;
}

uint32_t format_stored_rate(Format format, uint32_t rate) {
  static const uint32_t mp3_rates[] = {8000,  11025, 12000, 16000, 22050,
                                       24000, 32000, 44100, 48000};
  if (format != FORMAT_MP3) {
    return format == FORMAT_OPUS ? 48000 : rate;
  }
  for (size_t i = 0; i < COUNT_OF(mp3_rates); ++i) {
    if (mp3_rates[i] >= rate) {
      return mp3_rates[i];
    }
  }
  return rate % 44100 == 0 ? 44100 : 48000;
}
