// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "scratch.h"

#include "cleanup.h"
#include "pool.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Not under TMPDIR, because the path of a socket in it must be short.
#define FOLDER_TEMPLATE "/tmp/oscillade-test-XXXXXX"

static char folder[] = FOLDER_TEMPLATE;
static Cleanup cleanup;

static int remove_entry(const char* path, const struct stat* status, int type, struct FTW* index) {
  (void)status;
  (void)type;
  (void)index;
  return remove(path);
}

static void remove_folder(void) {
  nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

int scratch_enter(void** state) {
  (void)state;
  memcpy(folder, FOLDER_TEMPLATE, sizeof(folder));
  assert_non_null(mkdtemp(folder));
  cleanup = cleanup_start(NULL, remove_folder);
  return chdir(folder);
}

int scratch_leave(void** state) {
  pool_teardown(state);
  cleanup_finish(&cleanup);
  return chdir("/");
}

const char* scratch_folder(void) {
  return folder;
}

size_t scratch_entries(void) {
  DIR* const listing = opendir(folder);
  size_t count = 0;
  while (listing && readdir(listing)) {
    ++count;
  }
  assert_true(listing && closedir(listing) == 0);
  return count - 2; // "." and ".."
}

Contents scratch_read(const char* path) {
  struct stat status = {0};
  stat(path, &status);
  Contents contents = {.bytes = calloc((size_t)status.st_size + 1, 1)};
  assert_non_null(contents.bytes);
  FILE* const file = fopen(path, "rb");
  if (file) {
    contents.size = fread(contents.bytes, 1, (size_t)status.st_size, file);
    fclose(file);
  }
  return contents;
}

void scratch_write(const char* path, const void* bytes, size_t size) {
  FILE* const file = fopen(path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

bool scratch_has_text(const char* path, const char* text) {
  const Contents contents = scratch_read(path);
  const bool has_text = strstr(contents.bytes, text) != NULL;
  free(contents.bytes);
  return has_text;
}
