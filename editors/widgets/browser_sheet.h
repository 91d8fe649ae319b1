// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Works the file browser with the pointer and the keys.

#pragma once

#include "widgets/form.h"

/// In the folder of the present file.
void browser_sheet_open(Form* form);
