// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a project keeps of an instance.
//
// It is a series of records. Each is a key and a value, and each of those is a 32-bit little-endian
// size and that many bytes:
//
//     the plugin's URI    the version of this format, as a 32-bit number
//     a control's symbol  its port's value, as a 32-bit float
//     "/chosen"           the path of the file that was chosen
//     "/playing"          that of the one that plays
//     "/content"          its bytes, where the plugin embeds them
//     "/end"              nothing
//
// A control that is left out gets its default, and an unknown key is passed over.

#pragma once

#include "clap/api.h"

extern const clap_plugin_state_t saved_state;
