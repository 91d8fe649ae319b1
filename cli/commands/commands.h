// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One function for each thing that the command does.

#pragma once

#include "options/options.h"

bool command_render(const Options* options, Error* error);
bool command_play(const Options* options, Error* error);
bool command_list(Error* error);
bool command_info(const char* plugin_name, Error* error);
void command_help(void);
void command_version(void);
