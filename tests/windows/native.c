// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each call for Windows, and then for POSIX.

#include "native.h"

#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_BYTES = 4096 };

#ifdef _WIN32

#  define WIN32_LEAN_AND_MEAN
#  include <windows.h>

/// Absolute, and with the prefix that allows it any length.
static const wchar_t* wide(const char* path) {
  static wchar_t full[PATH_BYTES] = L"\\\\?\\";
  wchar_t given[PATH_BYTES];
  assert_true(MultiByteToWideChar(CP_UTF8, 0, path, -1, given, PATH_BYTES));
  assert_true(GetFullPathNameW(given, PATH_BYTES - 4, full + 4, NULL));
  return full;
}

void* native_load(const char* path, LV2_Descriptor_Function* descriptors) {
  HMODULE binary = LoadLibraryW(wide(path) + 4);
  assert_non_null(binary);
  *descriptors = (LV2_Descriptor_Function)(void (*)(void))GetProcAddress(binary, "lv2_descriptor");
  return binary;
}

void native_unload(void* binary) {
  FreeLibrary(binary);
}

const char* native_absolute(const char* path) {
  static char full[PATH_BYTES];
  assert_true(WideCharToMultiByte(CP_UTF8, 0, wide(path) + 4, -1, full, PATH_BYTES, NULL, NULL));
  return full;
}

static FILE* create(const char* path) {
  return _wfopen(wide(path), L"wb");
}

static void make_folder(const char* path) {
  CreateDirectoryW(wide(path), NULL);
}

static void remove_entry(const char* path) {
  if (!DeleteFileW(wide(path))) {
    RemoveDirectoryW(wide(path));
  }
}

#else

#  include <dlfcn.h>
#  include <sys/stat.h>

void* native_load(const char* path, LV2_Descriptor_Function* descriptors) {
  void* const binary = dlopen(path, RTLD_NOW);
  assert_non_null(binary);
  *(void**)descriptors = dlsym(binary, "lv2_descriptor");
  return binary;
}

void native_unload(void* binary) {
  dlclose(binary);
}

const char* native_absolute(const char* path) {
  static char full[PATH_BYTES];
  assert_non_null(realpath(path, full));
  return full;
}

static FILE* create(const char* path) {
  return fopen(path, "wb");
}

static void make_folder(const char* path) {
  mkdir(path, 0700);
}

static void remove_entry(const char* path) {
  remove(path);
}

#endif

void native_write(const char* path, const char* text) {
  for (const char* slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
    char folder[PATH_BYTES];
    snprintf(folder, sizeof(folder), "%.*s", (int)(slash - path), path);
    make_folder(folder);
  }
  FILE* const file = create(path);
  assert_non_null(file);
  fputs(text, file);
  assert_int_equal(fclose(file), 0);
}

void native_remove(const char* path) {
  char rest[PATH_BYTES];
  snprintf(rest, sizeof(rest), "%s", path);
  remove_entry(rest);
  for (char* slash = strrchr(rest, '/'); slash; slash = strrchr(rest, '/')) {
    *slash = '\0';
    remove_entry(rest);
  }
}
