// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instance's life cycle. Files load in the host's main thread, as CLAP has no worker.

#pragma once

#include "clap/instance.h"

/// NULL if memory runs out.
const clap_plugin_t* instance_new(const PluginClass* class,
                                  const clap_plugin_descriptor_t* descriptor,
                                  const clap_host_t* host);
