// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds what is under the pointer.

#pragma once

#include "widgets/form.h"

void hover_move(Form* form, double x, double y);
void hover_clear(Form* form);

/// The grip under the pointer. False if there is none.
bool hover_grip(const Form* form, Grip* grip);
