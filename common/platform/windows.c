// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Locks, paths and the stamp on Windows.

#include "platform/locks.h"
#include "platform/paths.h"
#include "platform/stamp.h"

#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

_Static_assert(sizeof(Mutex) == sizeof(SRWLOCK), "a Mutex holds an SRWLOCK");
_Static_assert(sizeof(Once) == sizeof(INIT_ONCE), "a Once holds an INIT_ONCE");

bool mutex_init(Mutex* mutex) {
  InitializeSRWLock((SRWLOCK*)mutex);
  return true;
}

void mutex_destroy(Mutex* mutex) {
  (void)mutex;
}

void mutex_lock(Mutex* mutex) {
  AcquireSRWLockExclusive((SRWLOCK*)mutex);
}

void mutex_unlock(Mutex* mutex) {
  ReleaseSRWLockExclusive((SRWLOCK*)mutex);
}

void once_run(Once* once, void (*work)(void)) {
  BOOL is_first = FALSE;
  if (InitOnceBeginInitialize((INIT_ONCE*)once, 0, &is_first, NULL) && is_first) {
    work();
    InitOnceComplete((INIT_ONCE*)once, 0, NULL);
  }
}

enum { MAX_UNITS = 4200 }; // Of UTF-16: room for a plugin's longest path, and a prefix

/// An absolute path with one of these prefixes, which lift the limit of 260 characters.
typedef struct {
  wchar_t units[MAX_UNITS];
} WidePath;

static const wchar_t drive_prefix[] = L"\\\\?\\";
static const wchar_t share_prefix[] = L"\\\\?\\UNC"; ///< In place of a share's first backslash
static const wchar_t device_prefix[] = L"\\\\.\\";

static bool starts_with(const wchar_t* path, const wchar_t* prefix) {
  return wcsncmp(path, prefix, wcslen(prefix)) == 0;
}

/// Takes both kinds of slash, and "/C:/", as it is left of a file URI. What is not UTF-8 is from a
/// host that uses the system's code page.
static bool widen(const char* path, WidePath* wide) {
  path += path[0] == '/' && path[1] != '\0' && path[2] == ':';
  wchar_t* const units = wide->units;
  if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, units, MAX_UNITS) &&
      !MultiByteToWideChar(CP_ACP, 0, path, -1, units, MAX_UNITS)) {
    return false;
  }
  wchar_t full[MAX_UNITS - sizeof(share_prefix) / sizeof(wchar_t)];
  const DWORD room = sizeof(full) / sizeof(wchar_t);
  const DWORD length = GetFullPathNameW(units, room, full, NULL);
  if (length == 0 || length >= room) {
    return false;
  }
  const wchar_t* prefix = drive_prefix;
  if (starts_with(full, drive_prefix) || starts_with(full, device_prefix)) {
    prefix = L"";
  } else if (starts_with(full, L"\\\\")) {
    prefix = share_prefix;
  }
  wcscat(wcscpy(units, prefix), full + (prefix == share_prefix));
  return true;
}

/// Follows links, and needs no right to read.
static HANDLE open_to_look(const WidePath* wide) {
  const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  return CreateFileW(wide->units, 0, sharing, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS,
                     NULL);
}

PathTarget path_target(const char* path) {
  WidePath wide;
  if (!widen(path, &wide)) {
    return PATH_TO_NOTHING;
  }
  if (starts_with(wide.units, device_prefix)) { // As are CON, NUL and named pipes
    return PATH_TO_DEVICE;
  }
  const DWORD attributes = GetFileAttributesW(wide.units);
  if (attributes == INVALID_FILE_ATTRIBUTES) {
    return PATH_TO_NOTHING;
  }
  if (attributes & FILE_ATTRIBUTE_REPARSE_POINT) {
    HANDLE target = open_to_look(&wide);
    if (target == INVALID_HANDLE_VALUE) {
      return PATH_TO_BROKEN_LINK;
    }
    CloseHandle(target);
  }
  return attributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_TO_FOLDER : PATH_TO_FILE;
}

bool path_is_absolute_link(const char* path) {
  (void)path;
  return false;
}

FILE* path_open(const char* path) {
  WidePath wide;
  if (!widen(path, &wide)) {
    errno = *path ? ENAMETOOLONG : ENOENT;
    return NULL;
  }
  return _wfopen(wide.units, L"rb");
}

static char* narrow(const wchar_t* units) {
  const int size = WideCharToMultiByte(CP_UTF8, 0, units, -1, NULL, 0, NULL, NULL);
  char* const path = size > 0 ? malloc((size_t)size) : NULL;
  if (path) {
    WideCharToMultiByte(CP_UTF8, 0, units, -1, path, size, NULL, NULL);
  }
  return path;
}

char* path_resolve(const char* path) {
  WidePath wide;
  if (!widen(path, &wide) || starts_with(wide.units, device_prefix)) {
    return NULL;
  }
  HANDLE target = open_to_look(&wide);
  if (target == INVALID_HANDLE_VALUE) {
    return NULL;
  }
  const DWORD length = GetFinalPathNameByHandleW(target, wide.units, MAX_UNITS, 0);
  CloseHandle(target);
  if (length == 0 || length >= MAX_UNITS) {
    return NULL;
  }
  if (starts_with(wide.units, share_prefix)) {
    wchar_t* const share = wide.units + wcslen(share_prefix) - 1;
    *share = L'\\';
    return narrow(share);
  }
  return narrow(wide.units + wcslen(drive_prefix));
}

uint64_t stamp_now(void) {
  FILETIME date;
  LARGE_INTEGER ticks; // The date moves in steps of 16 ms.
  GetSystemTimeAsFileTime(&date);
  QueryPerformanceCounter(&ticks);
  return ((uint64_t)date.dwLowDateTime << 32U) ^ (uint64_t)ticks.QuadPart ^
         ((uint64_t)GetCurrentProcessId() << 42U);
}
