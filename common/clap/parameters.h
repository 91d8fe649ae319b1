// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The controls as parameters: their list, their values and their texts.

#pragma once

#include "clap/api.h"

extern const clap_plugin_params_t parameters;
