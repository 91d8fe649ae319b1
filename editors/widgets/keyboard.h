// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The keys that move the focus, change a control and type a value.

#pragma once

#include "widgets/form.h"

/// An open sheet gets the key instead. Returns false for a key that is the host's.
bool keyboard_input(Form* form, const InputEvent* input);
