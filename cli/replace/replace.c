// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each reason to leave a file as it is. Where nothing can be told, that is a reason too.

#include "replace/replace.h"

#include "engine/route.h"
#include "media/write/quantise.h"
#include "replace/likeness.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

OutputTarget replace_target(Replacer by, const char* path, const char* input, bool is_forced) {
  OutputTarget target = {.by = by, .path = path, .is_forced = is_forced};
  if (path) {
    target.older = file_identify(path, STDOUT_FILENO);
    target.is_input = input && target.older.is_regular &&
                      file_is_same(target.older, file_identify(input, STDIN_FILENO));
    target.input_file =
        input && strcmp(input, "-") != 0 && file_identify(input, -1).is_regular ? input : NULL;
  }
  return target;
}

void replace_note_chain(OutputTarget* target, const Script* files) {
  for (size_t i = 0; target->older.is_regular && i < files->count; ++i) {
    target->is_in_chain |= file_is_same(target->older, file_identify(files->words[i].text, -1));
  }
}

void replace_note_source(OutputTarget* target, const char* path) {
  target->is_input |= path && target->older.is_regular &&
                      file_is_same(target->older, file_identify(path, STDIN_FILENO));
}

static bool format_of(ReaderSource source, Format* format) {
  static const SourceCodec codecs[] = {
      [FORMAT_WAV] = SOURCE_PCM,   [FORMAT_FLAC] = SOURCE_FLAC, [FORMAT_OGG] = SOURCE_VORBIS,
      [FORMAT_AIFF] = SOURCE_PCM,  [FORMAT_CAF] = SOURCE_PCM,   [FORMAT_W64] = SOURCE_PCM,
      [FORMAT_OPUS] = SOURCE_OPUS, [FORMAT_MP3] = SOURCE_MP3,
  };
  for (Format each = FORMAT_WAV; each <= FORMAT_MP3; ++each) {
    if (codecs[each] == source.codec && format_container(each) == source.container) {
      *format = each;
      return true;
    }
  }
  return false;
}

static Reader* open_older(const OutputTarget* target, bool skips_length) {
  const ReaderOptions options = {.skips_length = skips_length, .skips_metadata = true};
  return strcmp(target->path, "-") == 0 ? NULL
                                        : reader_open_with(target->path, options, &(Error){0});
}

bool replace_find_format(const OutputTarget* target, Format* format) {
  Reader* const reader = target->is_input ? open_older(target, true) : NULL;
  const bool is_found = reader && format_of(reader_source(reader), format);
  reader_close(reader);
  return is_found;
}

static bool check_reader(const Reader* reader, Format format, Error* reason) {
  const ReaderSource source = reader_source(reader);
  Format own = FORMAT_RAW;
  if (source.has_other_streams) {
    return error_fail(reason, "it has video or another stream, which would be lost");
  }
  if (reader_warning(reader)) {
    return error_fail(reason, "%s", reader_warning(reader));
  }
  if (metadata_is_past_limit(reader_metadata(reader))) {
    return error_fail(reason, "it has more metadata than can be copied");
  }
  if (reader_left_out(reader)) {
    return error_fail(reason, "%s would be lost", reader_left_out(reader));
  }
  if (source.has_doubles) {
    return error_fail(reason, "its 64-bit floats would be rounded to 32 bits or fewer");
  }
  return (format_of(source, &own) && own == format) ||
         error_fail(reason, "it would change its codec or container, to %s", format_name(format));
}

static bool check_channels(AudioShape older, const Replacement* replacement, Error* reason) {
  return older.channels <= 2 || route_is_lossless(older, replacement->speakers) ||
         error_fail(reason, "it is in %s, and only a mix of that would remain",
                    shape_layout_name(older));
}

static bool check_input(const OutputTarget* target, const Replacement* replacement, Error* reason) {
  if (target->by == BY_IMPULSE) {
    return error_fail(reason, "the response would replace the recording or its sweep");
  }
  if (replacement->may_cut_input) {
    return error_fail(reason, "the chain may end before it does, and no -t asks for that");
  }
  if (replacement->has_lost_samples) {
    return error_fail(reason, "a plugin lost some of the audio");
  }
  if (replacement->is_delta) {
    return error_fail(reason, "delta= leaves only what the limiter takes away");
  }
  if (replacement->has_silenced_input) {
    return error_fail(reason, "the output is silent");
  }
  if (replacement->limiting_db > HEAVY_LIMITING_DB) {
    return error_fail(reason,
                      "it needs %.1f dB of limiting or more, which is likely to be heard as damage",
                      replacement->limiting_db);
  }
  return !replacement->input ||
         (check_reader(replacement->input, replacement->format, reason) &&
          check_channels(reader_shape(replacement->input), replacement, reason));
}

/// It has the length, to within the rounding of a resampler and of an album's joins. Stems share
/// their length, so it must also sound like the input.
static bool is_earlier_result(const OutputTarget* target, const Replacement* replacement) {
  const AudioShape shape = replacement->shape;
  if (replacement->format == FORMAT_RAW) {
    return (uint64_t)target->older.size ==
           shape.frames * shape.channels * pcm_sample_bytes(shape.depth);
  }
  Reader* const reader = open_older(target, false);
  if (!reader) {
    return false;
  }
  const AudioShape older = reader_shape(reader);
  reader_close(reader);
  const uint32_t rate = older.rate < shape.rate ? older.rate : shape.rate;
  return fabs((double)older.frames / older.rate - (double)shape.frames / shape.rate) <=
             2.0 / rate &&
         (!target->input_file ||
          likeness_of(target->path, target->input_file, rate) != LIKENESS_NONE);
}

static bool has_other_streams(const OutputTarget* target) {
  Reader* const reader = open_older(target, true);
  const bool has_them = reader && reader_source(reader).has_other_streams;
  reader_close(reader);
  return has_them;
}

/// A lossless file that was made from a lossy one is the newer, and has the codec's noise too.
static bool may_be_original(const OutputTarget* target, const Reader* older, const Reader* input) {
  const SourceCodec codec = reader_source(older).codec;
  const SourceCodec input_codec = reader_source(input).codec;
  if (codec == SOURCE_MP3 || codec == SOURCE_VORBIS || codec == SOURCE_OPUS ||
      input_codec == SOURCE_PCM || input_codec == SOURCE_FLAC) {
    return false;
  }
  struct stat own;
  struct stat inputs;
  return !target->input_file || stat(target->path, &own) != 0 ||
         stat(target->input_file, &inputs) != 0 || own.st_mtime < inputs.st_mtime ||
         likeness_of(target->path, target->input_file, reader_shape(older).rate) !=
             LIKENESS_SAMPLES;
}

static bool check_earlier_result(const OutputTarget* target, const Replacement* replacement,
                                 Error* reason) {
  if (!is_earlier_result(target, replacement)) {
    return error_fail(reason,
                      "it differs from the input in length or sound, so it is no earlier result");
  }
  Reader* const reader = open_older(target, true);
  bool loses_nothing = !reader || check_channels(reader_shape(reader), replacement, reason);
  if (loses_nothing && reader && replacement->input &&
      may_be_original(target, reader, replacement->input)) {
    loses_nothing = error_fail(reason, "the input may be a lossy copy of it");
  }
  reader_close(reader);
  return loses_nothing;
}

static bool begins_with(const char* path, const char* signature) {
  char start[64] = {0};
  FILE* const file = fopen(path, "rb");
  const bool is_read = file && fread(start, 1, sizeof(start) - 1, file) > 0;
  if (file) {
    fclose(file);
  }
  return is_read && strncmp(start, signature, strlen(signature)) == 0;
}

/// "take-2.wav" for "take.wav", or the first after it that is not there.
static bool fail_with_free_name(const char* path, Error* reason) {
  const char* const dot = strrchr(path, '.');
  const size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
  char name[PATH_MAX];
  unsigned number = 2;
  while (snprintf(name, sizeof(name), "%.*s-%u%s", (int)stem, path, number, path + stem) <
             PATH_MAX &&
         access(name, F_OK) == 0) {
    ++number;
  }
  return error_fail(reason, "it may be an older take, and '%s' is free", name);
}

static bool check_other(const OutputTarget* target, const Replacement* replacement, Error* reason) {
  if (target->is_in_chain) {
    return error_fail(reason, "the chain reads it");
  }
  if (target->by == BY_FRD) {
    return begins_with(target->path, FRD_HEADING) ||
           error_fail(reason, "it is not a frequency response that this command wrote");
  }
  if (target->by != BY_PLOT && has_other_streams(target)) {
    return error_fail(reason, "it has video or another stream, which would be lost");
  }
  switch (target->by) {
  case BY_RECORD:
    return fail_with_free_name(target->path, reason);
  case BY_NORMALIZE:
    return replacement->shape.rate == 0 || check_earlier_result(target, replacement, reason);
  case BY_PLOT:
    return begins_with(target->path, "\x89PNG") || error_fail(reason, "it is not a PNG picture");
  default:
    return !replacement->has_no_source ||
           error_fail(reason, "the output is silent, as an effect needs -i");
  }
}

static bool check(const OutputTarget* target, const Replacement* replacement, Error* reason) {
  if (replacement->failed_tracks > 0) {
    return error_fail(reason, "the album would be out of balance without the tracks that failed");
  }
  // The shell has opened standard output, and only what is added to the input can do harm there.
  if (file_names_standard_output(target->path)) {
    return !target->is_input || check_input(target, replacement, reason);
  }
  const FileIdentity now = file_identify(target->path, -1);
  if (!now.is_regular) {
    return true;
  }
  if (!file_is_unchanged(target->older, now)) {
    return error_fail(reason, "it has changed since the command began");
  }
  return now.size == 0 ||
         (target->is_input ? check_input : check_other)(target, replacement, reason);
}

bool replace_check(const OutputTarget* target, const Replacement* replacement, Error* error) {
  if (!target->path || target->is_forced || check(target, replacement, error)) {
    return true;
  }
  if (replacement->failed_tracks > 0) {
    return error_append(error, ", so every file is left as it was; --force writes the others");
  }
  error_prefix(error, "'%s' is left as it was: ", target->path);
  return error_append(error, "; write to another file, or give --force");
}
