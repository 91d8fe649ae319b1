// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each reason to leave a file as it is. Where nothing can be told, that is a reason too.

#include "replace/replace.h"

#include "chain/path.h"
#include "engine/route.h"
#include "media/write/quantise.h"
#include "replace/likeness.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
  return (replace_format_of(source, &own) && own == format) ||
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
  Reader* const reader = replace_open_older(target, false);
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
  Reader* const reader = replace_open_older(target, true);
  const bool has_them = reader && reader_source(reader).has_other_streams;
  reader_close(reader);
  return has_them;
}

/// Any codec that is not known to be lossless may be lossy, and the other way round.
static bool may_lose_quality(const OutputTarget* target, const Reader* input) {
  const SourceCodec input_codec = reader_source(input).codec;
  if (input_codec == SOURCE_PCM || input_codec == SOURCE_FLAC) {
    return false;
  }
  Reader* const older = replace_open_older(target, true);
  const SourceCodec codec = older ? reader_source(older).codec : SOURCE_OTHER;
  reader_close(older);
  return codec != SOURCE_MP3 && codec != SOURCE_VORBIS && codec != SOURCE_OPUS;
}

bool replace_risks_original(const OutputTarget* target, const Reader* input) {
  return input && target->by == BY_RENDER && !target->is_forced && !target->is_input &&
         target->older.is_regular && target->older.size > 0 && may_lose_quality(target, input);
}

/// A lossless file that was made from a lossy one is the newer, and has the codec's noise too.
static bool is_made_from_input(const OutputTarget* target) {
  struct stat own;
  struct stat inputs;
  Reader* const older = replace_open_older(target, true);
  const bool is_made =
      older && target->input_file && stat(target->path, &own) == 0 &&
      stat(target->input_file, &inputs) == 0 && own.st_mtime >= inputs.st_mtime &&
      likeness_of(target->path, target->input_file, reader_shape(older).rate) == LIKENESS_SAMPLES;
  reader_close(older);
  return is_made;
}

static bool check_earlier_result(const OutputTarget* target, const Replacement* replacement,
                                 Error* reason) {
  if (!is_earlier_result(target, replacement)) {
    return error_fail(reason,
                      "it differs from the input in length or sound, so it is no earlier result");
  }
  Reader* const reader = replace_open_older(target, true);
  const bool keeps_channels = !reader || check_channels(reader_shape(reader), replacement, reason);
  reader_close(reader);
  return keeps_channels &&
         (!replacement->input || !may_lose_quality(target, replacement->input) ||
          is_made_from_input(target) || error_fail(reason, "the input may be a lossy copy of it"));
}

/// A chain can change both length and sound, so no difference shows that the file is no original.
static bool check_render(const OutputTarget* target, const Replacement* replacement,
                         Error* reason) {
  if (replacement->has_no_source) {
    return error_fail(reason, "the output is silent, as an effect needs -i");
  }
  return !replacement->has_other_samples ||
         (is_made_from_input(target) && check_earlier_result(target, replacement, &(Error){0})) ||
         error_fail(reason, "it may be a lossless original, and the input a lossy copy");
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
  const size_t stem = (size_t)(path_extension(path) - path);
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
    return check_render(target, replacement, reason);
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
