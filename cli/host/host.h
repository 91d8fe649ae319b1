// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The plugins on this machine. Every call but host_free is safe on any thread; none is real-time
// safe. What a host hands out lives as long as it does.

#pragma once

#include "base/error.h"
#include "host/plugin.h"
#include "host/urids.h"

/// Reads Oscillade's own bundle alone. The system's plugins are read when one is first asked for.
Host* host_new(Error* error);

/// Free all instances first. Takes NULL.
void host_free(Host* host);

/// Finds a plugin by the short name of one of ours, in any letter case, or by any plugin's URI.
const Plugin* host_find(Host* host, const char* name, Error* error);

/// The short name of our plugin number `index` in alphabetical order, or NULL past the last.
const char* host_own_name(Host* host, size_t index);

/// The URI of an installed plugin whose last part is `name`, in any letter case, or NULL.
const char* host_uri_ending_in(Host* host, const char* name);

Urids* host_urids(Host* host);

/// For instances: lilv is not thread-safe, so its users take turns.
void host_lock(Host* host);
void host_unlock(Host* host);
