// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/files/store.h"

#include "base/hash.h"
#include "platform/paths.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void log_line(const FileStore* store, LogLevel level, const char* name, const char* text) {
  if (store->host.log) {
    store->host.log(store->host.context, level, name, text);
  }
}

void file_store_free(FileStore* store) {
  free(store->content);
}

static bool fail(char* cause, const char* text) {
  snprintf(cause, FILE_CAUSE_BYTES, "%s", text);
  return false;
}

/// In place of strerror(), which need not be safe among a host's threads.
static const char* why_unopened(int number) {
  switch (number) {
  case ENOENT:
  case ENOTDIR:
    return "is missing; put it back, or choose it again";
  case EACCES:
    return "cannot be opened: permission is denied";
  case ENAMETOOLONG:
    return "cannot be opened: the name is too long";
  default:
    return "cannot be opened";
  }
}

/// Opening a pipe or a device could hold up the host's worker for ever.
static FILE* open_regular(const char* path, char* cause) {
  const PathTarget target = path_target(path);
  if (target == PATH_TO_FOLDER || target == PATH_TO_DEVICE) {
    fail(cause, target == PATH_TO_FOLDER ? "is a folder, not a file" : "is not a regular file");
    return NULL;
  }
  FILE* const file = path_open(path);
  if (!file) {
    fail(cause, why_unopened(errno));
  }
  return file;
}

/// Reads one byte past the limit at most. Returns NULL on failure.
static void* read_content(FILE* file, size_t limit, size_t* size) {
  void* const bytes = malloc(limit + 1);
  *size = bytes ? fread(bytes, 1, limit + 1, file) : 0;
  if (ferror(file)) {
    free(bytes);
    return NULL;
  }
  return bytes;
}

static void warn(const AssetRequest* request, const char* text) {
  log_line(request->logger, LOG_WARNING, request->path ? request->path : "", text);
}

/// `request` says what to build from.
static bool build(FileStore* store, AssetRequest request, char* cause) {
  const void* const content = request.bytes;
  const size_t size = request.size;
  if (size > store->type->max_embedded_bytes) {
    snprintf(cause, FILE_CAUSE_BYTES, "is larger than the limit of %u MiB",
             (unsigned)(store->type->max_embedded_bytes >> 20U));
    return false;
  }
  void* const copy = content ? malloc(size + 1) : NULL;
  if (content && !copy) {
    return fail(cause, "out of memory");
  }
  FileSummary summary = {.is_missing = request.is_missing,
                         .content_hash = content ? (uint32_t)hash_bytes(content, size) : 0};
  request.rate = store->rate;
  request.cpu_path = store->cpu_path;
  request.settings = store->settings;
  request.warn = warn;
  request.logger = store;
  request.summary = &summary;
  Asset* const asset = store->type->build(&request, cause);
  if (!asset) {
    free(copy);
    return false;
  }

  if (store->built) {
    store->type->destroy(store->built);
  }
  store->built = asset;
  store->status.summary = summary;
  snprintf(store->playing, sizeof(store->playing), "%s", request.path ? request.path : "");
  free(store->content);
  store->content = copy ? memcpy(copy, content, size) : NULL;
  store->content_size = size;
  return true;
}

static bool load(FileStore* store, const char* path, const void* content, size_t size,
                 char* cause) {
  if (content || !*path) {
    return build(store,
                 (AssetRequest){.path = content ? path : NULL, .bytes = content, .size = size},
                 cause);
  }
  FILE* const file = open_regular(path, cause);
  if (!file) {
    return false;
  }
  const size_t limit = store->type->max_embedded_bytes;
  void* const bytes = limit ? read_content(file, limit, &size) : NULL;
  const bool readable =
      bytes || !limit || fail(cause, errno == ENOMEM ? "out of memory" : "cannot be read");
  fclose(file);
  const bool built =
      readable && build(store, (AssetRequest){.path = path, .bytes = bytes, .size = size}, cause);
  free(bytes);
  return built;
}

static void report(FileStore* store, const char* name, const char* cause) {
  snprintf(store->status.error, sizeof(store->status.error), "%s%s%s", name, *name ? ": " : "",
           cause);
  log_line(store, LOG_ERROR, name, cause);
}

static void refuse_long_path(FileStore* store, const char* path) {
  enum { SHOWN_BYTES = 60, CONTINUATION_MASK = 0xC0, CONTINUATION = 0x80 };
  int shown = SHOWN_BYTES;
  while (shown > 0 && ((unsigned char)path[shown] & CONTINUATION_MASK) == CONTINUATION) {
    --shown; // So as not to cut a letter of UTF-8 in two
  }
  char name[SHOWN_BYTES + sizeof("...")];
  snprintf(name, sizeof(name), "%.*s...", shown, path);
  report(store, name, "the path is longer than the limit of 4095 bytes");
}

bool file_store_choose(FileStore* store, const char* path, const void* content, size_t size) {
  char cause[FILE_CAUSE_BYTES] = "";
  if (strlen(path) >= FILE_PATH_BYTES) {
    refuse_long_path(store, path);
    return false;
  }
  snprintf(store->status.path, sizeof(store->status.path), "%s", path);
  store->status.error[0] = '\0';
  if (!load(store, path, content, size, cause)) {
    report(store, path, cause);
    return false;
  }
  return true;
}

/// Leaves the choice and its error alone.
static bool fall_back(FileStore* store, const char* path, const void* content, size_t size) {
  char cause[FILE_CAUSE_BYTES] = "";
  const bool loaded = load(store, path, content, size, cause);
  if (!loaded) {
    log_line(store, LOG_ERROR, path, cause);
  }
  return loaded;
}

void file_store_build_default(FileStore* store) {
  fall_back(store, "", NULL, 0);
}

/// What a project has saved stays in it, even if it cannot be played.
static void fall_silent(FileStore* store, const SavedFiles* saved) {
  char cause[FILE_CAUSE_BYTES];
  const AssetRequest request = {.is_missing = true};
  if (build(store, request, cause)) {
    snprintf(store->playing, sizeof(store->playing), "%.*s", FILE_PATH_BYTES - 1, saved->playing);
    store->content = saved->content ? malloc(saved->content_size) : NULL;
    if (store->content) {
      memcpy(store->content, saved->content, saved->content_size);
      store->content_size = saved->content_size;
    }
  }
}

void file_store_restore(FileStore* store, const SavedFiles* saved) {
  store->status.path[0] = '\0'; // A path that is refused for its length would leave the old one.
  const bool chosen_played = strcmp(saved->chosen, saved->playing) == 0;
  if (file_store_choose(store, saved->chosen, chosen_played ? saved->content : NULL,
                        chosen_played ? saved->content_size : 0)) {
    return;
  }
  if (chosen_played || !fall_back(store, saved->playing, saved->content, saved->content_size)) {
    fall_silent(store, saved);
  }
}
