// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The older name of buffered_sink.h.

#pragma once

#include "write/buffered_sink.h"
