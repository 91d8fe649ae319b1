// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `oscillade play` and `record` as children of the test. The variable OSCILLADE holds the path of
// the command.

#pragma once

#include "probe.h"

#include <sys/types.h>

/// Starts `oscillade ARGUMENTS`, with its messages going to the file `log`.
pid_t oscillade_launch(const char* arguments, const char* log);

/// Likewise, and waits until it says that it plays or records.
pid_t oscillade_start(const char* arguments, const char* log);

/// Runs it to its end, which must have that exit status. Its messages go to the file "log".
void oscillade_expect(const char* arguments, int status);

/// Starts `oscillade play ARGUMENTS`.
pid_t playing_launch(const char* arguments, const char* log);

/// Likewise, and waits until it says that it plays.
pid_t playing_start(const char* arguments, const char* log);

/// Checks that `oscillade ARGUMENTS` fails with that exit status, and that its one line of message
/// holds `cause`.
void oscillade_assert_refused(const char* arguments, int status, const char* cause);

/// The take without the silence at its ends.
Take playing_trim(Take take);

/// Checks that the left channel is one unbroken sine that ends in a fade.
void playing_assert_fades_out(Take take, double rate, double hz, double amplitude);
