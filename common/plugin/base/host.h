// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the core asks of a host, in whichever format. A host may lack any of it.

#pragma once

#include <stdbool.h>

typedef enum { LOG_WARNING, LOG_ERROR } LogLevel;

typedef struct {
  void* context;

  /// Takes a whole line, outside the audio thread. An empty `name` is left out of it.
  void (*log)(void* context, LogLevel level, const char* name, const char* text);

  /// From the audio thread: has file_loader_work() called in another. Returns false if the host
  /// cannot take the request now.
  bool (*wake_worker)(void* context);

  /// From the audio thread: the inline display has changed.
  void (*queue_draw)(void* context);

  /// It draws its own curves finely, so its readings of a control need no lines between them.
  bool has_dense_automation;
} HostServices;
