// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Walks folders in the order of their names. Links to folders are not followed, so it cannot loop.

#include "batch/file_list.h"

#include "base/counts.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool starts_as_audio(const char* path) {
  static const struct {
    size_t offset;
    const char* bytes;
  } marks[] = {{8, "WAVE"}, {8, "AIF"},   {0, "fLaC"}, {0, "OggS"},    {0, "ID3"},
               {0, "caff"}, {0, "riff."}, {8, "M4A "}, {0, "\xFF\xFB"}};
  char start[12] = {0};
  FILE* const file = fopen(path, "rb");
  if (!file) {
    return false;
  }
  const bool is_read = fread(start, sizeof(start), 1, file) == 1;
  fclose(file);
  for (size_t i = 0; is_read && i < COUNT_OF(marks); ++i) {
    if (memcmp(start + marks[i].offset, marks[i].bytes, strlen(marks[i].bytes)) == 0) {
      return true;
    }
  }
  return false;
}

/// The content counts only with no extension, so that a backup such as "mix.wav.bak" is left out.
static bool is_audio(const char* path) {
  static const char* const extensions[] = {"aac", "ac3", "aif",  "aifc", "aiff", "ape",  "au",
                                           "bwf", "caf", "flac", "m4a",  "m4b",  "mka",  "mp2",
                                           "mp3", "mpc", "oga",  "ogg",  "opus", "rf64", "snd",
                                           "tta", "w64", "wav",  "wave", "wma",  "wv"};
  const char* const dot = strrchr(path, '.');
  if (!dot || strpbrk(dot, "/ ")) {
    return starts_as_audio(path);
  }
  for (size_t i = 0; i < COUNT_OF(extensions); ++i) {
    if (strcasecmp(dot + 1, extensions[i]) == 0) {
      return true;
    }
  }
  return false;
}

static bool add(FileList* list, const char* path, size_t name_start, Error* error) {
  if (list->count == list->capacity) {
    ListedFile* const files = realloc(list->files, (2 * list->capacity + 16) * sizeof(ListedFile));
    if (!files) {
      return error_no_memory(error);
    }
    list->files = files;
    list->capacity = 2 * list->capacity + 16;
  }
  list->files[list->count++] = (ListedFile){path, path + name_start};
  return true;
}

static int is_visible(const struct dirent* entry) {
  return entry->d_name[0] != '.';
}

// NOLINTNEXTLINE(misc-no-recursion): the length of a path bounds it.
static bool add_folder(FileList* list, const char* folder, int length, size_t name_start,
                       Error* error) {
  struct dirent** entries = NULL;
  const int count = scandir(folder, &entries, is_visible, alphasort);
  bool is_good =
      count >= 0 || error_fail(error, "cannot read the folder '%s': %s", folder, strerror(errno));
  for (int i = 0; i < count; ++i) {
    const size_t size = (size_t)length + strlen(entries[i]->d_name) + sizeof("/");
    char* const path = arena_array(&list->arena, size, 1);
    is_good = is_good && (path || error_no_memory(error));
    if (is_good && path) {
      snprintf(path, size, "%.*s/%s", length, folder, entries[i]->d_name);
      const FileIdentity file = file_identify(path, -1);
      struct stat own;
      if (file.is_regular && is_audio(path)) {
        is_good = add(list, path, name_start, error);
      } else if (lstat(path, &own) == 0 && S_ISDIR(own.st_mode) &&
                 !file_is_same(file, list->skipped)) {
        is_good = add_folder(list, path, (int)size - 1, name_start, error);
      }
    }
    free(entries[i]);
  }
  free(entries);
  return is_good;
}

/// A folder among other inputs keeps its own name, unless that is "." or "..".
static bool add_word(FileList* list, const char* word, bool is_alone, Error* error) {
  size_t end = strlen(word);
  while (end > 0 && word[end - 1] == '/') {
    --end;
  }
  size_t start = end;
  while (start > 0 && word[start - 1] != '/') {
    --start;
  }
  if (strcmp(word, "-") == 0 || !file_identify(word, -1).is_folder) {
    return add(list, word, start, error);
  }
  list->has_folder = true;
  const bool keeps_name = !is_alone && start + strspn(word + start, ".") < end;
  return add_folder(list, word, (int)end, keeps_name ? start : end + 1, error);
}

bool file_list_fill(FileList* list, char* const* words, size_t count, Error* error) {
  for (size_t i = 0; i < count; ++i) {
    if (!add_word(list, words[i], count == 1, error)) {
      return false;
    }
  }
  return list->count > 0 || error_fail(error, "there are no audio files in '%s'", words[0]);
}

void file_list_free(FileList* list) {
  free(list->files);
  arena_free(&list->arena);
}
