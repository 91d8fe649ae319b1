// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The things that the command does. Each is a file in this folder and a row of the table.

#pragma once

#include "options/command_line.h"

extern const Command command_table[];

bool command_render(const Options* options, Error* error);
bool command_play(const Options* options, Error* error);
bool command_record(const Options* options, Error* error);
bool command_devices(const Options* options, Error* error);
bool command_normalize(const Options* options, Error* error);
bool command_measure(const Options* options, Error* error);
bool command_analyze(const Options* options, Error* error);
bool command_impulse(const Options* options, Error* error);
bool command_list(const Options* options, Error* error);
bool command_info(const Options* options, Error* error);
bool command_complete(const Options* options, Error* error);

/// Prints the help for one command, or for all if it is NULL.
void help_print(const Command* command);
