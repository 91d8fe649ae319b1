// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a word was likely meant as, where it stands in a plugin's place and names none.

#pragma once

#include "host/host.h"
#include "syntax/script.h"

/// Rewords the host's refusal in `error` if it can, and returns false. `previous` is the plugin
/// whose settings end at the word, or NULL.
bool wrong_name_explain(const Word* word, size_t left, const Plugin* previous, Host* host,
                        Error* error);

/// Fails for a bare number after a plugin, as in `sine 440`, which is no faulty tone spec.
/// `left` counts the words from this one on.
bool wrong_name_check_values(const Word* word, size_t left, const Plugin* previous, Error* error);

/// If there is no file at `path`, but a preset of its name, adds that to the error. Takes NULL.
void wrong_name_offer_preset(const char* path, const Plugin* plugin, Error* error);
