// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// CLAP's headers, from its own package or from the subset that Debian has.

#pragma once

#if __has_include(<clap/clap.h>)
#  include <clap/clap.h>
#else
#  include <clap/entry.h>
#  include <clap/ext/audio-ports.h>
#  include <clap/ext/gui.h>
#  include <clap/ext/latency.h>
#  include <clap/ext/note-ports.h>
#  include <clap/ext/params.h>
#  include <clap/ext/state.h>
#  include <clap/ext/timer-support.h>
#  include <clap/plugin-factory.h>
#  include <clap/plugin-features.h>
#endif
