// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a word was likely meant as, where it stands in a plugin's place and names none.

#pragma once

#include "host/host.h"
#include "syntax/script.h"

/// Rewords the host's refusal in `error` if it can, and returns false. `previous` is the plugin
/// whose settings end at the word, or NULL.
bool wrong_name_explain(const Word* word, const Plugin* previous, Host* host, Error* error);
