// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What Enter or a click does to a switch, a button or the field for a file.

#pragma once

#include "widgets/form.h"

void widget_activate(Form* form, const Widget* widget);
