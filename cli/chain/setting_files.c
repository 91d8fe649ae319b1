// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Checks that a path can be read, and loads MIDI files.

#include "chain/setting_files.h"

#include "base/small_file.h"
#include "chain/path.h"
#include "syntax/midi_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool find_file(ParameterSetting* message, Arena* arena, Error* error) {
  const char* const path = path_beside(message->value.text, message->word.file, arena, error);
  if (!path) {
    return false;
  }
  if (access(path, R_OK) != 0) {
    return error_fail(error, "cannot read '%s': %s", path, strerror(errno));
  }
  message->value.text = path_absolute(path, arena, error);
  return message->value.text != NULL;
}

static bool append_midi_file(Melody* melody, const Word* word, Script* files, Arena* arena,
                             Error* error) {
  const char* const path = path_beside(word_value(word), word->file, arena, error);
  size_t size = 0;
  void* const bytes = path ? small_file_read(path, MIDI_FILE_MAX_BYTES, &size, error) : NULL;
  Error damage = {0};
  const bool appended = bytes && (midi_file_append(melody, bytes, size, &damage, error) ||
                                  error_prefix(error, "%s: ", path));
  free(bytes);
  if (appended && damage.status) {
    message_print("%s is played as far as it goes: %s", path, damage.message);
  }
  return appended ? script_add(files, (Word){.text = path}, error) : word_blame(word, error);
}

static bool append_notes(Settings* settings, const Word* word, Script* files, Arena* arena,
                         Error* error) {
  if (word_has_any_extension(word, midi_file_extensions)) {
    return append_midi_file(&settings->melody, word, files, arena, error);
  }
  if (melody_append(&settings->melody, word_value(word), error)) {
    return true;
  }
  if (access(word_value(word), F_OK) == 0) {
    error_usage(error, "'%s' is not a melody; a MIDI file's name must end in .mid",
                word_value(word));
  }
  error_prefix(error, "%s notes, ", settings->plugin->short_name);
  return word_blame(word, error);
}

bool setting_files_open(Settings* settings, Script* files, Arena* arena, Error* error) {
  for (size_t i = 0; i < settings->message_count; ++i) {
    ParameterSetting* const message = &settings->messages[i];
    if (message->parameter->type == PARAMETER_PATH && !find_file(message, arena, error)) {
      return settings_blame(settings, &message->word, error);
    }
    // Some plugins take a path as a string.
    const ParameterType type = message->parameter->type;
    if ((type == PARAMETER_PATH || type == PARAMETER_STRING) &&
        !script_add(files, (Word){.text = message->value.text}, error)) {
      return false;
    }
  }
  for (size_t i = 0; i < settings->notes_count; ++i) {
    if (!append_notes(settings, &settings->notes[i], files, arena, error)) {
      return false;
    }
  }
  return true;
}
