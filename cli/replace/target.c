// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "replace/target.h"

#include <string.h>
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

bool replace_format_of(ReaderSource source, Format* format) {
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

Reader* replace_open_older(const OutputTarget* target, bool skips_length) {
  const ReaderOptions options = {.skips_length = skips_length, .skips_metadata = true};
  return strcmp(target->path, "-") == 0 ? NULL : reader_open(target->path, options, &(Error){0});
}

bool replace_find_format(const OutputTarget* target, Format* format) {
  Reader* const reader = target->is_input ? replace_open_older(target, true) : NULL;
  const bool is_found = reader && replace_format_of(reader_source(reader), format);
  reader_close(reader);
  return is_found;
}
