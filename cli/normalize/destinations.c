// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Names the outputs, and checks that they are all apart.

#include "normalize/destinations.h"

#include "base/file_identity.h"
#include "chain/path.h"
#include "media/write/format.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool has_audio_extension(const char* path) {
  Format format = FORMAT_WAV;
  return *path_extension(path) && format_choose(NULL, path, &format, &(Error){0});
}

static const char* name_in_folder(const Options* options, const char* name, bool keeps_name,
                                  Format format, Arena* arena) {
  const char* const dot = path_extension(name);
  const size_t stem = keeps_name || dot == name ? strlen(name) : (size_t)(dot - name);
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

/// A file keeps its name. Its extension changes with --format, or if it cannot be written; but a
/// folder that is done in place gets no second copy of a track unasked.
static const char* output_in_folder(const Options* options, const char* input, const char* name,
                                    Arena* arena) {
  Format format = FORMAT_FLAC;
  const char* const same = name_in_folder(options, name, true, format, arena);
  const bool keeps_name =
      options->format
          ? !format_choose(options->format, "-", &format, &(Error){0})
          : has_audio_extension(name) ||
                (same && file_is_same(file_identify(same, -1), file_identify(input, -1)));
  return keeps_name ? same : name_in_folder(options, name, false, format, arena);
}

/// An input or an output of a render.
typedef struct {
  FileIdentity file;
  const Options* render;
  bool is_input;
} Use;

/// By file, or by name for one that is not there yet.
static int compare_files(const Use* a, const Use* b) {
  if (a->file.exists != b->file.exists) {
    return a->file.exists ? -1 : 1;
  }
  if (!a->file.exists) {
    return strcmp(a->render->output, b->render->output);
  }
  if (a->file.device != b->file.device) {
    return a->file.device < b->file.device ? -1 : 1;
  }
  return (a->file.inode > b->file.inode) - (a->file.inode < b->file.inode);
}

/// A file's outputs come before its inputs, and each in the order given.
static int compare_uses(const void* first, const void* second) {
  const Use* const a = first;
  const Use* const b = second;
  const int order = compare_files(a, b);
  return order                        ? order
         : a->is_input != b->is_input ? a->is_input - b->is_input
                                      : (a->render > b->render) - (a->render < b->render);
}

static bool fail_to_be_apart(const Options* writer, const Use* other, Error* error) {
  return other->is_input
             ? error_usage(error, "'%s' would be written over '%s', another of the inputs",
                           writer->input, other->render->input)
             : error_usage(
                   error,
                   "'%s' and '%s' would both be written to '%s'; rename one, or give them different folders",
                   writer->input, other->render->input, other->render->output);
}

static bool check_apart(const Options* renders, size_t count, Arena* arena, Error* error) {
  Use* const uses = arena_array(arena, 2 * count, sizeof(Use));
  if (!uses) {
    return error_no_memory(error);
  }
  size_t total = 0;
  for (const Options* render = renders; render < renders + count; ++render) {
    uses[total++] = (Use){file_identify(render->output, STDOUT_FILENO), render, false};
    uses[total] = (Use){file_identify(render->input, STDIN_FILENO), render, true};
    total += uses[total].file.exists;
  }
  qsort(uses, total, sizeof(Use), compare_uses);
  // Of several collisions, the one to tell is that which comes first on the command line.
  const Options* earliest = renders + count;
  for (const Use *first = uses, *use = uses + 1; use < uses + total; ++use) {
    const Options* const later = use->render > first->render ? use->render : first->render;
    if (compare_files(first, use) != 0) {
      first = use;
    } else if (!first->is_input && first->render != use->render && later < earliest) {
      earliest = later;
      fail_to_be_apart(first->render, use, error);
    }
  }
  return earliest == renders + count;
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
  return options->format || *path_extension(options->output) ||
         format_choose(NULL, options->output, &format, error) ||
         error_append(error, "; for a new folder, give '%s/'", options->output);
}

/// Those above a file.
static bool make_folders(const char* path, Arena* arena, Error* error) {
  char* const part = arena_array(arena, strlen(path) + 1, 1);
  if (!part) {
    return error_no_memory(error);
  }
  for (size_t i = 0; path[i]; ++i) {
    part[i] = path[i];
    const bool ends_name = path[i + 1] == '/';
    if (ends_name && mkdir(part, 0777) != 0 && errno != EEXIST) {
      return error_fail(error, "cannot make the folder '%s': %s", part, strerror(errno));
    }
  }
  return true;
}

Options* destinations_plan(const Options* options, FileList* list, Error* error) {
  Arena* const arena = &list->arena;
  const size_t count = list->count;
  const FileIdentity output = file_identify(options->output, STDOUT_FILENO);
  const bool is_folder = count > 1 || list->has_folder || output.is_folder ||
                         options->output[strlen(options->output) - 1] == '/';
  if (is_folder ? !check_folder(options, output, error) : !check_file(options, error)) {
    return NULL;
  }
  Options* const renders = arena_array(arena, count, sizeof(Options));
  for (size_t i = 0; i < count && renders; ++i) {
    renders[i] = *options;
    renders[i].word_count = 0;
    renders[i].input = list->files[i].path;
    renders[i].output =
        is_folder ? output_in_folder(options, renders[i].input, list->files[i].name, arena)
                  : options->output;
  }
  if (!renders || arena->exhausted) {
    error_no_memory(error);
    return NULL;
  }
  bool is_ready = check_apart(renders, count, arena, error);
  for (size_t i = 0; is_ready && is_folder && i < count; ++i) {
    const bool is_new = (i == 0 && !output.is_folder) || strchr(list->files[i].name, '/');
    is_ready = !is_new || make_folders(renders[i].output, arena, error);
  }
  return is_ready ? renders : NULL;
}
