// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Changes of parameters: the host's to the core, and the main thread's to both. Real-time safe.

#pragma once

#include "clap/instance.h"

/// For the start of the next `frames`. Any event that is not a parameter's value is left alone.
void changes_take_value(ClapInstance* self, const clap_event_header_t* header, uint32_t frames);

/// Takes what the main thread has left in the Exchange. What the host has no room for stays there.
void changes_take_news(ClapInstance* self, const clap_output_events_t* out, uint32_t frames);

/// Does both, with no audio.
void changes_flush(const clap_plugin_t* plugin, const clap_input_events_t* in,
                   const clap_output_events_t* out);
