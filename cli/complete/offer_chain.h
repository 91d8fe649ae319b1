// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The candidates for a word of a chain: plugins, their settings, and files that hold more.

#pragma once

#include "complete/candidates.h"

/// Ours by name. Once the word looks like a URI, every installed plugin by that.
void offer_plugins(Candidates* candidates);

/// `link` is the chain's last word that is no setting, or NULL at its start.
void offer_chain_word(Candidates* candidates, const char* link);
