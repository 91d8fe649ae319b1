// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "disk.h"

#include "child.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static _Thread_local bool is_test_thread;
static atomic_bool is_hanging;
static atomic_int waiters;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
DIR* __real_opendir(const char* path);
DIR* __wrap_opendir(const char* path);

DIR* __wrap_opendir(const char* path) {
  if (is_test_thread) {
    fail_msg("%s is read on the host's thread", path);
  }
  ++waiters;
  for (int naps = 0; is_hanging && child_nap(naps); ++naps) {
  }
  --waiters;
  if (strstr(path, "/locked/")) {
    errno = EACCES;
    return NULL;
  }
  return __real_opendir(path);
}
// NOLINTEND(bugprone-reserved-identifier)

void disk_make(const char* const* names) {
  for (; *names; ++names) {
    if (*name_in_path(*names)) {
      scratch_write(*names, "", 0);
    } else {
      assert_int_equal(mkdir(*names, 0700), 0);
    }
  }
}

const char* disk_path(const char* name) {
  char* const path = pool_array(FILE_PATH_BYTES, 1);
  snprintf(path, FILE_PATH_BYTES, "%s/%s", scratch_folder(), name);
  return path;
}

void disk_hang(bool hangs) {
  is_hanging = hangs;
}

int disk_waiters(void) {
  return waiters;
}

Driver* disk_driver(const char* plugin, const char* name) {
  is_test_thread = true;
  Driver* const driver = driver_new(plugin_called(plugin), 1.0);
  AWAIT((editor_advance(driver->editor, driver->now),
         !driver->editor->bar.session.library.first_search));
  editor_set_file(driver->editor, file_playing(disk_path(name)));
  return driver;
}

void disk_settle(Driver* driver) {
  const Editor* const editor = driver->editor;
  AWAIT((editor_advance(driver->editor, driver->now),
         !editor->form.browser.job && !editor->form.file_choice.stepper.job));
}
