// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// CLAP's headers, from its own package or from the subset that Debian has, and a safe look at
// events.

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

/// NULL unless the event is one of CLAP's own, and long enough for that struct.
#define EVENT_AS(header, Type)                                                                     \
  ((header)->space_id == CLAP_CORE_EVENT_SPACE_ID && (header)->size >= sizeof(Type)                \
       ? (const Type*)(const void*)(header)                                                        \
       : NULL)

static inline uint32_t count_events(const clap_input_events_t* in) {
  return in ? in->size(in) : 0;
}

static inline const clap_event_header_t* event_at(const clap_input_events_t* in, uint32_t index) {
  static const clap_event_header_t empty = {0};
  const clap_event_header_t* const event = in->get(in, index);
  return event ? event : &empty;
}
