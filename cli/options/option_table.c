// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The table of options, and the readers of their values.

#include "options/option_table.h"

#include "base/counts.h"
#include "media/speakers.h"
#include "media/write/format.h"
#include "syntax/scan.h"
#include "text/number.h"
#include "text/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const OptionInfo option_table[OPTION_COUNT] = {
    [OPTION_OUTPUT] = {"--output", 'o', "OUT", "out.wav",
                       "the file to write; - is standard output"},
    [OPTION_FORCE] = {"--force", 'f', NULL, NULL,
                      "replace the output even where that may lose work"},
    [OPTION_INPUT] = {"--input", 'i', "IN", "in.wav", "the audio to read; - is standard input"},
    [OPTION_REFERENCE] = {"--reference", 0, "FILE", "sweep.wav",
                          "the sweep as a file, in place of a chain"},
    [OPTION_LOOP] = {"--loop", 0, NULL, NULL, "repeat the input for as long as it is needed"},
    [OPTION_TIME] = {"--time", 't', "TIME", "1:30", "the length: seconds, m:ss or h:mm:ss"},
    [OPTION_START] = {"--start", 0, "TIME", "1:30", "skip ahead to this time"},
    [OPTION_FADE] = {"--fade", 0, "TIME", "2", "fade in at the start and out at the end"},
    [OPTION_FADE_IN] = {"--fade-in", 0, "TIME", "2", "fade in at the start"},
    [OPTION_FADE_OUT] = {"--fade-out", 0, "TIME", "5", "fade out at the end"},
    [OPTION_RATE] = {"--rate", 'r', "RATE", "44100",
                     "8000 to 384000 (default: the input's, else 48000)"},
    [OPTION_CHANNELS] = {"--channels", 'c', "N", "1",
                         "1 to 8, or as in 5.1 (default: the input's, else 2)"},
    [OPTION_BITS] = {"--bits", 'b', "BITS", "16",
                     "16, 24, 32 or float (default: the input's, else 24)"},
    [OPTION_FORMAT] = {"--format", 0, "NAME", "flac",
                       "wav, flac, ogg, opus, mp3, aiff, caf, w64 or raw"},
    [OPTION_QUALITY] = {"--quality", 0, "N", "6", "0 to 10, for ogg, opus and mp3 (default: 6)"},
    [OPTION_LOUDNESS] = {"--loudness", 0, "LUFS", "-14",
                         "the file's integrated loudness (normalize: -14)"},
    [OPTION_CEILING] = {"--ceiling", 0, "DBTP", "-1",
                        "its highest true peak at that loudness (default: -1)"},
    [OPTION_STYLE] = {"--style", 0, "STYLE", "gain",
                      "how peaks are lowered: masked (default) or gain"},
    [OPTION_DUAL_MONO] = {"--dual-mono", 0, NULL, NULL, "count mono as played on two loudspeakers"},
    [OPTION_ALBUM] = {"--album", 0, NULL, NULL, "give all of the files one gain"},
    [OPTION_JOBS] = {"--jobs", 'j', "N", "2", "files at a time (default: one for each core)"},
    [OPTION_JSON] = {"--json", 0, NULL, NULL, "print the figures as JSON"},
    [OPTION_PLOT] = {"--plot", 0, "PNG", "out.png", "draw the result"},
    [OPTION_FRD] = {"--frd", 0, "FILE", "out.frd", "write frequency, level and phase as text"},
    [OPTION_BLOCK] = {"--block", 0, "FRAMES", "256",
                      "the most that a plugin is given at once (default: 1024)"},
    [OPTION_DEVICE] = {"--device", 0, "NAME", "system", "one that 'oscillade devices' lists"},
    [OPTION_INPUT_DEVICE] = {"--input-device", 0, "NAME", "system",
                             "the microphone, if --device has none"},
    [OPTION_NAME] = {"--name", 0, "CLIENT", "tones", "the client's name (default: oscillade)"},
    [OPTION_NO_CONNECT] = {"--no-connect", 0, NULL, NULL, "leave JACK's ports unconnected"},
    [OPTION_HELP] = {"--help", 'h', NULL, NULL, "show the help, or after a command its own"},
    [OPTION_VERSION] = {"--version", 'V', NULL, NULL, "show the version"},
};

static Option option_find(const char* flag) {
  Option option = 0;
  while (option != OPTION_COUNT && strcmp(flag, option_table[option].name) != 0 &&
         flag[1] != option_table[option].letter) {
    ++option;
  }
  return option;
}

OptionWord option_split(const char* word) {
  const bool is_long = word[1] == '-';
  const size_t length = is_long ? strcspn(word, "=") : 2;
  OptionWord parts = {.value = word[length] ? word + length + is_long : NULL};
  snprintf(parts.flag, sizeof(parts.flag), "%.*s", (int)length, word);
  parts.option = option_find(parts.flag);
  return parts;
}

bool option_is_flag(const char* word) {
  return word[0] == '-' && word[1] && !number_is_digit(word[1 + (word[1] == '.')]);
}

/// `unit` may follow the number, in any letter case.
static bool read_count(const char* word, const char* unit, uint32_t minimum, uint32_t maximum,
                       uint32_t* count, Error* error) {
  const char* rest = word;
  double number = 0.0;
  const bool is_number = number_scan(&rest, &number);
  if (text_skip(&rest, "k")) {
    number = round(number * 1000.0);
  }
  text_skip(&rest, unit);
  if (!is_number || *rest || number != floor(number) || number < minimum || number > maximum) {
    return error_usage(error, "'%.60s' is not a whole number from %u to %u", word, minimum,
                       maximum);
  }
  *count = (uint32_t)number;
  return true;
}

static bool read_number(const char* word, const char* unit, double minimum, double maximum,
                        double* number, Error* error) {
  const char* rest = word;
  const bool is_number =
      number_scan(&rest, number) && (!*rest || text_is(rest, unit) || text_is(rest, "db"));
  if (is_number && *number >= minimum && *number <= maximum) {
    return true;
  }
  error_usage(error, "'%.60s' is not a number from %g to %g", word, minimum, maximum);
  if (is_number && -*number >= minimum && -*number <= maximum) {
    return error_append(error, "; did you mean %g?", -*number);
  }
  scan_blame_comma(word, error);
  return false;
}

static bool read_depth(const char* word, Depth* depth, Error* error) {
  static const char* const names[] = {
      [DEPTH_16] = "16", [DEPTH_24] = "24", [DEPTH_32] = "32", [DEPTH_FLOAT] = "float"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    if (text_is(word, names[i])) {
      *depth = (Depth)i;
      return true;
    }
  }
  error_usage(error, "'%.60s' is not 16, 24, 32 or float", word);
  double number = 0.0;
  if (number_scan(&word, &number) && (number > 64.0 || text_skip(&word, "k"))) {
    error_append(error, "; for the bit rate of ogg, opus or mp3, give --quality 0 to %d",
                 FORMAT_MAX_QUALITY);
  }
  return false;
}

static bool read_channels(const char* word, Options* options, Error* error) {
  AudioShape shape = {0};
  const bool is_read = shape_set_layout(&shape, word) ||
                       read_count(word, "", 1, MAX_CHANNELS, &shape.channels, error);
  options->channels = shape.channels;
  options->layout = shape.layout;
  return is_read || error_append(error, ", nor a layout such as quad, 5.1 or 7.1");
}

static bool keep_only(const char** slot, const char* value, const char* what, Error* error) {
  if (*slot) {
    return error_usage(error, "there can be only one %s", what);
  }
  *slot = value;
  return true;
}

bool option_apply(Options* options, Option option, const char* value, Error* error) {
  switch (option) {
  case OPTION_OUTPUT:
    return keep_only(&options->output, value, "output", error);
  case OPTION_INPUT:
    return keep_only(&options->input, value, "input", error);
  case OPTION_DEVICE:
    return keep_only(&options->device, value, "device", error);
  case OPTION_INPUT_DEVICE:
    return keep_only(&options->input_device, value, "input device", error);
  case OPTION_REFERENCE:
    return keep_only(&options->reference, value, "reference", error);
  case OPTION_FRD:
    return keep_only(&options->frd, value, "frequency response", error);
  case OPTION_TIME:
    return scan_time(value, &options->length_s, error) &&
           (options->length_s > 0.0 || error_usage(error, "the length must be more than 0"));
  case OPTION_START:
    return scan_time(value, &options->start_s, error);
  case OPTION_FADE:
    return scan_time(value, &options->fade_s, error);
  case OPTION_FADE_IN:
    options->has_fade_in = true;
    return scan_time(value, &options->fade_in_s, error);
  case OPTION_FADE_OUT:
    options->has_fade_out = true;
    return scan_time(value, &options->fade_out_s, error);
  case OPTION_RATE:
    return read_count(value, "hz", OPTIONS_MIN_RATE, OPTIONS_MAX_RATE, &options->rate, error) ||
           error_append(error, "; write it as in 44100 or 44.1k");
  case OPTION_CHANNELS:
    return read_channels(value, options, error);
  case OPTION_BITS:
    options->has_depth = true;
    return read_depth(value, &options->depth, error);
  case OPTION_QUALITY:
    options->has_quality = true;
    return read_number(value, "", 0.0, FORMAT_MAX_QUALITY, &options->quality, error);
  case OPTION_LOUDNESS:
    options->has_loudness = true;
    return read_number(value, "lufs", -60.0, 0.0, &options->loudness_lufs, error);
  case OPTION_CEILING:
    options->has_ceiling = true;
    return read_number(value, "dbtp", -30.0, 0.0, &options->ceiling_db, error);
  case OPTION_STYLE:
    options->has_style = true;
    options->is_gain_style = text_is(value, "gain");
    return options->is_gain_style || text_is(value, "masked") ||
           error_usage(error, "'%.60s' is not masked or gain", value);
  case OPTION_JOBS:
    return read_count(value, "", 1, OPTIONS_MAX_JOBS, &options->jobs, error);
  case OPTION_BLOCK:
    return read_count(value, "", 1, OPTIONS_MAX_BLOCK, &options->block_frames, error);
  case OPTION_FORMAT:
    options->format = value;
    break;
  case OPTION_PLOT:
    options->plot = value;
    break;
  case OPTION_NAME:
    options->client_name = value;
    break;
  case OPTION_FORCE:
    options->force = true;
    break;
  case OPTION_LOOP:
    options->loop = true;
    break;
  case OPTION_DUAL_MONO:
    options->dual_mono = true;
    break;
  case OPTION_ALBUM:
    options->album = true;
    break;
  case OPTION_JSON:
    options->json = true;
    break;
  case OPTION_NO_CONNECT:
    options->no_connect = true;
    break;
  case OPTION_HELP:
    options->help = true;
    break;
  default:
    options->version = true;
  }
  return true;
}
