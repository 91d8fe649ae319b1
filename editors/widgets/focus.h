// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The widget that has the keyboard, and the value that is being typed into it.

#pragma once

#include "widgets/form.h"

/// With NULL, the keyboard goes back to the host.
void focus_set(Form* form, const Widget* widget);

/// After a change to the entry.
void focus_damage(Form* form);

void entry_begin(Form* form, const Widget* widget);
void entry_cancel(Form* form);

/// Returns false, with an error, and goes on typing if the entry is wrong.
bool entry_commit(Form* form);

/// At a click elsewhere. Returns false if typing goes on: a wrong entry is dropped only once the
/// user has been told why.
bool entry_leave(Form* form);
