// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A place to run other people's hosts: a scratch folder that is also their home, in which they find
// our bundle, LV2's specifications, and no sound server but the test's own.

#pragma once

#include "server.h"
#include "shell.h"
#include "wav.h"

/// In place of cmocka_unit_test().
#define host_test(name) cmocka_unit_test_setup_teardown(name, host_fixture_enter, server_leave)

int host_fixture_enter(void** state);
