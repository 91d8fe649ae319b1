// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One value for a control, as people write it.

#pragma once

#include "base/error.h"
#include "host/plugin.h"

/// Reads a number, with or without the port's unit; a label; or a note name for a frequency.
bool value_parse(const char* word, const Port* port, ControlValue* value, Error* error);

/// Refuses a number that the port does not take. While `rate` is 0, a range in multiples of the
/// sample rate holds anything.
bool value_check(double number, const Port* port, double rate, Error* error);

/// Whether the port picks among choices, with nothing between them.
bool value_is_switch(const Port* port);

bool value_is_frequency(const Port* port);
