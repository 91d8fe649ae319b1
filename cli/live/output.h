// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A connection to a sound server. An implementation has an Output as its first member.

#pragma once

#include "base/error.h"
#include "live/performance.h"

/// About how long `tend` waits.
enum { OUTPUT_TEND_MS = 20 };

typedef struct Output Output;

struct Output {
  /// Starts the sound, and tells the user where it goes.
  bool (*start)(Output* output, Performance* performance, Error* error);

  /// Does a moment's work or waiting on the main thread. Fails if the server is gone.
  bool (*tend)(Output* output, Error* error);

  /// Leaves the server and frees the output, started or not.
  void (*close)(Output* output);

  uint32_t rate;
  uint32_t
      period; ///< The length of its blocks for now, before they are cut to PERFORMER_MAX_FRAMES.
  const char* dropout_name; ///< The server's word for one.
  atomic_uint dropouts;
  bool is_done; ///< Set by `tend` once the server has played the last of the fade-out.
};
