// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Picks the tracks, the duration and the faults out of the log's lines.

#include "media/read/codecs/fallback/ffmpeg_log.h"

#include "base/counts.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool begins(const char* text, const char* start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static bool has_any(const char* text, const char* const* words, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    if (strcasestr(text, words[i])) {
      return true;
    }
  }
  return false;
}

/// From a line like "Stream #0:0: Audio: alac, 44100 Hz, stereo, s32p (24 bit)".
static Depth depth_in(const char* line) {
  if (strstr(line, ", s16") || strstr(line, ", u8")) {
    return DEPTH_16;
  }
  if (strstr(line, ", s32") || strstr(line, ", s64")) {
    return strstr(line, "(24 bit)") || strstr(line, "(20 bit)") ? DEPTH_24 : DEPTH_32;
  }
  return strstr(line, "Audio: pcm_f") || strstr(line, "Audio: wavpack") ? DEPTH_FLOAT : DEPTH_24;
}

/// From "01:02:03.45", or 0 from "N/A".
static double seconds_in(const char* text) {
  double seconds = 0.0;
  for (bool has_more = true; has_more;) {
    char* end = NULL;
    seconds = 60.0 * seconds + strtod(text, &end);
    has_more = *end == ':';
    text = end + 1;
  }
  return seconds;
}

static void take_information(FfmpegLog* log, const char* text) {
  // Tags are indented further than these lines, so their text cannot pass for one.
  if (begins(text, "Input #0")) {
    log->is_in_input = log->is_recognised = true;
  } else if (begins(text, "Stream mapping") || begins(text, "Output #0")) {
    log->is_in_input = false;
  } else if (log->is_in_input && begins(text, "  Duration: ")) {
    // Some formats count it from 0, however late the audio starts.
    const char* const start = strstr(text, "start: ");
    const double start_s = start ? strtod(start + strlen("start: "), NULL) : 0.0;
    log->duration_s = seconds_in(text + strlen("  Duration: ")) - fmax(start_s, 0.0);
  } else if (log->is_in_input && (begins(text, "  Stream #") || begins(text, "    Stream #"))) {
    log->tracks += !strstr(text, "(attached pic)");
    log->has_video |= strstr(text, ": Video: ") && !strstr(text, "(attached pic)");
    if (strstr(text, ": Audio: ")) {
      ++log->audio_tracks;
      log->depth = depth_in(text) > log->depth ? depth_in(text) : log->depth;
    }
  } else if (begins(text, "tb:") && strstr(text, " samplerate:")) {
    const char* const layout = strstr(text, " samplerate:");
    if (!*log->layout) {
      snprintf(log->layout, sizeof(log->layout), "%s", layout);
    }
    log->has_changed |= !begins(layout, log->layout);
  }
}

void ffmpeg_log_take_line(void* context, const char* line) {
  // Pictures are decoded only to be described, and their faults cost no audio.
  static const char* const picture_decoders[] = {"[h264 @",  "[hevc @", "[mpeg2video @", "[mpeg4 @",
                                                 "[mjpeg @", "[png @",  "[NULL @"};
  static const char* const warnings_of_loss[] = {
      "corrupt",          "truncat",         "premature",       "mismatch",
      "incomplete frame", "duplicated MOOV", "New audio stream"};
  FfmpegLog* const log = context;
  // A line is "[WHO @ ADDRESS] [LEVEL] TEXT", with any number of the first part.
  const char* level = line;
  for (const char* end = NULL;
       *level == '[' && (end = strstr(level, "] ")) && memchr(level, '@', (size_t)(end - level));) {
    level = end + 2;
  }
  const char* const level_end = strstr(level, "] ");
  if (*level != '[' || !level_end) {
    return;
  }
  const char* const text = level_end + 2;
  const bool is_error =
      begins(level, "[error]") || begins(level, "[fatal]") || begins(level, "[panic]");
  const bool is_warning = begins(level, "[warning]");
  if (!is_error && !is_warning) {
    take_information(log, text);
  } else if (begins(text, "Format not on whitelist")) {
    snprintf(log->refused, sizeof(log->refused), "%.*s", (int)strcspn(line + 1, " "), line + 1);
  } else if (begins(text, "Estimating duration")) {
    log->is_duration_a_guess = true;
  } else if (!*log->fault && !has_any(line, picture_decoders, COUNT_OF(picture_decoders)) &&
             (is_error || has_any(text, warnings_of_loss, COUNT_OF(warnings_of_loss)))) {
    // The name that ffmpeg has for the input would mean nothing to the user.
    const bool is_named = begins(text, "file:/dev/fd/0: ") || begins(text, "pipe:0: ");
    snprintf(log->fault, sizeof(log->fault), "%s", is_named ? strchr(text, ' ') + 1 : text);
  }
}
