// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instance's work in the audio thread. Real-time safe.

#pragma once

#include "clap/api.h"

clap_process_status processing_run(const clap_plugin_t* plugin, const clap_process_t* process);
