// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sends the plugin a file: one that was dropped, browsed for, or reached with previous and next.

#pragma once

#include "widgets/form.h"

/// An empty path takes the file away. NULL stands for a drop that was no file.
void file_choice_send(Form* form, const char* path);

/// The file that was last sent, until the plugin has answered; and otherwise the plugin's.
const char* file_choice_path(const Form* form);

/// A link that the user chose stands in the user's folder. Any other may be the host's stand-in.
bool file_choice_is_from_host(const Form* form);

/// To a neighbour of the present file, once its folder is read. Negative steps go back.
void file_choice_step(Form* form, int steps);
void file_choice_advance(Form* form);
