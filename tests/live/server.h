// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Private sound servers with no hardware behind them. Each runs under a cleanup, which stops it
// however the test ends. One of each kind at a time.

#pragma once

#include "pool.h"
#include "scratch.h"

#include <sys/types.h>

/// In place of cmocka_unit_test(). The test gets a scratch folder, and an environment in which it
/// and its children can reach no sound card, and no sound server but those that it starts. Such
/// tests run one at a time on a machine.
#define server_test(name) cmocka_unit_test_setup_teardown(name, server_enter, server_leave)

/// For cmocka_run_group_tests(tests, server_enter, server_leave), whose tests share the folder and
/// the servers, as those are slow to start and to stop.
#define shared_server_test(name) POOLED(name)

int server_enter(void** state);
int server_leave(void** state);

/// Starts jackd in synchronous mode: a cycle waits for its clients, so none is lost to a busy
/// machine. Its log is "jackd.log". Returns its process.
pid_t server_start_jack(uint32_t rate, uint32_t period_frames);

/// Starts PulseAudio with a null sink of floats, whose monitor is "null.monitor".
pid_t server_start_pulse(uint32_t rate);

/// These two take the server that they have started before, if it still runs and has that rate.
/// Otherwise they stop all, and start one. The first also opens the probe.
pid_t server_share_jack(uint32_t rate, uint32_t period_frames);
pid_t server_share_pulse(uint32_t rate);

/// Runs pactl, which must succeed.
void server_pactl(const char* arguments);

/// Stops both, if they run.
void server_stop(void);
