// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Names the outputs, and checks that they are all apart.

#include "normalize/destinations.h"

#include "base/file_identity.h"
#include "media/write/format.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/// From the dot on, or NULL.
static const char* extension_of(const char* path) {
  const char* const dot = strrchr(path, '.');
  return dot && !strchr(dot, '/') ? dot : NULL;
}

static bool has_audio_extension(const char* path) {
  Format format = FORMAT_WAV;
  return extension_of(path) && format_choose(NULL, path, &format, &(Error){0});
}

/// A file keeps its name. Its extension changes with --format, or if it cannot be written.
static const char* name_in_folder(const Options* options, const char* input, Arena* arena) {
  const char* const slash = strrchr(input, '/');
  const char* const name = slash ? slash + 1 : input;
  const char* const dot = strrchr(name, '.');
  Format format = FORMAT_FLAC;
  const bool keeps_name = options->format
                              ? !format_choose(options->format, "-", &format, &(Error){0})
                              : has_audio_extension(name);
  const size_t stem = keeps_name || !dot || dot == name ? strlen(name) : (size_t)(dot - name);
  const char* const extension = keeps_name ? "" : format_name(format);

  const size_t folder = strlen(options->output);
  const size_t size = folder + stem + strlen(extension) + sizeof("/.");
  char* const path = arena_array(arena, size, 1);
  if (path) {
    snprintf(path, size, "%s%s%.*s%s%s", options->output,
             options->output[folder - 1] == '/' ? "" : "/", (int)stem, name, keeps_name ? "" : ".",
             extension);
  }
  return path;
}

static bool check_apart(const Options* renders, size_t count, Arena* arena, Error* error) {
  struct {
    FileIdentity input;
    FileIdentity output;
  }* const files = arena_array(arena, count, sizeof(*files));
  if (!files) {
    return error_no_memory(error);
  }
  for (size_t i = 0; i < count; ++i) {
    files[i].input = file_identify(renders[i].input, STDIN_FILENO);
    files[i].output = file_identify(renders[i].output, STDOUT_FILENO);
    for (size_t k = 0; k < i; ++k) {
      if (strcmp(renders[i].output, renders[k].output) == 0 ||
          file_is_same(files[i].output, files[k].output)) {
        return error_usage(error,
                           "'%s' and '%s' would both be written to '%s'; rename one, or "
                           "give them different folders",
                           renders[k].input, renders[i].input, renders[i].output);
      }
      const bool hits_earlier = file_is_same(files[i].output, files[k].input);
      if (hits_earlier || file_is_same(files[k].output, files[i].input)) {
        return error_usage(error, "'%s' would be written over '%s', another of the inputs",
                           renders[hits_earlier ? i : k].input,
                           renders[hits_earlier ? k : i].input);
      }
    }
  }
  return true;
}

static bool check_folder(const Options* options, FileIdentity output, Error* error) {
  const char* const path = options->output;
  if (strcmp(path, "-") == 0 ||
      (!output.is_folder && (output.exists || has_audio_extension(path)))) {
    return error_usage(error, "several files cannot all go to '%s'; give -o a folder", path);
  }
  for (size_t i = 0; i < options->word_count; ++i) {
    if (strcmp(options->words[i], "-") == 0) {
      return error_usage(error, "standard input has no name to take in a folder; give it an -o "
                                "FILE of its own");
    }
  }
  Format format = FORMAT_WAV;
  return !options->format || format_choose(options->format, "-", &format, error);
}

/// For one input, a name with no extension may well be meant for a folder that is not there yet.
static bool check_file(const Options* options, Error* error) {
  Format format = FORMAT_WAV;
  return options->format || extension_of(options->output) ||
         format_choose(NULL, options->output, &format, error) ||
         error_append(error, "; for a new folder, give '%s/'", options->output);
}

/// With the folders above it.
static bool make_folder(const char* path, Arena* arena, Error* error) {
  char* const part = arena_array(arena, strlen(path) + 1, 1);
  if (!part) {
    return error_no_memory(error);
  }
  for (size_t i = 0; path[i]; ++i) {
    part[i] = path[i];
    const bool ends_name = path[i + 1] == '/' || !path[i + 1];
    if (ends_name && mkdir(part, 0777) != 0 && errno != EEXIST) {
      return error_fail(error, "cannot make the folder '%s': %s", part, strerror(errno));
    }
  }
  return true;
}

Options* destinations_plan(const Options* options, Arena* arena, Error* error) {
  const size_t count = options->word_count;
  const FileIdentity output = file_identify(options->output, STDOUT_FILENO);
  const bool is_folder =
      count > 1 || output.is_folder || options->output[strlen(options->output) - 1] == '/';
  if (is_folder ? !check_folder(options, output, error) : !check_file(options, error)) {
    return NULL;
  }
  Options* const renders = arena_array(arena, count, sizeof(Options));
  for (size_t i = 0; i < count && renders; ++i) {
    renders[i] = *options;
    renders[i].word_count = 0;
    renders[i].input = options->words[i];
    renders[i].output =
        is_folder ? name_in_folder(options, options->words[i], arena) : options->output;
  }
  if (!renders || arena->exhausted) {
    error_no_memory(error);
    return NULL;
  }
  const bool is_ready =
      check_apart(renders, count, arena, error) &&
      (!is_folder || output.is_folder || make_folder(options->output, arena, error));
  return is_ready ? renders : NULL;
}
