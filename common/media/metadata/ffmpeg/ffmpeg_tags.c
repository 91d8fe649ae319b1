// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Has ffmpeg write the tags as ffmetadata text, and the covers as a FLAC file.

#include "media/metadata/ffmpeg/ffmpeg_tags.h"

#include "base/counts.h"
#include "media/metadata/xiph/xiph.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char* const ask_for_text[] = {"-map", "0:a:0", "-c",         "copy", "-frames:a",
                                           "0",    "-f",    "ffmetadata", NULL};

/// The pictures, as a FLAC file of next to no length. "V" is moving video.
static const char* const ask_for_pictures[] = {
    "-map", "0:a:0",           "-map", "0:v?", "-map", "-0:V?", "-c:v", "copy", "-t", "0.01", "-f",
    "flac", "-map_metadata:g", "-1",   NULL};

/// What ffmpeg says of the container and of itself.
static const char* const technical_keys[] = {"major_brand",  "minor_version", "compatible_brands",
                                             "handler_name", "vendor_id",     "encoder",
                                             "duration"};

static bool is_technical(const char* key, const char* value) {
  for (size_t i = 0; i < COUNT_OF(technical_keys); ++i) {
    if (strcasecmp(key, technical_keys[i]) == 0) {
      return true;
    }
  }
  return strcmp(key, "language") == 0 && strcmp(value, "und") == 0;
}

/// Takes up to a line's end or to `delimiter`, unless a backslash stands before it.
static const char* take_escaped(Metadata* metadata, Span* rest, uint8_t delimiter) {
  Buffer text = {0};
  while (rest->size > 0 && rest->bytes[0] != delimiter && rest->bytes[0] != '\n') {
    span_take(rest, rest->bytes[0] == '\\');
    buffer_put(&text, span_take(rest, 1));
  }
  return metadata_text(metadata, metadata_keep(metadata, &text));
}

static double seconds_of(const char* ticks, double tick_s) {
  const double seconds = (double)strtoll(ticks, NULL, 10) * tick_s;
  return seconds > 0.0 ? fmin(seconds, 1e9) : 0.0;
}

static void set_chapter_field(Marker* chapter, double* tick_s, const char* key, const char* value) {
  if (strcmp(key, "TIMEBASE") == 0) {
    char* slash = NULL;
    const double numerator = (double)strtol(value, &slash, 10);
    *tick_s = numerator / fmax((double)strtol(slash + (*slash != '\0'), NULL, 10), 1.0);
  } else if (strcmp(key, "START") == 0) {
    chapter->start_s = seconds_of(value, *tick_s);
  } else if (strcmp(key, "END") == 0) {
    chapter->length_s = fmax(seconds_of(value, *tick_s) - chapter->start_s, 0.0);
  } else if (strcasecmp(key, "title") == 0) {
    chapter->label = value;
  }
}

/// "ffmetadata" is lines of key=value: the file's, then in sections the stream's and the chapters'.
static void parse_text(Metadata* metadata, Span rest, bool takes_tags) {
  const Origin origin = {SCHEME_FOREIGN, 0};
  double tick_s = 0.0;
  span_take_until(&rest, '\n');
  for (size_t line = 0; rest.size > 0 && line < 8 * (size_t)METADATA_MAX_ITEMS; ++line) {
    const char* const key = take_escaped(metadata, &rest, '=');
    const bool has_value = span_is(span_take(&rest, 1), "=");
    const char* const value = has_value ? take_escaped(metadata, &rest, '\n') : "";
    span_take(&rest, has_value);
    if (!has_value && strcmp(key, "[CHAPTER]") == 0) {
      metadata_add_marker(metadata, (Marker){.origin = origin, .is_chapter = true});
    } else if (metadata->marker_count > 0) {
      set_chapter_field(&metadata->markers[metadata->marker_count - 1], &tick_s, key, value);
    } else if (takes_tags && *value && !is_technical(key, value)) {
      metadata_add_tag(metadata,
                       (Tag){origin, tag_name_from(metadata, NAMING_FFMPEG, key), value, false});
    }
  }
}

static void parse_pictures(Metadata* metadata, Span flac) {
  Span rest = span_from(flac, strlen("fLaC"));
  for (bool is_last = false; !is_last && rest.size > 0;) {
    const Span block = span_take(&rest, FLAC_BLOCK_HEADER_BYTES + span_number(rest, 1, 3, BIG));
    is_last = block.bytes[0] & FLAC_LAST_BLOCK;
    if (block.bytes[0] % FLAC_LAST_BLOCK == FLAC_PICTURE) {
      flac_block_parse(metadata, block);
    }
  }
  // Where pictures have no type, players show the first as the cover.
  if (metadata->picture_count > 0 && metadata->pictures[0].type == PICTURE_OTHER) {
    metadata->pictures[0].type = PICTURE_FRONT;
  }
}

static Span ask(Metadata* metadata, const InputBytes* input, const char* const* arguments,
                const char* subject) {
  Buffer answer = {0};
  answer.bytes = input->run_ffmpeg(input->context, arguments, METADATA_MAX_BYTES, &answer.size);
  if (!answer.bytes) {
    metadata_leave_out(metadata, subject);
    return span_of("");
  }
  return metadata_keep(metadata, &answer);
}

void ffmpeg_tags_read(Metadata* metadata, const InputBytes* input) {
  const bool has_items = mp4_tags_read(metadata, input);
  const char* const subject = has_items ? "any chapters (ffmpeg failed to give them)"
                                        : "any tags (ffmpeg failed to give them)";
  parse_text(metadata, ask(metadata, input, ask_for_text, subject), !has_items);
  if (!has_items) {
    parse_pictures(metadata,
                   ask(metadata, input, ask_for_pictures, "any cover (ffmpeg failed to give it)"));
  }
}
